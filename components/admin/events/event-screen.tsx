"use client";
import { CheckCheck, CircleStop, ClipboardCheck, CopyPlus, Eye, GitCompareArrows, Trash2 } from "lucide-react";
import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { EventView } from "@/lib/admin/event-view";
import { publishingPath } from "@/lib/admin/paths";
import { edgesOf, startOf } from "@/lib/model/publishing/live-rule";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { hasNothingUnsaved } from "../form/unsaved";
import { TranslateButton } from "../machine-translation/translate-button";
import { EventTextsCard } from "../messages/event-texts-card";
import { PreflightCard } from "../planning/preflight-card";
import { usePreviewOnSite } from "../previews/use-preview-on-site";
import { ReviewList } from "../reviews/review-list";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { useRefreshAt } from "../time/use-clock";
import { useTimes } from "../time/use-times";
import { EventPhase, totalOf } from "./event-list";
import { EventTable, NoRecords } from "./event-table";
import type { EventTask } from "./event-task-dialogs";
import { MarketEdges } from "./market-edges";

const EventTaskDialog = dynamic(async () => (await import("./event-task-dialogs")).EventTaskDialog, { ssr: false });

export function EventScreen({ view }: { view: EventView }): ReactNode {
  const t = useText();
  const site = useSite();
  const times = useTimes();
  const router = useRouter();
  const preview = usePreviewOnSite();
  const [task, setTask] = useState<EventTask>();
  const { event, now, table, findings } = view;
  const { phase } = event;
  const edges = site.locales.flatMap((locale) => edgesOf([event], locale));
  useRefreshAt(
    edges.sort((a, b) => a - b).find((edge) => edge > now),
    now,
    hasNothingUnsaved,
  );
  const hasClocks = site.locales.some(({ zone }) => zone !== site.timeZone);
  const mayPublish = site.can("publish");
  const mayAsk = site.can("edit") && totalOf(event, "rows") > 0;
  const mayRelease = mayPublish && !view.waitsForApproval;
  const start = startOf(
    event,
    site.locales.find(({ code }) => code === site.globalLocale),
  );
  const atStart =
    Number.isFinite(start) &&
    publishingPath("changes", {
      from: new Date(start - 1000).toISOString(),
      to: new Date(start).toISOString(),
      locale: site.globalLocale,
      unready: 1,
    });

  return (
    <>
      <PageHeader
        parent={{ label: t("Events"), href: publishingPath("events") }}
        title={event.name}
        namesZone={false}
        detail={<EventPhase event={event} />}
      >
        <Menu
          label={t("More actions")}
          items={[
            atStart !== false && {
              label: t("What changes at its start"),
              icon: GitCompareArrows,
              onSelect: () => router.push(atStart),
            },
            mayAsk &&
              mayRelease && { label: t("Ask for review"), icon: ClipboardCheck, onSelect: () => setTask("review") },
            mayPublish &&
              !mayRelease && { label: t("Make all ready"), icon: CheckCheck, onSelect: () => setTask("ready") },
            mayPublish && { label: t("Duplicate for next year"), icon: CopyPlus, onSelect: () => setTask("duplicate") },
            mayPublish && phase === "live" && { label: t("End now"), icon: CircleStop, onSelect: () => setTask("end") },
            mayPublish && { label: t("Delete"), icon: Trash2, danger: true, onSelect: () => setTask("delete") },
          ]}
        />
        {site.locales.some(({ mayPreview }) => mayPreview) && (
          <Button onClick={() => preview(site.homeOf(site.globalLocale) ?? `/${site.globalLocale}`, event, now)}>
            <Eye />
            {t("Preview")}
          </Button>
        )}
        {phase !== "expired" && <TranslateButton eventId={event.id} />}
        {mayPublish && <Button onClick={() => setTask("move")}>{t("Move or rename")}</Button>}
        {mayAsk && !mayRelease && (
          <Button variant="primary" onClick={() => setTask("review")}>
            {t("Ask for review")}
          </Button>
        )}
        {mayRelease && totalOf(event, "notReady") > 0 && (
          <Button variant="primary" onClick={() => setTask("ready")}>
            {t("Make all ready")}
          </Button>
        )}
      </PageHeader>
      <PageBody>
        <p className="font-medium" suppressHydrationWarning>
          {times.window(event)}
          {!event.localTime && <span className="font-normal text-muted"> ({site.timeZone})</span>}
        </p>
        {hasClocks && edges.length > 0 && <MarketEdges event={event} now={now} />}
        {phase !== "expired" && totalOf(event, "rows") > 0 && <PreflightCard groups={findings} eventId={event.id} />}
        {view.reviews.length > 0 && (
          <Card title={t("Reviews")}>
            <ReviewList reviews={view.reviews} />
          </Card>
        )}
        {table ? (
          <EventTable key={`${table.resource} ${table.field.name} ${table.page}`} event={event} table={table} />
        ) : (
          <NoRecords />
        )}
        <EventTextsCard event={event} />
      </PageBody>
      {task && (
        <EventTaskDialog task={task} event={event} isGuarded={view.isGuarded} onClose={() => setTask(undefined)} />
      )}
    </>
  );
}
