import { Temporal } from "temporal-polyfill";
import { groupBy } from "../base/collections/group-by";
import { type Axis, axisOver } from "../base/time/axis";
import { lenientPageNumber, type Page, slicePage } from "../content/reads/paging";
import { type Change, listChanges, type Outlook } from "../features/planning/changes";
import { eventsInRange, type OwnWindow, ownWindowsInRange } from "../features/planning/windows";
import { canViewLocale } from "../model/access/locale-rights";
import { seenResources } from "../model/access/seen";
import { findResource } from "../model/config/find-resource";
import { findLocale } from "../model/localization/locales";
import type { Range } from "../model/publishing/read-scope";
import type { Context } from "../model/types";
import { type EventSummary, summarizeEvents } from "./event-view";

type Query = Partial<Record<string, string>>;

export interface CalendarDay {
  date: string;
  /** How many records do what on this day. */
  counts: Record<Change["kind"], number>;
}

export interface CalendarEvent extends EventSummary {
  /** The first and the last day that it runs on, where it has them. */
  firstDay: string | undefined;
  lastDay: string | undefined;
}

export interface MonthView {
  kind: "month";
  weeks: CalendarDay[][];
  /** The day that is opened. */
  day?: Page<Change> & { date: string; total: number };
}

export interface TimelineView {
  kind: "timeline";
  axis: Axis;
  windows: Page<OwnWindow>;
}

export interface CalendarView {
  /** As `2027-11`. */
  month: string;
  previous: string;
  next: string;
  today: string;
  now: number;
  resource: string | undefined;
  locale: string | undefined;
  events: CalendarEvent[];
  body: MonthView | TimelineView;
}

const dateIn = (timeZone: string, instant: number): Temporal.PlainDate =>
  Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone).toPlainDate();

function rangeOf(timeZone: string, first: Temporal.PlainDate, days: number): Range {
  const [from, to] = [first, first.add({ days })].map(
    (date) => new Date(date.toZonedDateTime(timeZone).epochMilliseconds),
  );
  return { from, to } as Range;
}

export function outlookOf(context: Context, query: Query): Outlook {
  const resource = findResource({ resources: seenResources(context) }, query.resource ?? "");
  const locale = findLocale(context.config, query.locale);
  return {
    resource: resource?.traits.schedule ? resource : undefined,
    locale: canViewLocale(context, locale) ? locale : undefined,
  };
}

async function monthBody(context: Context, dates: readonly string[], range: Range, query: Query): Promise<MonthView> {
  const changes = await listChanges(context, range, outlookOf(context, query));
  const moments = [...groupBy(changes, ({ at }) => at.getTime())];
  const byDay = groupBy(moments, ([at]) => dateIn(context.config.timeZone, at).toString());
  const changesOn = (date: string): Change[] => byDay.get(date)?.flatMap(([, own]) => own) ?? [];
  const days = dates.map((date) => {
    const count = (wanted: Change["kind"]): number =>
      new Set(changesOn(date).flatMap(({ kind, resource, id }) => (kind === wanted ? `${resource} ${id}` : []))).size;
    return { date, counts: { online: count("online"), switch: count("switch"), offline: count("offline") } };
  });
  const weeks = Array.from({ length: days.length / 7 }, (_, week) => days.slice(week * 7, week * 7 + 7));

  const date = dates.find((other) => other === query.day);
  if (!date) return { kind: "month", weeks };
  const own = changesOn(date);
  return {
    kind: "month",
    weeks,
    day: { ...(await slicePage({ page: lenientPageNumber(query.page), limit: 50 }, own)), date, total: own.length },
  };
}

/** Days are those of the site's zone, and weeks begin on Monday. */
export async function calendarView(context: Context, query: Query): Promise<CalendarView> {
  const { timeZone } = context.config;
  const now = context.now().getTime();
  const today = dateIn(timeZone, now);
  const month = /^[12]\d{3}-(0[1-9]|1[0-2])$/.test(query.month ?? "")
    ? Temporal.PlainYearMonth.from(query.month ?? "")
    : today.toPlainYearMonth();
  const first = month.toPlainDate({ day: 1 });
  const outlook = outlookOf(context, query);

  const isTimeline = query.view === "timeline";
  const lead = isTimeline ? 0 : first.dayOfWeek - 1;
  const length = isTimeline ? month.daysInMonth : Math.ceil((lead + month.daysInMonth) / 7) * 7;
  const dates = Array.from({ length }, (_, day) => first.add({ days: day - lead }).toString());
  const range = rangeOf(timeZone, first.subtract({ days: lead }), length);

  const body: CalendarView["body"] = isTimeline
    ? {
        kind: "timeline",
        axis: axisOver(range.from.getTime(), range.to.getTime(), timeZone),
        windows: await ownWindowsInRange(context, range, {
          ...outlook,
          page: lenientPageNumber(query.page),
          limit: 50,
        }),
      }
    : await monthBody(context, dates, range, query);
  const events = (await summarizeEvents(context, await eventsInRange(context, range, outlook))).map((event) => ({
    ...event,
    firstDay: event.scheduledStartAt ? dateIn(timeZone, event.scheduledStartAt.getTime()).toString() : undefined,
    lastDay: event.scheduledEndAt ? dateIn(timeZone, event.scheduledEndAt.getTime() - 1).toString() : undefined,
  }));
  const [previous, next] = [month.subtract({ months: 1 }).toString(), month.add({ months: 1 }).toString()];
  return {
    month: month.toString(),
    previous,
    next,
    today: today.toString(),
    now,
    resource: outlook.resource?.name,
    locale: outlook.locale,
    events,
    body,
  };
}
