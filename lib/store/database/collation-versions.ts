// An index of text is in the order of the library that built it. After an upgrade of ICU or the C library, Postgres only
// warns, while look-ups miss rows and unique indexes let duplicates in.
import { eq, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { errorCode } from "../../base/errors/error-code";
import { log } from "../../base/logging/log";
import { ROOT_COLLATION } from "../../schema/ordering";
import { storedSettings } from "../../schema/system-tables";
import { announceEverything } from "./announce";
import type { Database } from "./database";
import { lockForTransaction } from "./locks";

/** By collation, the version that the indexes were rebuilt for, where this role may not tell Postgres so. */
const SETTING = "collation-versions";
const DUPLICATES = "23505";

type Versions = Partial<Record<string, string>>;

type Collation = {
  name: string;
  recorded: string;
  actual: string;
  indexes: string[];
  /** The statement that records the actual version, if this role may run it and owns all that depends on it. */
  refresh: string | null;
};

/** The collations that Almanac or any index uses. Search's indexes use the root collation from inside a function. */
const COLLATIONS = sql`
  with indexes as (
    select indexrelid, indcollation::oid[] as collations, pg_has_role(relowner, 'usage') as is_ours,
      exists (select from pg_depend join pg_proc on (refclassid, refobjid) = ('pg_proc'::regclass, pg_proc.oid)
        where (classid, objid) = ('pg_class'::regclass, indexrelid) and starts_with(proname, 'almanac_fold')) as is_folded
    from pg_index join pg_class on pg_class.oid = indexrelid
    where relkind = 'i' and relpersistence <> 't' and relnamespace <> 'pg_catalog'::regnamespace
  ), collations as (
    select oid, collname::text as name, collversion as recorded, pg_collation_actual_version(oid) as actual,
      collowner as owner, format('alter collation %s refresh version', oid::regcollation) as refresh
    from pg_collation
    where collversion is not null and (collname = ${ROOT_COLLATION} or starts_with(collname, 'almanac_')
      or oid in (select unnest(collations) from indexes))
    union all
    select '"default"'::regcollation::oid, 'default', datcollversion, pg_database_collation_actual_version(oid),
      datdba, format('alter database %I refresh collation version', datname)
    from pg_database where datname = current_database() and datcollversion is not null
  )
  select name, recorded, actual,
    coalesce(array_agg(indexrelid::regclass::text) filter (where is_ours), '{}') as indexes,
    case when pg_has_role(owner, 'usage') and bool_and(is_ours) is not false then refresh end as refresh
  from collations left join indexes on oid = any(collations) or name = ${ROOT_COLLATION} and is_folded
  where actual is not null
  group by name, recorded, actual, owner, collations.refresh order by name`;

async function changedCollations(db: Database): Promise<{ changed: Collation[]; rebuilt: Versions }> {
  const [setting] = await db.select().from(storedSettings).where(eq(storedSettings.name, SETTING));
  const rebuilt = (setting?.value ?? {}) as Versions;
  const all = await db.execute<Collation>(COLLATIONS);
  return { changed: all.filter(({ name, recorded, actual }) => (rebuilt[name] ?? recorded) !== actual), rebuilt };
}

/** Gives those that cannot be rebuilt. The site is no worse off with them than it was, so it still starts. */
async function rebuildIndexes(tx: Database, indexes: readonly string[]): Promise<string[]> {
  const failed: string[] = [];
  for (const index of indexes) {
    await tx
      .transaction((attempt) => attempt.execute(sql.raw(`reindex index ${index}`)))
      .catch((error: unknown) => {
        if (errorCode(error) !== DUPLICATES) throw error;
        log.error({ index }, "A unique index cannot be rebuilt. Remove its duplicate rows, and start again.");
        failed.push(index);
      });
  }
  return failed;
}

/** Rebuilds the indexes whose collation has another version than they were built with, and says so. */
export async function followCollationVersions(db: Database): Promise<void> {
  if ((await changedCollations(db)).changed.length === 0) return;
  await db.transaction(async (tx) => {
    await lockForTransaction(tx, "prepare");
    // Another instance may have done it meanwhile.
    const { changed, rebuilt } = await changedCollations(tx);
    if (changed.length === 0) return;
    const indexes = unique(changed.flatMap((collation) => collation.indexes));
    const collations = changed.map(({ name, recorded, actual }) => ({
      name,
      from: rebuilt[name] ?? recorded,
      to: actual,
    }));
    log.warn({ collations, indexes: indexes.length }, "A collation's version has changed. Rebuilding its indexes.");
    await tx.execute(sql`set local statement_timeout = 0`);
    const failed = await rebuildIndexes(tx, indexes);
    const value = { ...rebuilt };
    for (const { name, actual, refresh, indexes: own } of changed) {
      if (own.some((index) => failed.includes(index))) continue;
      if (refresh) await tx.execute(sql.raw(refresh));
      value[name] = refresh ? undefined : actual;
    }
    await tx
      .insert(storedSettings)
      .values({ name: SETTING, value })
      .onConflictDoUpdate({ target: storedSettings.name, set: { value } });
    await announceEverything(tx);
    log.info({ indexes: indexes.length - failed.length }, "The indexes are rebuilt.");
  });
}
