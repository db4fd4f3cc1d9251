import type { Page } from "../content/reads/paging";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import type { Event } from "../features/events/event";
import { countEventRows, type EventCount, listEventEntries } from "../features/events/event-rows";
import { getEvent } from "../features/events/read-events";
import { countEventTexts } from "../features/messages/events/follow-event";
import { marketOf } from "../model/localization/markets";
import { rowStatus, type Status, unrivalledStatus } from "../model/publishing/status";
import type { Context } from "../model/types";

export interface EventSummary extends Event {
  phase: "scheduled" | "live" | "expired";
  counts: EventCount[];
  /** The messages' texts that follow it. */
  texts: { count: number; notReady: number };
}

export interface EventLine extends RowReference {
  rows: { locale: string | undefined; status: Status }[];
}

export interface EventView {
  event: EventSummary;
  now: number;
  /** The resource whose rows are listed. There is none while the event has no rows. */
  resource: string | undefined;
  lines: Page<EventLine> | undefined;
}

export async function summarizeEvents(context: Context, events: readonly Event[]): Promise<EventSummary[]> {
  const counts = await countEventRows(
    context,
    events.map(({ id }) => id),
  );
  const texts = await countEventTexts(
    context,
    events.map(({ id }) => id),
  );
  return events.map((event) => ({
    ...event,
    phase: unrivalledStatus(event, context.now().getTime()) as EventSummary["phase"],
    counts: counts.filter(({ eventId }) => eventId === event.id),
    texts: texts.find(({ eventId }) => eventId === event.id) ?? { count: 0, notReady: 0 },
  }));
}

export async function eventView(
  context: Context,
  id: number,
  query: { resource?: string; page: number },
): Promise<EventView> {
  const [event] = (await summarizeEvents(context, [await getEvent(context, id)])) as [EventSummary];
  const now = context.now().getTime();
  const name = (event.counts.find((count) => count.resource === query.resource) ?? event.counts[0])?.resource;
  const resource = context.config.resources.find((other) => other.name === name);
  if (!resource) return { event, now, resource: undefined, lines: undefined };

  const entries = await listEventEntries(context, resource, id, { page: query.page, limit: 50 });
  const items = entries.items.flatMap(({ own, rows }) =>
    own[0]
      ? {
          ...referenceTo(resource, own[0]),
          rows: own.map((row) => ({
            locale: row.locale,
            status: rowStatus(row, rows, now, marketOf(context.config, row.locale)),
          })),
        }
      : [],
  );
  return { event, now, resource: name, lines: { ...entries, items } };
}
