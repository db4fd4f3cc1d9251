// Collations and their indexes follow from the locales in the configuration, which drizzle-kit does not see. So they
// are made at start, not by a migration. They hold no data of their own.
import { createHash } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { type Direction, isTextColumn, orderTerm, ROOT_COLLATION } from "../../schema/ordering";
import { columnOf, hasPartialRows, systemColumns, tableInfo } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { followCollationVersions } from "../../store/database/collation-versions";
import { indexText } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";
import { lockForTransaction } from "../../store/database/locks";
import type { Engine, Resource } from "../types";
import { collationFor, collationName, sortingLocale } from "./collation";
import { createFoldFunction, FOLD_FUNCTION, folded } from "./fold";

const PREFIX = "almanac_auto_";

interface WantedIndex {
  /** Says all that the index is made of, so that a different one gets a different name. */
  key: string[];
  definition: SQL;
}

function wantedIndexes(resource: Resource, locales: readonly string[], canSearch: boolean): WantedIndex[] {
  const { table, searchFields, admin, fields } = resource;
  const column = (name: string): ReturnType<typeof columnOf> => columnOf(table, name);
  const outsideTrash = sql`where ${systemColumns(table).deletedAt} is null`;
  const sorted = tableInfo(table)
    .indexed.filter((name) => isTextColumn(column(name)))
    .flatMap((name) => {
      const collations = unique(locales.map((locale) => collationFor(resource, name, locale))).filter(
        (collation) => collation !== ROOT_COLLATION,
      );
      const nullable = !column(name).notNull;
      const directions: Direction[] = nullable ? ["asc", "desc"] : ["asc"];
      return collations.flatMap((collation) =>
        directions.map((direction) => ({
          key: [name, collation, direction],
          definition: sql`(${orderTerm(column(name), direction, nullable, collation)}, ${orderTerm(column("id"), direction, false)}) ${outsideTrash}`,
        })),
      );
    });
  const searched = (
    canSearch ? unique([...searchFields, ...admin.searchFields]).filter((name) => name !== "id") : []
  ).map((name) => ({
    key: [name, FOLD_FUNCTION, "whole"],
    // The planner ignores a partial index's statistics, and would take every word for a rare one.
    definition: sql`using gin (${folded(column(name))} gin_trgm_ops)`,
  }));
  const looked = fields
    .filter((field) => field.unique)
    .map(({ name }) => ({ key: [name, "unique"], definition: sql`(${column(name)}) ${outsideTrash}` }));
  // A preview works these records out on the fly.
  const unready = { key: ["unready"], definition: sql`(id) where not publish_ready and deleted_at is null` };
  return [...sorted, ...searched, ...looked, ...(resource.traits.visible && hasPartialRows(table) ? [unready] : [])];
}

async function syncIndexes(db: Database, resource: Resource, wanted: readonly WantedIndex[]): Promise<void> {
  const { table, tableName } = resource;
  const nameOf = ({ key }: WantedIndex): string =>
    PREFIX +
    createHash("sha256")
      .update(JSON.stringify([tableName, ...key]))
      .digest("hex")
      .slice(0, 16);
  const found = await db.execute<{ name: string }>(
    sql`select indexname as name from pg_indexes where schemaname = current_schema() and tablename = ${tableName} and starts_with(indexname, ${PREFIX})`,
  );
  for (const { name } of found.filter((index) => !wanted.map(nameOf).includes(index.name)))
    await db.execute(sql`drop index ${sql.identifier(name)}`);
  const missing = wanted.filter((index) => !found.some(({ name }) => name === nameOf(index)));
  for (const index of missing)
    await db.execute(
      sql`create index ${sql.identifier(nameOf(index))} on ${table} ${sql.raw(indexText(index.definition))}`,
    );
  // An index on an expression has no statistics until then. An empty table is left alone, or it would be taken to stay so.
  if (
    missing.length > 0 &&
    (
      await db
        .select({ any: sql`1` })
        .from(table)
        .limit(1)
    ).length > 0
  )
    await db.execute(sql`analyze ${table}`);
}

/** Search works without the extension, by reading every row. */
export async function hasTrigrams(db: Database): Promise<boolean> {
  const found = await db.execute(
    sql`select from pg_opclass where opcname = 'gin_trgm_ops' and pg_opclass_is_visible(oid)`,
  );
  return found.length > 0;
}

/** Makes what sorting and searching in the configured locales need, and drops the indexes that they no longer do. */
export async function prepareForLocales({ config, db: pool }: Pick<Engine, "config" | "db">): Promise<void> {
  await followCollationVersions(pool);
  await pool.transaction(async (db) => {
    await lockForTransaction(db, "prepare");
    const [known] = await db.execute<{ exists: boolean }>(
      sql`select to_regproc(${FOLD_FUNCTION}) is not null as exists`,
    );
    if (!known?.exists) await db.execute(createFoldFunction());

    const sortings = unique(config.locales.flatMap((locale) => sortingLocale(locale) ?? []));
    const made = await db.execute<{ name: string }>(
      sql`select collname as name from pg_collation where pg_collation_is_visible(oid) and ${anyOf(sql`collname::text`, sortings.map(collationName))}`,
    );
    for (const sorting of sortings.filter((other) => !made.some(({ name }) => name === collationName(other)))) {
      // The locale is a checked language tag from the configuration, and this statement takes no parameters.
      await db.execute(
        sql`create collation ${sql.identifier(collationName(sorting))} (provider = icu, locale = ${sql.raw(`'${sorting}'`)})`,
      );
    }
    await db.transaction((attempt) => attempt.execute(sql`create extension if not exists pg_trgm`)).catch(() => {});
    const canSearch = await hasTrigrams(db);
    for (const resource of config.resources.filter(({ source }) => !source))
      await syncIndexes(db, resource, wantedIndexes(resource, config.locales, canSearch));
  });
}
