"use client";
import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { eventPath } from "@/lib/admin/paths";
import type { Page } from "@/lib/content/reads/paging";
import type { Event } from "@/lib/features/events/event";
import type { Finding } from "@/lib/features/planning/preflight";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FindingList } from "./finding-list";

export function PreflightScreen({
  page,
  total,
  event,
}: {
  page: Page<Finding>;
  total: number;
  event: Event | undefined;
}): ReactNode {
  const t = useText();
  const query = useQueryState();
  return (
    <>
      <PageHeader
        parent={event && { label: event.name, href: eventPath(event.id) }}
        title={t("Preflight")}
        detail={total > 0 && t("{total, plural, one {# finding} other {# findings}}", { total })}
      />
      {total === 0 ? (
        <EmptyState
          icon={ShieldCheck}
          title={t("All clear")}
          text={t("What is planned is ready, reaches every market and leaves no gap.")}
        />
      ) : (
        <div className="border-b md:[&_li]:px-6">
          <FindingList findings={page.items} />
        </div>
      )}
      <Pagination page={page} query={query} />
    </>
  );
}
