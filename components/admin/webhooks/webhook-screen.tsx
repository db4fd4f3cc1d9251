"use client";
import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { WEBHOOKS_PATH } from "@/lib/admin/paths";
import type { WebhookView } from "@/lib/admin/webhook-view";
import { DELIVERY_STATUSES, TEST_EVENT } from "@/lib/schema/webhooks/vocabulary";
import { EmptyState } from "../../ui/empty-state";
import { Fact, Facts } from "../../ui/facts";
import { Notice } from "../../ui/notice";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { EnabledBadge } from "./badges";
import { DeliveryDrawer } from "./delivery-drawer";
import { DeliveryTable } from "./delivery-table";
import { deliveryStatusLabel, eventLabel, resourceLabel } from "./labels";
import { useRefreshWhenDue } from "./use-refresh-when-due";
import { WebhookActions } from "./webhook-actions";

export function WebhookScreen({ view }: { view: WebhookView }): ReactNode {
  const t = useText();
  const query = useQueryState();
  const { endpoint, resources, status, deliveries, opened } = view;
  const sendable = [...deliveries.items, opened].filter((shown) => endpoint.enabled || shown?.type === TEST_EVENT);
  useRefreshWhenDue(sendable.map((shown) => shown?.dueAt));
  return (
    <>
      <PageHeader
        parent={{ label: t("Webhooks"), href: WEBHOOKS_PATH }}
        title={endpoint.name}
        detail={<EnabledBadge enabled={endpoint.enabled} />}
      >
        <WebhookActions endpoint={endpoint} resources={resources} />
      </PageHeader>
      <div className="grid grid-cols-1 gap-3 border-b px-4 py-3 md:px-6">
        {view.isLocked && (
          <Notice tone="danger">
            {t(
              "Nothing is sent, because this webhook’s secret was encrypted with another ALMANAC_SECRET. Start the site with that one as ALMANAC_FORMER_SECRET, or rotate the secret and give the receiver the new one.",
            )}
          </Notice>
        )}
        <Facts>
          <Fact label={t("URL")}>
            <bdi dir="ltr">{endpoint.url}</bdi>
          </Fact>
          <Fact label={t("Sent when")}>{endpoint.events.map((type) => eventLabel(t, type)).join(" · ")}</Fact>
          <Fact label={t("Resources")}>
            {endpoint.resources?.map((name) => resourceLabel(resources, name)).join(" · ") ?? t("All resources")}
          </Fact>
        </Facts>
      </div>
      <Tabs
        label={t("Status")}
        tabs={[undefined, ...DELIVERY_STATUSES].map((shown) => ({
          href: query.href({ status: shown, page: undefined, delivery: undefined }),
          isCurrent: shown === status,
          content: shown ? deliveryStatusLabel(t, shown) : t("All"),
        }))}
      />
      {deliveries.items.length === 0 ? (
        <EmptyState
          icon={Inbox}
          title={t("No deliveries")}
          text={status ? t("None has this status.") : t("Send a test to see whether the receiver answers.")}
        />
      ) : (
        <DeliveryTable
          deliveries={deliveries.items}
          resources={resources}
          hrefOf={(delivery) => query.href({ delivery })}
        />
      )}
      <Pagination page={deliveries} query={query} />
      {opened && (
        <DeliveryDrawer delivery={opened} resources={resources} onClose={() => query.go({ delivery: undefined })} />
      )}
    </>
  );
}
