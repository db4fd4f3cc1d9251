import { and, count, countDistinct, eq, isNotNull, sql } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import { fetchPage, type Page, type Paging } from "../content/paging";
import { rowsOfRecords } from "../content/record-rows";
import { anyOf } from "../database/any-of";
import type { Database } from "../database/connect";
import type { Resource } from "../resources/resource";
import { collated } from "../schema/ordering";
import type { Row } from "../schema/row";
import { columnOf, systemColumns } from "../schema/table-info";
import { scheduledResources } from "./event";

export interface EventCount {
  eventId: number;
  resource: string;
  records: number;
  rows: number;
  notReady: number;
}

/** One version of a record, as far as it follows an event. */
export interface EventEntry {
  own: Row[];
  /** All the rows of its record. */
  rows: Row[];
}

/** No row in the trash follows an event. */
export async function rowsOfEvent(db: Database, resource: Resource, id: number): Promise<Row[]> {
  const { eventId, rowId } = systemColumns(resource.table);
  return (await db.select().from(resource.table).where(eq(eventId, id)).orderBy(rowId)) as Row[];
}

/** How many rows each of the events has in each resource. Where it has none, there is no count. */
export async function countEventRows(context: Context, ids: readonly number[]): Promise<EventCount[]> {
  requireRight(context.actor, "read");
  const counts = scheduledResources(context.config).map(async ({ name, table, traits }) => {
    const { eventId, id, publishReady } = systemColumns(table);
    const notReady = traits.visible ? sql`count(*) filter (where not ${publishReady})` : sql`0`;
    const found = await context.db
      .select({ eventId, records: countDistinct(id), rows: count(), notReady: notReady.mapWith(Number) })
      .from(table)
      .where(and(isNotNull(eventId), anyOf(eventId, ids)))
      .groupBy(eventId);
    return found.map((group) => ({ ...group, eventId: group.eventId as number, resource: name }));
  });
  return (await Promise.all(counts)).flat();
}

/** An event's rows in one resource, by title, with a version's locales together. */
export async function listEventEntries(
  context: Context,
  resource: Resource,
  id: number,
  paging: Paging = {},
): Promise<Page<EventEntry>> {
  requireRight(context.actor, "read");
  if (!resource.traits.schedule) return fetchPage(paging, async () => []);
  const columns = systemColumns(resource.table);
  const address = { id: columns.id, ...(resource.traits.version && { version: columns.version }) };
  const firstTitle = sql`(array_agg(${collated(columnOf(resource.table, resource.titleField))} order by ${columns.rowId}))[1]`;
  const query = context.db
    .select(address)
    .from(resource.table)
    .where(eq(columns.eventId, id))
    .groupBy(...Object.values(address))
    .orderBy(firstTitle, ...Object.values(address));
  return fetchPage(paging, async ({ limit, offset }) => {
    const keys = (await query.limit(limit).offset(offset)) as { id: number; version?: string }[];
    const records = await rowsOfRecords(
      context.db,
      resource,
      keys.map((key) => key.id),
    );
    return keys.map((key) => {
      const rows = records.get(key.id) ?? [];
      return { rows, own: rows.filter((row) => row.eventId === id && row.version === key.version) };
    });
  });
}
