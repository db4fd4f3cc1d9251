import { and, inArray, isNull, type SQL, sql } from "drizzle-orm";
import { type ContentTable, hasTrait, type SystemColumns, systemColumns } from "../../schema/table-info";
import type { Market } from "../localization/markets";
import {
  type Extent,
  instant,
  localeRank,
  noRival,
  outranks,
  startOrEarliest,
  windowHolds,
  windowIn,
} from "./sql-terms";

function rank(table: ContentTable, row: SystemColumns, { chain, zone }: Market, at: Date | SQL): SQL[] {
  const scheduled = hasTrait(table, "schedule");
  const closeness = hasTrait(table, "locale") ? localeRank(row, chain) : sql`1`;
  const ready = hasTrait(table, "visible") ? sql`${row.publishReady}` : sql`true`;
  const isCandidate = sql`${closeness} > 0 and ${ready} and ${scheduled ? windowHolds(row, at, zone) : sql`true`}`;
  const isComing = scheduled
    ? sql`${closeness} > 0 and ${ready} and ${windowIn(row, zone).start} > ${instant(at)}`
    : sql`false`;
  const start = scheduled ? sql`date_part('epoch', ${startOrEarliest(row, zone)})` : sql`0`;
  const newness = hasTrait(table, "version") ? sql`${row.versionOrder}` : sql`0`;
  return [
    sql`case
      when ${isCandidate} then array[3, ${closeness}, ${start}, ${newness}]::float8[]
      when ${isComing} then array[2, -${start}, ${closeness}, ${newness}]::float8[]
      when ${closeness} > 0 then array[1, ${newness}, ${closeness}]::float8[]
      else array[0, ${newness}, -${row.rowId}]::float8[]
    end`,
  ];
}

/**
 * Selects the one row that stands for each record in the admin: the winning row, else the next scheduled, else the
 * newest. Rows outside the chain come last but do count, so that no record is ever out of an editor's reach.
 */
export function headlineCondition(
  table: ContentTable,
  market: Market,
  at: Date | SQL,
  extent: Extent,
  /** The only locales to take rows from, where that is not all. */
  locales?: readonly string[],
): SQL | undefined {
  const row = systemColumns(table);
  const hasSiblings = hasTrait(table, "version") || hasTrait(table, "locale");
  const counts = (one: SystemColumns): SQL =>
    locales && hasTrait(table, "locale") ? inArray(one.locale, [...locales]) : sql`true`;
  const isBetter = (rival: SystemColumns): SQL =>
    sql`${counts(rival)} and ${rival.rowId} <> ${row.rowId} and ${outranks(rank(table, rival, market, at), rank(table, row, market, at))}`;
  return and(isNull(row.deletedAt), counts(row), hasSiblings ? noRival(table, extent, isBetter) : undefined);
}
