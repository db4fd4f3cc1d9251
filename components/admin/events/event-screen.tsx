"use client";
import { CircleStop, CopyPlus, Eye, GitCompareArrows, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { EventView } from "@/lib/admin/event-view";
import { publishingPath } from "@/lib/admin/paths";
import type { Finding } from "@/lib/features/planning/preflight";
import { Button } from "../../ui/button";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { hasNothingUnsaved } from "../form/unsaved";
import { EventTextsCard } from "../messages/event-texts-card";
import { PreflightCard } from "../planning/preflight-card";
import { usePreviewOnSite } from "../previews/use-preview-on-site";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { useRefreshAt } from "../time/use-clock";
import { useTimes } from "../time/use-times";
import { EventPhase, totalOf } from "./event-list";
import { EventRowsCard } from "./event-rows-card";
import { EVENT_TASKS } from "./event-task-dialogs";

export interface Props {
  view: EventView;
  findings: Finding[];
  findingCount: number;
}

export function EventScreen({ view, findings, findingCount }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const times = useTimes();
  const router = useRouter();
  const preview = usePreviewOnSite();
  const [task, setTask] = useState<keyof typeof EVENT_TASKS>();
  const { event, now } = view;
  const { scheduledStartAt: start, scheduledEndAt: end, phase } = event;
  useRefreshAt(
    [start, end].map((edge) => edge?.getTime()).find((edge) => edge && edge > now),
    now,
    hasNothingUnsaved,
  );
  const Task = task && EVENT_TASKS[task];
  const mayPublish = site.can("publish");
  const atStart =
    start &&
    publishingPath("changes", {
      from: new Date(start.getTime() - 1000).toISOString(),
      to: start.toISOString(),
      unready: 1,
    });

  return (
    <>
      <PageHeader
        parent={{ label: t("Events"), href: publishingPath("events") }}
        title={event.name}
        detail={<EventPhase event={event} />}
      >
        <Menu
          label={t("More actions")}
          items={[
            site.locales.some(({ mayPreview }) => mayPreview) && {
              label: t("Preview on the site"),
              icon: Eye,
              onSelect: () => preview(`/${site.globalLocale}`, event, now),
            },
            atStart !== null && {
              label: t("What changes at its start"),
              icon: GitCompareArrows,
              onSelect: () => router.push(atStart),
            },
            mayPublish && { label: t("Duplicate for next year"), icon: CopyPlus, onSelect: () => setTask("duplicate") },
            mayPublish && phase === "live" && { label: t("End now"), icon: CircleStop, onSelect: () => setTask("end") },
            mayPublish && { label: t("Delete"), icon: Trash2, danger: true, onSelect: () => setTask("delete") },
          ]}
        />
        {mayPublish && <Button onClick={() => setTask("move")}>{t("Move or rename")}</Button>}
        {mayPublish && totalOf(event, "notReady") > 0 && (
          <Button variant="primary" onClick={() => setTask("ready")}>
            {t("Make all ready")}
          </Button>
        )}
      </PageHeader>
      <PageBody>
        <p className="text-muted">
          <span className="font-medium text-ink" suppressHydrationWarning>
            {times.window(event)}
          </span>{" "}
          ({site.timeZone})
        </p>
        {phase !== "expired" && event.counts.length > 0 && (
          <PreflightCard findings={findings} total={findingCount} eventId={event.id} />
        )}
        <EventRowsCard view={view} />
        <EventTextsCard event={event} />
      </PageBody>
      {Task && <Task event={event} onClose={() => setTask(undefined)} />}
    </>
  );
}
