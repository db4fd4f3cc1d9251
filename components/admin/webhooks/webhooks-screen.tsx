"use client";
import { Plus, Webhook } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { webhookPath } from "@/lib/admin/paths";
import type { ResourceChoice } from "@/lib/admin/webhook-view";
import type { ListedEndpoint } from "@/lib/features/webhooks/endpoints";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { PageHeader } from "../shell/page-header";
import { Time } from "../time/time";
import { DeliveryBadge, EnabledBadge } from "./badges";
import { SecretDialog } from "./secret-dialog";
import { WebhookDialog } from "./webhook-dialog";

export interface Props {
  endpoints: ListedEndpoint[];
  resources: ResourceChoice[];
}

export function WebhooksScreen({ endpoints, resources }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [task, setTask] = useState<"new" | { id: number; secret: string }>();
  return (
    <>
      <PageHeader title={t("Webhooks")}>
        <Button variant="primary" onClick={() => setTask("new")}>
          <Plus />
          {t("New webhook")}
        </Button>
      </PageHeader>
      {endpoints.length === 0 && (
        <EmptyState
          icon={Webhook}
          title={t("No webhooks")}
          text={t("A webhook tells a CDN or another site when content is edited, goes live or goes offline.")}
        />
      )}
      <ul>
        {endpoints.map(({ id, name, url, enabled, latest }) => (
          <li
            key={id}
            className="relative grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 gap-y-1 border-b px-4 py-2.5 text-sm hover:bg-hover/60 md:px-6 lg:grid-cols-[minmax(0,1fr)_18rem_5rem]"
          >
            <div className="min-w-0">
              <AppLink
                href={webhookPath(id)}
                dir="auto"
                className="block w-fit max-w-full truncate font-medium after:absolute after:inset-0"
              >
                {name}
              </AppLink>
              <span dir="ltr" className="block w-fit max-w-full truncate text-xs text-muted">
                {url}
              </span>
            </div>
            <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted max-lg:col-span-full max-lg:row-2">
              {latest ? (
                <>
                  <DeliveryBadge status={latest.status} hasFailed />
                  <Time value={latest.createdAt} />
                </>
              ) : (
                t("Nothing sent yet")
              )}
            </div>
            <EnabledBadge enabled={enabled} />
          </li>
        ))}
      </ul>
      {task === "new" && (
        <WebhookDialog
          resources={resources}
          save={(values) => call("webhooks.create", { values })}
          onSaved={setTask}
          onClose={() => setTask(undefined)}
        />
      )}
      {typeof task === "object" && (
        <SecretDialog
          secret={task.secret}
          onClose={() => {
            setTask(undefined);
            router.push(webhookPath(task.id));
          }}
        />
      )}
    </>
  );
}
