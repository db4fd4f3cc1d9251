// The pieces from which the queries that pick one row a record are built.
import { and, eq, getTableColumns, getTableName, isNull, type SQL, sql, type SQLWrapper, Subquery } from "drizzle-orm";
import { alias, type PgColumn } from "drizzle-orm/pg-core";
import { type ContentTable, type SystemColumns, systemColumns } from "../../schema/table-info";
import { literal } from "../../store/database/live-schema";

/** By table name: a query with the same columns, which a read takes its rows from instead, and the records that differ in it. */
export type StandIns = ReadonlyMap<string, { rows: SQL; ids: readonly number[] }>;

/** What to select from. A stand-in goes by its table's name, so conditions on the table's columns hold for it. */
export function rowSource(table: ContentTable, standIns: StandIns | undefined): ContentTable {
  const name = getTableName(table);
  const standIn = standIns?.get(name);
  return standIn ? (new Subquery(standIn.rows, getTableColumns(table), name) as unknown as ContentTable) : table;
}

/** Stands for the instant in a query that is built once. */
export const AT = sql`${sql.placeholder("at")}::timestamptz`;

export const instant = (at: Date | SQL): SQL => (at instanceof Date ? sql`${at.toISOString()}::timestamptz` : at);

/** A row's start and end on the clock of a zone. Each is null where the window is open. */
export function windowIn(row: SystemColumns, zone: string): { start: SQL; end: SQL } {
  const edge = (side: number, own: PgColumn): SQL =>
    sql`coalesce(case when ${row.eventId} is not null then (${row.marketWindows} -> ${sql.raw(`${literal(zone)} ->> ${side}`)})::timestamptz end, ${own})`;
  return { start: edge(0, row.scheduledStartAt), end: edge(1, row.scheduledEndAt) };
}

export const startOrEarliest = (row: SystemColumns, zone: string): SQL =>
  sql`coalesce(${windowIn(row, zone).start}, '-infinity')`;

export function windowHolds(row: SystemColumns, at: Date | SQL, zone: string): SQL {
  const { start, end } = windowIn(row, zone);
  return sql`coalesce(${start} <= ${instant(at)}, true) and coalesce(${end} > ${instant(at)}, true)`;
}

export const ownsInSql = (row: SystemColumns, field: string | SQLWrapper): SQL =>
  sql`(${row.ownFields} is null or ${field} = any(${row.ownFields}))`;

/** Greater for a locale that comes earlier in the chain, and least for one outside it. */
export function localeRank(row: SystemColumns, chain: readonly string[]): SQL {
  const cases = chain.map((locale, position) => sql`when ${locale} then ${sql.raw(String(chain.length - position))}`);
  return sql`case ${row.locale} ${sql.join(cases, sql` `)} else 0 end`;
}

/** Compares two lists of terms as words are compared: the first difference decides. */
export function outranks(rival: SQL[], row: SQL[]): SQL {
  return sql`(${sql.join(rival, sql`, `)}) > (${sql.join(row, sql`, `)})`;
}

/**
 * `page` probes the record's other rows for each row that the query meets, so a list can walk its sort index and stop
 * at its limit. `whole` leaves Postgres free to hash the table, which is quicker when every row is met anyway.
 */
export type Extent = "page" | "whole";

/** True when no other row of the same record meets the condition. Keep it a top-level conjunct. */
export function noRival(
  table: ContentTable,
  extent: Extent,
  condition: (rival: SystemColumns) => SQL | undefined,
  standIns?: StandIns,
): SQL {
  const standIn = standIns?.get(getTableName(table));
  const source = standIn ? sql`(${standIn.rows})` : table;
  const rival = systemColumns(alias(table, "rival"));
  const matches = and(eq(rival.id, systemColumns(table).id), isNull(rival.deletedAt), condition(rival));
  // OFFSET 0 stops the rewrite into an anti-join. A plain first page costs the same either way, but with a narrow
  // search the anti-join is often planned as a scan and a sort of the whole table.
  return sql`not exists (select from ${source} "rival" where ${matches}${extent === "page" ? sql` offset 0` : undefined})`;
}
