"use client";
import clsx from "clsx";
import { useFormatter } from "next-intl";
import type { CSSProperties, ReactNode } from "react";
import type { CalendarDay, CalendarEvent, CalendarView } from "@/lib/admin/calendar-view";
import { eventPath } from "@/lib/admin/paths";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import type { QueryState } from "../list/use-query-state";
import { CHANGE_KINDS, ChangeIcon } from "../planning/change-kind";
import { useTimes } from "../time/use-times";

interface Props {
  view: CalendarView;
  weeks: CalendarDay[][];
  query: QueryState;
}

/** Events take these in turn, so that those which overlap differ. */
const HUES = [255, 55, 325, 185, 15, 125];

const FILLS: Record<CalendarEvent["phase"], string> = {
  live: "bg-(--event)/30",
  scheduled: "bg-(--event)/18",
  expired: "bg-(--event)/8 text-muted",
};

function Day({ day: { date, counts }, view, query }: { day: CalendarDay } & Omit<Props, "weeks">): ReactNode {
  const t = useText();
  const times = useTimes();
  const changes = t("{count, plural, one {change} other {changes}}", { count: counts.switch });
  const words = { online: t("online"), switch: date < view.today ? t("changed") : changes, offline: t("offline") };
  const kinds = CHANGE_KINDS.filter((kind) => counts[kind] > 0);
  const number = clsx(
    "grid size-6 place-items-center rounded-full text-xs tabular-nums",
    date === view.today
      ? "bg-solid font-semibold text-white"
      : date.startsWith(view.month)
        ? "font-medium"
        : "text-muted",
  );
  const content = (
    <>
      <time dateTime={date} aria-current={date === view.today ? "date" : undefined} className={number}>
        <span aria-hidden>{Number(date.slice(8))}</span>
        <span className="sr-only">{times.day(date)}</span>
      </time>
      {kinds.map((kind) => (
        <span key={kind} className="flex items-center gap-1 text-xs tabular-nums sm:px-1">
          <ChangeIcon kind={kind} />
          {t("{count, number}", { count: counts[kind] })}{" "}
          <span className="text-muted max-lg:sr-only">{words[kind]}</span>
        </span>
      ))}
    </>
  );
  const look = "relative row-1 flex min-w-0 flex-col gap-0.5 p-1";
  if (kinds.length === 0) return <div className={look}>{content}</div>;
  return (
    <AppLink
      href={query.href({ day: date, page: undefined })}
      scroll={false}
      className={`${look} rounded-md -outline-offset-2 hover:bg-hover`}
    >
      {content}
    </AppLink>
  );
}

function EventBar({
  event,
  hue,
  week,
}: {
  event: CalendarEvent;
  hue: number | undefined;
  week: readonly CalendarDay[];
}): ReactNode {
  const t = useText();
  const times = useTimes();
  const runs = week.map(({ date }) => (event.firstDay ?? date) <= date && date <= (event.lastDay ?? date));
  const [first, last] = [runs.indexOf(true), runs.lastIndexOf(true)];
  if (first < 0) return null;
  return (
    <AppLink
      href={eventPath(event.id)}
      title={times.window(event)}
      suppressHydrationWarning
      style={{ gridColumn: `${first + 1} / ${last + 2}`, "--event": `oklch(0.62 0.16 ${hue})` } as CSSProperties}
      className={clsx(
        "relative truncate border-(--event) px-1.5 text-xs leading-6 font-medium hover:underline",
        FILLS[event.phase],
        week[first]?.date === event.firstDay && "ms-1 rounded-s border-s-3",
        week[last]?.date === event.lastDay && "me-1 rounded-e",
      )}
    >
      <bdi>{event.name}</bdi>
      {event.phase !== "scheduled" && (
        <span className="font-normal"> · {event.phase === "live" ? t("Running") : t("Ended")}</span>
      )}
    </AppLink>
  );
}

export function MonthGrid({ view, weeks, query }: Props): ReactNode {
  const format = useFormatter();
  return (
    <div className="flex flex-1 flex-col">
      <div aria-hidden className="grid grid-cols-7 border-b text-xs text-muted">
        {weeks[0]?.map(({ date }) => (
          <span key={date} className="truncate px-2 py-2">
            {format.dateTime(new Date(date), { weekday: "short", timeZone: "UTC" })}
          </span>
        ))}
      </div>
      {weeks.map((week) => (
        <div key={week[0]?.date} className="relative min-h-24 flex-1 border-b">
          <div className="absolute inset-0 grid grid-cols-7 divide-x">
            {week.map(({ date }) => (
              <div key={date} className={clsx(!date.startsWith(view.month) && "bg-canvas")} />
            ))}
          </div>
          <div className="grid grid-flow-dense grid-cols-7 gap-y-0.5 pb-1.5">
            {week.map((day) => (
              <Day key={day.date} day={day} view={view} query={query} />
            ))}
            {view.events.map((event, position) => (
              <EventBar key={event.id} event={event} hue={HUES[position % HUES.length]} week={week} />
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}
