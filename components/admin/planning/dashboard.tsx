"use client";
import { FilePen } from "lucide-react";
import type { ReactNode } from "react";
import type { DashboardView } from "@/lib/admin/dashboard-view";
import { publishingPath } from "@/lib/admin/paths";
import { ButtonLink } from "../../ui/button";
import { Card, CardLink } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { EventList } from "../events/event-list";
import { hasNothingUnsaved } from "../form/unsaved";
import { ActivityList } from "../history/activity-list";
import { PageHeader } from "../shell/page-header";
import { useRefreshAt } from "../time/use-clock";
import { InboxCard } from "./inbox-card";
import { NextChanges } from "./next-changes";
import { PreflightCard } from "./preflight-card";

export function Dashboard({ view }: { view: DashboardView }): ReactNode {
  const t = useText();
  useRefreshAt(view.moments[0]?.at.getTime(), view.now, hasNothingUnsaved);
  const nothing = (text: string): ReactNode => <p className="p-4 text-sm text-muted">{text}</p>;
  return (
    <>
      <PageHeader title={t("Dashboard")}>
        {view.draftCount > 0 && (
          <ButtonLink href={publishingPath("drafts")}>
            <FilePen />
            {t("{count, plural, one {# draft} other {# drafts}} waiting", { count: view.draftCount })}
          </ButtonLink>
        )}
      </PageHeader>
      <div className="mx-auto grid w-full max-w-6xl grid-cols-1 items-start gap-4 p-4 md:p-6 lg:grid-cols-[minmax(0,5fr)_minmax(0,3fr)]">
        <div className="grid grid-cols-1 gap-4">
          <InboxCard inbox={view.inbox} />
          <Card
            title={t("Next changes")}
            aside={<CardLink href={publishingPath("calendar")}>{t("Calendar")}</CardLink>}
          >
            <NextChanges moments={view.moments} now={view.now} />
          </Card>
          <PreflightCard groups={view.findings} />
        </div>
        <div className="grid grid-cols-1 gap-4">
          <Card title={t("Events")} aside={<CardLink href={publishingPath("events")}>{t("All events")}</CardLink>}>
            {view.events.length > 0 ? <EventList events={view.events} /> : nothing(t("No event is running or coming."))}
          </Card>
          <Card
            title={t("Recent activity")}
            aside={<CardLink href={publishingPath("activity")}>{t("All activity")}</CardLink>}
          >
            {view.activity.length > 0 ? (
              <ActivityList entries={view.activity} isBrief />
            ) : (
              nothing(t("Nothing has happened yet."))
            )}
          </Card>
        </div>
      </div>
    </>
  );
}
