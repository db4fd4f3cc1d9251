import { and, count, countDistinct, eq, isNotNull, or, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { awaitedEvents, waitingForEvent } from "../../content/drafts/plans";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { requireRight } from "../../model/access/context";
import { viewableRows } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { inViewableLocale, seenResources, seenRows } from "../../model/access/seen";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context, Engine, Resource } from "../../model/types";
import { collated } from "../../schema/ordering";
import type { Row } from "../../schema/row";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import type { Database } from "../../store/database/database";
import { requireRightToTexts } from "../messages/events/follow-event";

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

/** Each resource and locale in which a row follows an event. */
export async function placesInEvent(
  { config, db }: Engine,
  id: number,
): Promise<{ resource: Resource; locale?: string }[]> {
  const places = [];
  for (const resource of scheduledResources(config)) {
    const { eventId, locale } = systemColumns(resource.table);
    const place = resource.traits.locale ? locale : sql`null`;
    const found = await db
      .selectDistinct({ locale: sql<string | null>`${place}` })
      .from(resource.table)
      .where(eq(eventId, id));
    places.push(...found.map((row) => ({ resource, locale: row.locale ?? undefined })));
  }
  return places;
}

/** To move or delete an event is to publish each of its rows, so it takes that right for every one of them. */
export async function requireRightToRows(tx: Context, id: number): Promise<void> {
  await requireRightToTexts(tx, id);
  for (const { resource, locale } of await placesInEvent(tx, id))
    requireEditRow(tx, resource, { locale, publishReady: true });
}

/** Rows that are held back belong to the event that they wait for, as ones that are not ready do. */
async function countWithWaiting(context: Context, resource: Resource, eventId: number): Promise<EventCount[]> {
  const waiting = viewableRows(context, await waitingForEvent(context.db, resource, eventId));
  const rows = [...viewableRows(context, await rowsOfEvent(context.db, resource, eventId)), ...waiting];
  const records = new Set(rows.map(({ id }) => id)).size;
  return records > 0
    ? [{ eventId, resource: resource.name, records, rows: rows.length, notReady: waiting.length }]
    : [];
}

/** How many rows each of the events has in each resource. Where it has none, there is no count. */
export async function countEventRows(context: Context, ids: readonly number[]): Promise<EventCount[]> {
  const counts = scheduledResources({ resources: seenResources(context) }).map(async (resource) => {
    const { name, table, traits } = resource;
    const { eventId, id, publishReady } = systemColumns(table);
    const notReady = traits.visible ? sql`count(*) filter (where not ${publishReady})` : sql`0`;
    const found = await context.db
      .select({ eventId, records: countDistinct(id), rows: count(), notReady: notReady.mapWith(Number) })
      .from(table)
      .where(and(isNotNull(eventId), anyOf(eventId, ids), inViewableLocale(context, resource)))
      .groupBy(eventId);
    const awaited = (await awaitedEvents(context.db, resource)).filter((other) => ids.includes(other));
    const recounted = await Promise.all(awaited.map((other) => countWithWaiting(context, resource, other)));
    return found
      .map((group) => ({ ...group, eventId: group.eventId as number, resource: name }))
      .filter((group) => !awaited.includes(group.eventId))
      .concat(recounted.flat());
  });
  return (await Promise.all(counts)).flat();
}

/** The records that the actor sees in an event. */
export async function eventRecordIds(context: Context, resource: Resource, id: number): Promise<number[]> {
  requireRight(context, "read", resource);
  if (!resource.traits.schedule) return [];
  const rows = [...(await rowsOfEvent(context.db, resource, id)), ...(await waitingForEvent(context.db, resource, id))];
  return unique(viewableRows(context, rows).map((row) => row.id));
}

/** An event's rows in one resource, by title, with a version's locales together. */
export async function listEventEntries(
  context: Context,
  resource: Resource,
  id: number,
  paging: Paging = {},
): Promise<Page<EventEntry>> {
  requireRight(context, "read", resource);
  if (!resource.traits.schedule) return fetchPage(paging, async () => []);
  const columns = systemColumns(resource.table);
  const address = { id: columns.id, ...(resource.traits.version && { version: columns.version }) };
  const firstTitle = sql`(array_agg(${resource.titleField === "id" ? columns.id : collated(columnOf(resource.table, resource.titleField))} order by ${columns.rowId}))[1]`;
  const waiting = (await waitingForEvent(context.db, resource, id)).map(({ rowId }) => rowId);
  const isOwn = (row: Row): boolean => row.eventId === id || waiting.includes(row.rowId);
  const query = context.db
    .select(address)
    .from(resource.table)
    .where(
      and(
        or(eq(columns.eventId, id), waiting.length > 0 ? anyOf(columns.rowId, waiting) : undefined),
        inViewableLocale(context, resource),
      ),
    )
    .groupBy(...Object.values(address))
    .orderBy(firstTitle, ...Object.values(address));
  return fetchPage(paging, async ({ limit, offset }) => {
    const keys = (await query.limit(limit).offset(offset)) as { id: number; version?: string }[];
    const records = await rowsOfRecords(
      context,
      resource,
      keys.map((key) => key.id),
    );
    return keys.map((key) => {
      const rows = seenRows(context, resource, records.get(key.id) ?? []);
      return { rows, own: rows.filter((row) => isOwn(row) && row.version === key.version) };
    });
  });
}
