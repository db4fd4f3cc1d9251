import { and, eq, isNull, or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { CHANGED, type RowState, stateColumns, stateFromJson } from "../../content/outbox/row-state";
import { allMarkets } from "../../model/localization/markets";
import type { Engine, Resource } from "../../model/types";
import { WINDOW } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { columnOf, systemColumns } from "../../schema/table-info";
import { webhookOutbox } from "../../schema/webhook-tables";
import { anyOf } from "../../store/database/any-of";
import type { RecordHappening } from "./payloads";
import { type RecordWrite, replayRecord, type Span } from "./replay-record";

type Entry = typeof webhookOutbox.$inferSelect;

export const instant = (at: number | Date): SQL => sql`${new Date(at).toISOString()}::timestamptz`;

function hasEdge(edgeOf: (field: string) => SQL, after: SQL, upTo: SQL): SQL {
  const edges = WINDOW.map(edgeOf).map((edge) => sql`(${edge} > ${after} and ${edge} <= ${upTo})`);
  return sql`(${sql.join(edges, sql` or `)})`;
}

/** The same on any market's clock, given `marketWindows` as JSON. */
const hasMarketEdge = (windows: SQLWrapper, after: SQL, upTo: SQL): SQL => sql`exists (
  select from jsonb_path_query(${windows}, 'lax $.*[*]') as edge
  where (edge #>> '{}')::timestamptz > ${after} and (edge #>> '{}')::timestamptz <= ${upTo})`;

/** A query for the records that have a window which opens or closes between two instants, in any market. Ids may repeat. */
export function recordsWithEdge({ table }: Resource, after: SQL, upTo: SQL): SQL {
  const { id, deletedAt, eventId } = systemColumns(table);
  const condition = hasEdge((field) => sql`${columnOf(table, field)}`, after, upTo);
  const passing = sql`select ${events.id} from ${events} where ${hasMarketEdge(events.marketWindows, after, upTo)}`;
  return sql`select ${id} as id from ${table} where ${deletedAt} is null and ${condition}
    union all select ${id} from ${table} where ${deletedAt} is null and ${eventId} = any(array(${passing}))`;
}

/** The records that the clock may have changed, by their windows as they are or as they were before a write. */
export async function recordsAtBoundaries({ db }: Engine, resource: Resource, span: Span): Promise<number[]> {
  if (!resource.traits.schedule) return [];
  const [after, upTo] = [instant(span.after), instant(span.upTo)];
  const { recordId, tableName, before } = webhookOutbox;
  const hadEdge = or(
    hasEdge((field) => sql`(${before} ->> ${field}::text)::timestamptz`, after, upTo),
    hasMarketEdge(sql`${before} -> 'marketWindows'`, after, upTo),
  );
  const found = await db.execute<{ id: number }>(sql`
    ${recordsWithEdge(resource, after, upTo)}
    union select ${recordId} from ${webhookOutbox} where ${tableName} = ${resource.tableName} and ${hadEdge}
    order by id`);
  return found.map(({ id }) => id);
}

function writesOf(entries: readonly Entry[]): RecordWrite[] {
  return [...groupBy(entries, ({ transaction }) => transaction).values()].map((written) => ({
    at: written[0].writtenAt.getTime(),
    // Reversed, so that of a row that was written twice, the earlier state is kept.
    before: new Map(
      written.toReversed().map(({ rowId, before }) => [rowId, before ? stateFromJson(before) : undefined]),
    ),
    changed: new Map(
      [...groupBy(written, ({ rowId }) => rowId)].map(([rowId, own]) => [
        rowId,
        own.flatMap(({ before }) => (before?.[CHANGED] ?? []) as string[]),
      ]),
    ),
  }));
}

async function presentRows(
  { db }: Engine,
  resource: Resource,
  ids: readonly number[],
  entries: ReadonlyMap<number, Entry[]>,
): Promise<RowState[]> {
  if (resource.source) {
    const latest = ids.map((id) => entries.get(id)?.at(-1)?.after);
    return latest.flatMap((state) => (state ? [stateFromJson(state)] : []));
  }
  const { id, deletedAt } = systemColumns(resource.table);
  const rows = await db
    .select(stateColumns(resource))
    .from(resource.table)
    .where(and(anyOf(id, ids), isNull(deletedAt)));
  return rows as RowState[];
}

/** Takes these records' entries out of the outbox. The transaction must read rows and entries from one snapshot. */
export async function takeHappenings(
  tx: Engine,
  resource: Resource,
  ids: readonly number[],
  span: Span,
): Promise<RecordHappening[]> {
  const taken = await tx.db
    .delete(webhookOutbox)
    .where(and(eq(webhookOutbox.tableName, resource.tableName), anyOf(webhookOutbox.recordId, ids)))
    .returning();
  // Writes to one record take turns, so among its own entries the ids are in the order of commit.
  const entries = groupBy(
    taken.sort((a, b) => a.id - b.id),
    ({ recordId }) => recordId,
  );
  const rows = groupBy(await presentRows(tx, resource, ids, entries), ({ id }) => id);
  const [markets, { fields }] = [allMarkets(tx.config), resource];
  return ids.flatMap((id) =>
    replayRecord({ markets, fields }, rows.get(id) ?? [], writesOf(entries.get(id) ?? []), span).map((happening) => ({
      ...happening,
      id,
    })),
  );
}
