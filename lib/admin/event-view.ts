import type { Event } from "../features/events/event";
import { countEventRows, type EventCount } from "../features/events/event-rows";
import { guardedInEvent } from "../features/events/guard-event";
import { getEvent } from "../features/events/read-events";
import { countEventTexts } from "../features/messages/events/follow-event";
import { reviewsOfEvent } from "../features/reviews/read-reviews";
import { type ReviewSummary, summaryOf } from "../features/reviews/summary";
import { findResource } from "../model/config/find-resource";
import { widestWindow } from "../model/publishing/live-rule";
import type { Context } from "../model/types";
import { type EventTable, eventTable } from "./event-table-view";
import { type FindingGroup, findingGroups } from "./preflight-view";

export interface EventSummary extends Event {
  /** It is live from its start in the first market to its end in the last. */
  phase: "scheduled" | "live" | "expired";
  counts: EventCount[];
  /** The messages' texts that follow it. */
  texts: { count: number; notReady: number };
}

export interface EventView {
  event: EventSummary;
  now: number;
  /** There is none while the event has no rows. */
  table: EventTable | undefined;
  findings: FindingGroup[];
  reviews: ReviewSummary[];
  /** It holds approved content, so that its dates change only by a review. */
  isGuarded: boolean;
  /** Some of what is not ready in it needs approval. */
  waitsForApproval: boolean;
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
  const now = context.now().getTime();
  return events.map((event) => {
    const { start, end } = widestWindow(event);
    return {
      ...event,
      phase: now < start ? "scheduled" : now < end ? "live" : "expired",
      counts: counts.filter(({ eventId }) => eventId === event.id),
      texts: texts.find(({ eventId }) => eventId === event.id) ?? { count: 0, notReady: 0 },
    };
  });
}

export async function eventView(
  context: Context,
  id: number,
  query: { resource?: string; field?: string; page: number },
): Promise<EventView> {
  const [event] = (await summarizeEvents(context, [await getEvent(context, id)])) as [EventSummary];
  const name = (event.counts.find((count) => count.resource === query.resource) ?? event.counts[0])?.resource;
  const resource = findResource(context.config, name ?? "");
  return {
    event,
    now: context.now().getTime(),
    table: resource && (await eventTable(context, resource, event, query)),
    findings: event.phase === "expired" ? [] : await findingGroups(context, event, { limit: 3 }),
    reviews: (await reviewsOfEvent(context, id)).map(summaryOf),
    isGuarded: (await guardedInEvent(context, id)).length > 0,
    waitsForApproval:
      event.counts.some((count) => count.notReady > 0 && findResource(context.config, count.resource)?.needsApproval) ||
      (event.texts.notReady > 0 && Boolean(context.config.messages.approval)),
  };
}
