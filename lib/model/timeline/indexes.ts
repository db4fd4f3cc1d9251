import { type SQL, sql } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { collated, type Direction, isTextColumn, orderTerm, ROOT_COLLATION } from "../../schema/ordering";
import { columnOf, tableInfo } from "../../schema/table-info";
import { indexText } from "../../store/database/compiled";
import type { Database } from "../../store/database/database";
import { inMarket } from "../../store/database/live-schema";
import { collationFor } from "../localization/collation";
import { folded } from "../localization/fold";
import { hasTrigrams } from "../localization/prepare-database";
import type { Config, Resource } from "../types";
import { marketSortFields } from "./headline-order";

const inAnyOf = (locales: readonly string[]): SQL => sql.raw(locales.map((locale) => inMarket(locale)).join(" or "));

/**
 * A field that differs by market has an index for each market. In a shared one, a first page might have to pass all
 * the Japanese titles, or all the prices in yen, before it came to one of its own.
 */
function orderIndexes(config: Config, resource: Resource, name: string, { isFiltered = true } = {}): SQL[] {
  const column = columnOf(resource.table, name);
  const collationIn = (locale: string): string =>
    isTextColumn(column) ? collationFor(resource, name, locale) : ROOT_COLLATION;
  const differsByMarket = marketSortFields(resource).includes(name);
  const groups = differsByMarket
    ? config.locales.map((locale) => [locale])
    : [...groupBy(config.locales, collationIn).values()];
  const directions: Direction[] = column.notNull ? ["asc"] : ["asc", "desc"];
  const ordering = groups.flatMap(([locale = ""]) =>
    directions.map((direction) => {
      const terms = sql`${orderTerm(column, direction, !column.notNull, collationIn(locale))}, id ${sql.raw(direction)}`;
      return differsByMarket ? sql`(${terms}) where ${inAnyOf([locale])}` : sql`(${terms})`;
    }),
  );
  // Filters compare texts in the root collation.
  const tailored = config.locales.filter((locale) => collationIn(locale) !== ROOT_COLLATION);
  const hasRootIndex = tailored.length === 0 || (!differsByMarket && tailored.length < config.locales.length);
  return hasRootIndex || !isFiltered ? ordering : [...ordering, sql`(${collated(column)}) where ${inAnyOf(tailored)}`];
}

/** Those of the table's indexes that only its stored rows need, or that a timeline has in another form. */
const NOT_COPIED = "^almanac_auto_|_(address|trash|asc|desc|scheduled_start_at|scheduled_end_at|event_id)$";

/** The indexes of relations, and those that the table's author has added for conditions of their own. */
async function copiedIndexes(db: Database, { tableName }: Resource): Promise<string[]> {
  const found = await db.execute<{ definition: string }>(sql`
    select substring(pg_get_indexdef(indexrelid) from ' (USING .*)$') as definition
    from pg_index join pg_class on pg_class.oid = indexrelid
    where indrelid = to_regclass(quote_ident(${tableName})) and indisvalid and not indisprimary and relname !~ ${NOT_COPIED}
    order by relname`);
  return found.map(({ definition }) => definition);
}

/** What follows `create index on` and the timeline's name. */
export async function timelineIndexes(db: Database, config: Config, resource: Resource): Promise<string[]> {
  const { table, searchFields, fields } = resource;
  const searched = (await hasTrigrams(db)) ? searchFields.filter((name) => name !== "id") : [];
  const wanted = [
    sql`(id)`,
    ...unique([...tableInfo(table).indexed, "updatedAt"]).flatMap((name) => orderIndexes(config, resource, name)),
    ...searched.map((name) => sql`using gin (${folded(columnOf(table, name))} gin_trgm_ops)`),
    ...fields
      .filter((field) => field.unique && !tableInfo(table).indexed.includes(field.name))
      .map(({ name }) => sql`(${collated(columnOf(table, name))})`),
  ];
  return [...wanted.map(indexText), ...(await copiedIndexes(db, resource))];
}

export const headlineOrderIndexes = (config: Config, resource: Resource): string[] =>
  [
    sql`(id)`,
    ...marketSortFields(resource).flatMap((name) => orderIndexes(config, resource, name, { isFiltered: false })),
  ].map(indexText);
