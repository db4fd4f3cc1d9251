// Picks stored rows, for the named modes of a read and for tables whose records have only one row.
import { and, eq, gt, gte, inArray, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import { type ContentTable, hasTrait, type SystemColumns, systemColumns } from "../../schema/table-info";
import type { Range, ReadScope } from "./read-scope";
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

export type QueryScope = Omit<ReadScope, "at"> & { at: Date | SQL };

function scheduleCondition(row: SystemColumns, scope: QueryScope): SQL | undefined {
  const { start, end } = windowIn(row, scope.zone);
  const { overlapping, comingOnline, goingOffline } = scope;
  const within = (edge: SQL, { from, to }: Range): SQL | undefined =>
    and(gte(edge, instant(from)), lt(edge, instant(to)));
  if (scope.ignoreSchedule) return undefined;
  if (overlapping)
    return and(
      or(isNull(start), lt(start, instant(overlapping.to))),
      or(isNull(end), gt(end, instant(overlapping.from))),
    );
  if (comingOnline) return within(start, comingOnline);
  if (goingOffline) return within(end, goingOffline);
  return windowHolds(row, scope.at, scope.zone);
}

function candidateCondition(table: ContentTable, row: SystemColumns, scope: QueryScope): SQL | undefined {
  return and(
    hasTrait(table, "visible") && !scope.ignoreReady ? sql`${row.publishReady}` : undefined,
    hasTrait(table, "schedule") ? scheduleCondition(row, scope) : undefined,
    hasTrait(table, "version") && scope.version !== undefined ? eq(row.version, scope.version) : undefined,
    hasTrait(table, "locale") && scope.chain ? inArray(row.locale, [...scope.chain]) : undefined,
  );
}

/** What candidates of one record compete on, the weightiest first. Empty when they do not compete. */
function rank(table: ContentTable, row: SystemColumns, scope: QueryScope): SQL[] {
  const terms: SQL[] = [];
  if (hasTrait(table, "locale") && scope.chain && scope.chain.length > 1) terms.push(localeRank(row, scope.chain));
  if (hasTrait(table, "version") && !scope.allVersions && scope.version === undefined) {
    if (hasTrait(table, "schedule")) terms.push(startOrEarliest(row, scope.zone));
    terms.push(sql`${row.versionOrder}`);
  }
  return terms;
}

/** Selects the rows of a table that a read returns. Where several compete, it takes the first candidate. */
export function scopeCondition(table: ContentTable, scope: QueryScope, extent: Extent): SQL | undefined {
  const row = systemColumns(table);
  const localized = hasTrait(table, "locale");
  const ownRank = rank(table, row, scope);

  const isBetter = (rival: SystemColumns): SQL | undefined =>
    and(
      candidateCondition(table, rival, scope),
      localized && !scope.chain ? eq(rival.locale, row.locale) : undefined,
      outranks(rank(table, rival, scope), ownRank),
    );
  const isLocalization = (rival: SystemColumns): SQL | undefined =>
    and(eq(rival.locale, scope.locale), hasTrait(table, "version") ? eq(rival.version, row.version) : undefined);

  return and(
    isNull(row.deletedAt),
    candidateCondition(table, row, scope),
    localized && !scope.includeWithheld ? sql`not ${row.withheld}` : undefined,
    ownRank.length > 0 ? noRival(table, extent, isBetter, scope.standIns) : undefined,
    localized && scope.localeMode === "reverse" ? noRival(table, extent, isLocalization) : undefined,
  );
}
