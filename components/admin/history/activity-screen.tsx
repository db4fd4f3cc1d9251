"use client";
import { History } from "lucide-react";
import type { ReactNode } from "react";
import type { Activity } from "@/lib/content/history/activity";
import type { Page } from "@/lib/content/reads/paging";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { ResourceSelect } from "../resource-select";
import { PageHeader } from "../shell/page-header";
import { ActivityList } from "./activity-list";

export function ActivityScreen({ page, resource }: { page: Page<Activity>; resource: string | undefined }): ReactNode {
  const t = useText();
  const query = useQueryState();
  return (
    <>
      <PageHeader title={t("Activity")}>
        <ResourceSelect value={resource} onChange={(name) => query.go({ resource: name, page: undefined })} />
      </PageHeader>
      {page.items.length === 0 ? (
        <EmptyState
          icon={History}
          title={t("Nothing has happened yet")}
          text={t("Every change to content, events and drafts is listed here.")}
        />
      ) : (
        <div className="border-b md:[&_li]:px-6">
          <ActivityList entries={page.items} />
        </div>
      )}
      <Pagination page={page} query={query} />
    </>
  );
}
