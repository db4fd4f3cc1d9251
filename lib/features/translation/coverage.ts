import { and, countDistinct, isNull, sql } from "drizzle-orm";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { pairsOfRecords } from "../../content/translation/pairs";
import { hasFieldIn } from "../../content/translation/state-query";
import { type RecordState, recordState } from "../../content/translation/states";
import { viewableLocales } from "../../model/access/locale-rights";
import { inViewableLocale, seenResource, seenResources, seenRows } from "../../model/access/seen";
import type { Context, Resource } from "../../model/types";
import { systemColumns } from "../../schema/table-info";

export interface Coverage {
  resource: string;
  locale: string;
  /** Each record of the resource is counted in exactly one state. */
  counts: Record<RecordState, number>;
}

async function coverageOf(context: Context, resource: Resource): Promise<Coverage[]> {
  const { db } = context;
  const { table } = resource;
  const { id, locale, withheld, deletedAt } = systemColumns(table);
  const isSeen = and(isNull(deletedAt), inViewableLocale(context, resource));
  const [all] = await db
    .select({ count: countDistinct(id) })
    .from(table)
    .where(isSeen);
  const found = await db.execute<{ locale: string; state: RecordState; count: number }>(sql`
    select locale, state, count(*)::integer as count from (
      select ${locale} as locale, case
        when bool_and(${withheld}) then 'withheld'
        when bool_or(${hasFieldIn(context, resource, table, "outdated")}) then 'outdated'
        when bool_or(${hasFieldIn(context, resource, table, "copy")}) then 'copy'
        when bool_or(${hasFieldIn(context, resource, table, "machine")}) then 'machine'
        else 'translated' end as state
      from ${table} where ${isSeen} group by ${id}, ${locale}
    ) records group by locale, state`);

  return viewableLocales(context).map((code) => {
    const own = found.filter((group) => group.locale === code);
    const missing = own.reduce((left, { count }) => left - count, all?.count ?? 0);
    const counted = Object.fromEntries(own.map(({ state, count }) => [state, count]));
    return {
      resource: resource.name,
      locale: code,
      counts: { translated: 0, outdated: 0, copy: 0, machine: 0, withheld: 0, missing, ...counted },
    };
  });
}

export async function translationCoverage(context: Context): Promise<Coverage[]> {
  const localized = seenResources(context).filter(({ traits }) => traits.locale);
  return (await Promise.all(localized.map((resource) => coverageOf(context, resource)))).flat();
}

/** For each of some records, its state in every locale that the actor may see. */
export async function recordStatesByLocale(
  context: Context,
  given: Resource,
  ids: readonly number[],
): Promise<Map<number, Record<string, RecordState>>> {
  const resource = seenResource(context, given);
  if (!resource.traits.locale) return new Map();
  const [records, pairs] = await Promise.all([
    rowsOfRecords(context, resource, ids),
    pairsOfRecords(context.db, resource, ids),
  ]);
  const entries = [...records].map(([id, stored]) => {
    const record = { rows: seenRows(context, resource, stored), pairs: pairs.get(id) ?? [] };
    const states = viewableLocales(context).map((locale) => [
      locale,
      recordState(context.config, resource, record, { locale, now: context.now().getTime() }),
    ]);
    return [id, Object.fromEntries(states) as Record<string, RecordState>] as const;
  });
  return new Map(entries);
}
