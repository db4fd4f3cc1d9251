"use client";

import clsx from "clsx";
import { Eye } from "lucide-react";
import { type ReactNode, useState } from "react";
import { eventPath, MESSAGES_PATH, withQuery } from "../../../lib/admin/paths";
import type { Change, DatesChange, MessageChange, RowChange } from "../../../lib/admin/review-view";
import type { Event } from "../../../lib/features/events/event";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { DiffParts } from "../diff/diff-value";
import { FieldDiffs } from "../diff/field-diffs";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";
import { LocaleTag, VersionTag } from "../tags";
import { useTimes } from "../time/use-times";
import { PageDialog } from "./page-dialog";

function RowBody({ change: { row, diffs, titles, isTranslation, hasConflict } }: { change: RowChange }): ReactNode {
  const t = useText();
  return (
    <>
      {hasConflict && <Notice tone="danger">{t("Its draft has a conflict. Open it, and settle that first.")}</Notice>}
      <FieldDiffs resource={row.resource} diffs={diffs} titles={titles} isSideBySide={isTranslation} />
    </>
  );
}

function MessageBody({ change: { source, parts, before } }: { change: MessageChange }): ReactNode {
  const t = useText();
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-1.5 text-sm sm:auto-cols-fr sm:grid-flow-col">
      {source && (
        <p dir="auto" className="wrap-anywhere whitespace-pre-wrap text-muted">
          {source}
        </p>
      )}
      <div>
        <DiffParts parts={parts ?? [{ kind: "removed", text: before }]} />
        {!parts && <p className="text-xs text-muted">{t("The edited text is removed.")}</p>}
      </div>
    </div>
  );
}

function DatesBody({ change: { before, after } }: { change: DatesChange }): ReactNode {
  const times = useTimes();
  const words = (event: Event): string =>
    [before.name !== after.name && event.name, times.window(event)].filter(Boolean).join(" · ");
  return (
    <div className="text-sm">
      <DiffParts parts={[{ kind: "removed", text: words(before) }]} />
      <DiffParts parts={[{ kind: "added", text: words(after) }]} />
    </div>
  );
}

function Heading({ change }: { change: Change }): ReactNode {
  const t = useText();
  const times = useTimes();
  const site = useSite();
  const link = "min-w-0 font-medium wrap-anywhere hover:underline";
  const facts = (all: (string | false | null | undefined)[]): ReactNode => (
    <span className="text-xs text-muted" suppressHydrationWarning>
      {all.filter(Boolean).join(" · ")}
    </span>
  );
  if (change.kind === "dates")
    return (
      <>
        <AppLink href={eventPath(change.before.id)} className={link}>
          <bdi>{change.before.name}</bdi>
        </AppLink>
        {facts([t("New dates")])}
      </>
    );
  if (change.kind === "message") {
    const { locale, key, eventId, eventName, isMachine } = change;
    return (
      <>
        <AppLink
          href={withQuery(MESSAGES_PATH, { locale, q: key.slice(0, 200), event: eventId ?? undefined })}
          className={clsx(link, "font-mono text-xs")}
        >
          <bdi>{key.slice(0, 100)}</bdi>
        </AppLink>
        <LocaleTag locale={locale} />
        {facts([t("Message"), eventName, isMachine && t("Machine-translated")])}
      </>
    );
  }
  const { row, status, window } = change;
  const resource = site.resource(row.resource);
  return (
    <>
      <RowLink row={row} />
      {row.version && <VersionTag name={row.version} />}
      {row.locale && <LocaleTag locale={row.locale} />}
      {facts([resource.singularLabel, (window.scheduledStartAt ?? window.scheduledEndAt) && times.window(window)])}
      {!["live", "scheduled"].includes(status) && <StatusBadge status={status} />}
    </>
  );
}

/** One thing in a review. In one that has been decided, it is only named. */
export function ChangeCard({ change, isDecided }: { change: Change; isDecided: boolean }): ReactNode {
  const t = useText();
  const [isPreviewing, setPreviewing] = useState(false);
  const name = change.kind === "row" ? change.row.title : change.kind === "message" ? change.key : change.before.name;
  const isEmpty = change.kind === "row" && change.diffs.length === 0 && !change.hasConflict;
  return (
    <article aria-label={name} className={clsx("rounded-lg border", change.hasChanged && "border-caution/60")}>
      <div className="flex min-h-12 flex-wrap items-center gap-x-2.5 gap-y-1.5 px-4 py-2">
        <Heading change={change} />
        {change.hasChanged && (
          <span className="text-xs font-medium text-caution">{t("Changed since the request")}</span>
        )}
        {change.kind === "row" && change.preview && (
          <Button variant="quiet" className="ms-auto -me-2" onClick={() => setPreviewing(true)}>
            <Eye />
            {t("Preview")}
          </Button>
        )}
      </div>
      {!isDecided && (
        <div className="grid grid-cols-1 gap-3 border-t p-4">
          {isEmpty && <p className="text-sm text-muted">{t("No text or value differs from what visitors get.")}</p>}
          {change.kind === "row" && !isEmpty && <RowBody change={change} />}
          {change.kind === "message" && <MessageBody change={change} />}
          {change.kind === "dates" && <DatesBody change={change} />}
        </div>
      )}
      {isPreviewing && change.kind === "row" && <PageDialog change={change} onClose={() => setPreviewing(false)} />}
    </article>
  );
}
