import { eq, sql } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import { fetchPage, type Page, type Paging } from "../content/paging";
import { parseId } from "../schema/row";
import { events } from "../schema/system-tables";
import { type Event, noSuchEvent } from "./event";

/** Events give away plans, so reading them takes a right. The latest start comes first. */
export async function listEvents(context: Context, paging: Paging = {}): Promise<Page<Event>> {
  requireRight(context.actor, "read");
  const query = context.db
    .select()
    .from(events)
    .orderBy(sql`${events.scheduledStartAt} desc nulls last`, events.id);
  return fetchPage(paging, async ({ limit, offset }) => await query.limit(limit).offset(offset));
}

export async function getEvent(context: Context, id: number, options: { lock?: boolean } = {}): Promise<Event> {
  requireRight(context.actor, "read");
  if (parseId(String(id)) === undefined) throw noSuchEvent(id);
  const query = context.db.select().from(events).where(eq(events.id, id));
  const [event] = await (options.lock ? query.for("update") : query);
  if (!event) throw noSuchEvent(id);
  return event;
}
