"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import type { EventSummary } from "@/lib/admin/event-view";
import { eventPath } from "@/lib/admin/paths";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { StatusBadge } from "../status-badge";
import { useTimes } from "../time/use-times";

/** A message's text counts as a row: it moves, becomes ready and goes with the rest. */
export function totalOf({ counts, texts }: EventSummary, what: "records" | "rows" | "notReady"): number {
  return counts.reduce(
    (sum, count) => sum + count[what],
    { records: 0, rows: texts.count, notReady: texts.notReady }[what],
  );
}

export function EventPhase({ event }: { event: EventSummary }): ReactNode {
  const t = useText();
  const labels = { live: t("Running"), scheduled: t("Scheduled"), expired: t("Ended") };
  return <StatusBadge status={event.phase} label={labels[event.phase]} />;
}

export function EventList({ events, className }: { events: readonly EventSummary[]; className?: string }): ReactNode {
  const t = useText();
  const times = useTimes();
  return (
    <ul className="divide-y">
      {events.map((event) => (
        <li
          key={event.id}
          className={clsx(
            "relative grid grid-cols-[minmax(0,1fr)_auto] gap-x-4 gap-y-0.5 px-4 py-2.5 hover:bg-hover/60",
            className,
          )}
        >
          <AppLink href={eventPath(event.id)} className="truncate text-sm font-medium after:absolute after:inset-0">
            <bdi>{event.name}</bdi>
          </AppLink>
          <span className="text-end">
            <EventPhase event={event} />
          </span>
          <span className="text-xs text-muted" suppressHydrationWarning>
            {times.window(event)}
          </span>
          <span className="text-end text-xs text-muted">
            {t("{count, plural, one {# record} other {# records}}", { count: totalOf(event, "records") })}
            {event.phase !== "expired" && totalOf(event, "notReady") > 0 && (
              <span className="block text-caution">
                {t("{count, plural, one {# row} other {# rows}} not ready", { count: totalOf(event, "notReady") })}
              </span>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}
