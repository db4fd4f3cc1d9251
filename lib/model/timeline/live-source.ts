// Where a read takes its rows from.
import { and, getTableColumns, isNull, type SQL, sql, Subquery } from "drizzle-orm";
import type { SelectedFields } from "drizzle-orm/pg-core";
import type { Origin, Row, Values } from "../../schema/row";
import { type ContentTable, hasPartialRows, systemColumns } from "../../schema/table-info";
import { DURING, inMarket, ORIGINS, quoted, timelineName } from "../../store/database/live-schema";
import { wholeResource } from "../access/seen";
import { marketOf } from "../localization/markets";
import { asksForRecords } from "../publishing/read-scope";
import { type Extent, instant, rowSource } from "../publishing/sql-terms";
import { type QueryScope, scopeCondition } from "../publishing/stored-query";
import type { Context, Engine, Resource } from "../types";
import { timelineRows } from "./definition";

export interface LiveSource {
  /** It goes by its table's name, so conditions on the table's columns hold for it. */
  from: ContentTable;
  where: SQL | undefined;
  /** What to select for whole rows, which then go through `fromSource`. */
  columns: SelectedFields;
}

/** The ids of the records that a preview may show otherwise than the timeline has them. */
function previewed(engine: Engine, { table, tableName, traits }: Resource, scope: QueryScope): SQL | undefined {
  // A rehearsal's writes go to views, which compile nothing.
  if ((engine as Context).isRehearsal) return sql`select distinct id from ${table}`;
  const drafted = scope.standIns?.get(tableName)?.ids;
  const parts = [
    ...(drafted ? [sql`select unnest(${`{${drafted.join()}}`}::integer[]) as id`] : []),
    ...(scope.ignoreReady && traits.visible
      ? [sql`select id from ${table} where not publish_ready and deleted_at is null`]
      : []),
  ];
  return parts.length > 0
    ? sql`select distinct id from (${sql.join(parts, sql` union all `)}) as previewed`
    : undefined;
}

export function liveSource(engine: Engine, given: Resource, scope: QueryScope, extent: Extent): LiveSource {
  const resource = wholeResource(engine, given);
  const { table, tableName } = resource;
  const columns = getTableColumns(table);
  if (!hasPartialRows(table) || !asksForRecords(scope))
    return { from: rowSource(table, scope.standIns), where: scopeCondition(table, scope, extent), columns };

  const own = `${quoted(tableName)}.`;
  const named = (query: SQL): ContentTable => new Subquery(query, columns, tableName) as unknown as ContentTable;
  // Without statistics, Postgres takes a range to hold an instant for one row in 200, and would sort a whole table for
  // a page. Of a `coalesce` it expects one in two.
  const holds = sql`${sql.raw(inMarket(scope.locale, own))} and coalesce(${sql.raw(own + DURING)} @> ${instant(scope.at)}, false)`;
  // The author's own partial indexes may name the trash.
  const isLive = and(holds, isNull(systemColumns(table).deletedAt));
  const selected = { ...columns, inheritedFrom: sql.raw(`${own}${ORIGINS}`) };
  const timeline = sql.raw(timelineName(tableName));
  const ids = previewed(engine, resource, scope);
  if (!ids) return { from: named(sql`select * from ${timeline}`), where: isLive, columns: selected };

  const standIn = scope.standIns?.get(tableName);
  const onTheFly = timelineRows(resource, {
    ...{ ids, rows: standIn ? sql`(${standIn.rows})` : sql`${table}` },
    ...{ markets: [marketOf(engine.config, scope.locale)], ignoreReady: scope.ignoreReady },
  });
  // The conditions stand outside the union, which leaves the timeline's part the use of its indexes.
  return {
    from: named(
      sql`select *, false as almanac_previewed from ${timeline} union all select *, true from (${onTheFly}) as fresh`,
    ),
    where: and(isLive, sql`(${sql.raw(own)}almanac_previewed or ${systemColumns(table).id} not in (${ids}))`),
    columns: selected,
  };
}

type StoredOrigin = Omit<Origin, "scheduledEndAt"> & { scheduledEndAt: number | null };

/** Finishes rows that were selected with a source's columns. It changes them. */
export function fromSource(found: readonly unknown[]): Row[] {
  for (const row of found as Values[]) {
    if (!row.inheritedFrom) delete row.inheritedFrom;
    else
      row.inheritedFrom = (row.inheritedFrom as StoredOrigin[]).map(({ scheduledEndAt: end, ...origin }) => ({
        ...origin,
        scheduledEndAt: end === null ? null : new Date(end),
      }));
  }
  return found as Row[];
}
