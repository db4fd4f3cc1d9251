"use client";
import { CalendarDays } from "lucide-react";
import type { ReactNode } from "react";
import type { CalendarView, TimelineView } from "@/lib/admin/calendar-view";
import { eventPath } from "@/lib/admin/paths";
import { widestWindow } from "@/lib/model/publishing/live-rule";
import { type Status, unrivalledStatus } from "@/lib/model/publishing/status";
import type { PublishingState } from "@/lib/schema/row";
import { AppLink } from "../../ui/app-link";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { totalOf } from "../events/event-list";
import { Pagination } from "../list/pagination";
import type { QueryState } from "../list/use-query-state";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { AxisBar, AxisLabels, AxisLane } from "../time/time-axis";
import { useTimes } from "../time/use-times";
import { WINDOW_LOOK } from "../versions/version-lane";

const LINE = "grid grid-cols-1 items-center gap-x-6 gap-y-1.5 px-4 md:px-6 lg:grid-cols-[17rem_minmax(0,1fr)]";
const BARS: Partial<Record<Status, string>> = { live: "bg-live", scheduled: "bg-coming", expired: "bg-muted" };

interface LaneProps {
  body: TimelineView;
  now: number;
  window: PublishingState;
  status: Status;
  detail: string;
  children: ReactNode;
}

function Lane({ body: { axis }, now, window, status, detail, children }: LaneProps): ReactNode {
  return (
    <li className={`${LINE} border-b py-2`}>
      <div className="min-w-0 text-sm">
        <div className="truncate">{children}</div>
        <p className="truncate text-xs text-muted">{detail}</p>
      </div>
      <div>
        <AxisLane axis={axis} now={now}>
          <AxisBar axis={axis} span={widestWindow(window)} className={BARS[status] ?? WINDOW_LOOK} />
        </AxisLane>
        <p className="mt-0.5 text-xs text-muted" suppressHydrationWarning>
          {useTimes().window(window)}
        </p>
      </div>
    </li>
  );
}

/** The month's events, then the windows that belong to no event. */
export function Timeline({
  view,
  body,
  query,
}: {
  view: CalendarView;
  body: TimelineView;
  query: QueryState;
}): ReactNode {
  const t = useText();
  const { briefLocaleName } = useSite();
  const { now, events } = view;
  const { windows } = body;
  if (events.length + windows.items.length === 0) {
    return (
      <EmptyState
        icon={CalendarDays}
        title={t("Nothing is planned for this month")}
        text={t("Events and rows with dates of their own appear here as bars.")}
      />
    );
  }
  const heading = (text: string): ReactNode => (
    <h2 className="border-b bg-canvas px-4 py-1.5 text-xs font-medium text-muted md:px-6">{text}</h2>
  );
  return (
    <>
      <div className={`${LINE} border-b pt-2`}>
        <div className="lg:col-2">
          <AxisLabels axis={body.axis} now={now} />
        </div>
      </div>
      {events.length > 0 && heading(t("Events"))}
      <ul>
        {events.map((event) => (
          <Lane
            key={event.id}
            body={body}
            now={now}
            window={event}
            status={event.phase}
            detail={t("{count, plural, one {# record} other {# records}}", { count: totalOf(event, "records") })}
          >
            <AppLink href={eventPath(event.id)} className="font-medium hover:underline">
              <bdi>{event.name}</bdi>
            </AppLink>
          </Lane>
        ))}
      </ul>
      {windows.items.length > 0 && heading(t("With dates of their own"))}
      <ul>
        {windows.items.map((window, position) => (
          <Lane
            key={position}
            body={body}
            now={now}
            window={window}
            status={unrivalledStatus(window, now)}
            detail={[
              !window.publishReady && t("Not ready"),
              window.version,
              window.locales.map(briefLocaleName).join(", "),
            ]
              .filter(Boolean)
              .join(" · ")}
          >
            <RowLink row={window} />
          </Lane>
        ))}
      </ul>
      <Pagination page={windows} query={query} />
    </>
  );
}
