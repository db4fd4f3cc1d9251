import { eq, gt, isNull, or, sql } from "drizzle-orm";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { requireRight } from "../../model/access/context";
import type { Context } from "../../model/types";
import { parseId } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { instant } from "../../model/publishing/sql-terms";
import { type Event, noSuchEvent } from "./event";

/** Events give away plans, so reading them takes a right. The latest start comes first. */
export async function listEvents(context: Context, paging: Paging = {}): Promise<Page<Event>> {
  requireRight(context, "read");
  const query = context.db
    .select()
    .from(events)
    .orderBy(sql`${events.scheduledStartAt} desc nulls last`, events.id);
  return fetchPage(paging, async ({ limit, offset }) => await query.limit(limit).offset(offset));
}

export async function getEvent(context: Context, id: number, options: { lock?: boolean } = {}): Promise<Event> {
  requireRight(context, "read");
  if (parseId(String(id)) === undefined) throw noSuchEvent(id);
  const query = context.db.select().from(events).where(eq(events.id, id));
  const [event] = await (options.lock ? query.for("update") : query);
  if (!event) throw noSuchEvent(id);
  return event;
}

/** The events that a row can sensibly be given, soonest first: those that have not ended, and the one it has. */
export async function eventChoices(context: Context, current?: number | null): Promise<Event[]> {
  requireRight(context, "read");
  const { id, scheduledStartAt: start, scheduledEndAt: end } = events;
  const runsOnSomewhere = sql`exists (select from jsonb_each(${events.marketWindows}) as zone
    where (zone.value ->> 1)::timestamptz > ${instant(context.now())})`;
  return context.db
    .select()
    .from(events)
    .where(or(isNull(end), gt(end, context.now()), runsOnSomewhere, current ? eq(id, current) : undefined))
    .orderBy(sql`${start} nulls first`, id);
}
