"use client";
import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { eventPath, publishingPath } from "@/lib/admin/paths";
import type { FindingGroup } from "@/lib/admin/preflight-view";
import type { Event } from "@/lib/features/events/event";
import { ButtonLink } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { Pagination } from "../list/pagination";
import { useQueryState } from "../list/use-query-state";
import { PageHeader } from "../shell/page-header";
import { FindingList } from "./finding-list";

export interface Props {
  groups: FindingGroup[];
  /** The one group that is shown, page by page. */
  topic: string | undefined;
  event: Event | undefined;
}

export function PreflightScreen({ groups, topic, event }: Props): ReactNode {
  const t = useText();
  const query = useQueryState();
  const total = groups.reduce((sum, group) => sum + group.total + (group.texts ?? 0), 0);
  const rest = topic && (
    <ButtonLink href={publishingPath("preflight", { event: event?.id })}>{t("All findings")}</ButtonLink>
  );
  return (
    <>
      <PageHeader
        parent={event && { label: event.name, href: eventPath(event.id) }}
        title={t("Preflight")}
        detail={total > 0 && t("{total, plural, one {# finding} other {# findings}}", { total })}
      >
        {rest}
      </PageHeader>
      {total === 0 ? (
        <EmptyState
          icon={ShieldCheck}
          title={topic ? t("None of these is left") : t("All clear")}
          text={
            topic
              ? t("There may be findings of other kinds.")
              : t("What is planned is ready, reaches its markets and leaves no gap.")
          }
        />
      ) : (
        <div className="border-b md:px-2">
          <FindingList groups={groups} eventId={event?.id} isWhole={Boolean(topic)} />
        </div>
      )}
      {topic && groups[0] && <Pagination page={groups[0]} query={query} />}
    </>
  );
}
