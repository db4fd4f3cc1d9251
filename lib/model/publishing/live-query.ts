// The live rule in SQL. `live-rule.ts` has it as plain functions, and a property test holds the two together.
import { and, eq, gt, gte, inArray, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import { type ContentTable, hasTrait, type SystemColumns, systemColumns } from "../../schema/table-info";
import type { ReadScope } from "./read-scope";
import { type Extent, localeRank, noRival, outranks, startOrEarliest, windowHolds } from "./sql-terms";

type QueryScope = Omit<ReadScope, "at"> & { at: Date | SQL };

function scheduleCondition(row: SystemColumns, scope: QueryScope): SQL | undefined {
  const { scheduledStartAt: start, scheduledEndAt: end } = row;
  const { overlapping, comingOnline, goingOffline } = scope;
  if (scope.ignoreSchedule) return undefined;
  if (overlapping) return and(or(isNull(start), lt(start, overlapping.to)), or(isNull(end), gt(end, overlapping.from)));
  if (comingOnline) return and(gte(start, comingOnline.from), lt(start, comingOnline.to));
  if (goingOffline) return and(gte(end, goingOffline.from), lt(end, goingOffline.to));
  return windowHolds(row, scope.at);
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
    if (hasTrait(table, "schedule")) terms.push(startOrEarliest(row));
    terms.push(sql`${row.versionOrder}`);
  }
  return terms;
}

/** Selects the rows of a table that a read returns: with no mode named, the live ones. */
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
