import { and, countDistinct, getTableColumns, isNull, type SQL, sql } from "drizzle-orm";
import { requireRight } from "../../model/access/context";
import { requireViewLocale, viewableLocales, viewsAllLocales } from "../../model/access/locale-rights";
import { inViewableLocale, seenResource, seenRows } from "../../model/access/seen";
import { remembered } from "../../model/cache/cache";
import { resolveLocale } from "../../model/localization/locales";
import { marketOf } from "../../model/localization/markets";
import { headlineCondition } from "../../model/publishing/headline-query";
import { AT, type Extent } from "../../model/publishing/sql-terms";
import { findInSource, isExternal, listSource } from "../../model/resources/record-source";
import { headlineOrder } from "../../model/timeline/headline-order";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { compiled, PREPARED, type Prepared } from "../../store/database/compiled";
import { modeCondition, type TranslationMode } from "../translation/state-query";
import { fieldConditions } from "./conditions";
import { knownIds } from "./known-ids";
import { extentOf, orderTerms, searchCondition } from "./list-query";
import { noteRead } from "./note-read";
import { fetchPage, type Page, type Paging } from "./paging";
import { asShown } from "./record-rows";

export interface HeadlineOptions extends Paging {
  locale?: string;
  search?: string;
  orderBy?: string;
  ids?: readonly number[];
  mode?: TranslationMode;
  /** The name of one of the resource's scopes. */
  scope?: string;
  where?: Values;
}

const isNarrowed = ({ search, mode, scope, where = {} }: HeadlineOptions): boolean =>
  Boolean(search?.trim() || mode || scope || Object.keys(where).length > 0);

function viewedLocale(context: Context, options: HeadlineOptions): string {
  const locale = resolveLocale(context.config, options.locale);
  requireViewLocale(context, locale);
  return locale;
}

function condition(
  context: Context,
  resource: Resource,
  options: HeadlineOptions,
  extent: Extent,
  at: Date | SQL = context.now(),
): SQL | undefined {
  const { config } = context;
  const locale = viewedLocale(context, options);
  const market = marketOf(config, options.mode === "global" ? config.globalLocale : locale);
  const viewable = viewsAllLocales(context) ? undefined : viewableLocales(context);
  const scope = resource.admin.scopes.find(({ name }) => name === options.scope)?.where;
  const inScope = typeof scope === "function" ? scope(context) : scope;
  const related = knownIds(config, (target) => ({
    from: target.table,
    where: and(isNull(systemColumns(target.table).deletedAt), inViewableLocale(context, target)),
  }));
  return and(
    inScope && sql`(${inScope})`,
    fieldConditions(resource, options.where, related),
    options.mode && modeCondition(context, resource, options.mode, locale),
    options.ids && anyOf(systemColumns(resource.table).id, options.ids),
    searchCondition(resource, resource.admin.searchFields, options.search),
    headlineCondition(resource.table, market, at, extent, viewable),
  );
}

/** The list as it opens, and the titles of related records, as queries that are built once. */
function plainQuery(
  context: Context,
  resource: Resource,
  { ids, orderBy, ...options }: HeadlineOptions,
): Prepared<unknown[]> {
  const { db } = context;
  const { table } = resource;
  const locale = viewedLocale(context, options);
  const shape = JSON.stringify([
    "headlines",
    locale,
    viewsAllLocales(context) || viewableLocales(context),
    orderBy,
    Boolean(ids),
  ]);
  return compiled(db, resource, shape, () => {
    const terms = orderTerms(resource, orderBy, locale);
    // A rehearsal's writes are not compiled.
    const order = ids || context.isRehearsal ? undefined : headlineOrder(resource, orderBy, locale);
    const rows = db.select(getTableColumns(table)).from(table).$dynamic();
    return (order ? rows.innerJoin(order.table, order.on) : rows)
      .where(
        and(
          ids && sql`${systemColumns(table).id} = any(${sql.placeholder("ids")})`,
          condition(context, resource, { locale }, extentOf(resource, orderBy), AT),
        ),
      )
      .orderBy(...(order?.terms ?? terms))
      .limit(sql.placeholder("limit"))
      .offset(sql.placeholder("offset"));
  });
}

/** One row for each record, published or not: the winning row, else the next scheduled, else the newest. */
export async function listHeadlines(context: Context, given: Resource, options: HeadlineOptions): Promise<Page<Row>> {
  const resource = seenResource(context, given);
  if (isExternal(resource)) {
    return fetchPage(options, async (slice) =>
      seenRows(
        context,
        resource,
        options.ids ? await findInSource(resource, options.ids) : (await listSource(resource, options, slice)).rows,
      ),
    );
  }
  const shown = async (found: unknown[]): Promise<Row[]> =>
    seenRows(context, resource, await asShown(context, resource, found as Row[]));
  if (!isNarrowed(options)) {
    const values = { ids: options.ids, at: context.now().toISOString() };
    const plain = plainQuery(context, resource, options);
    return fetchPage(options, async (slice) => shown(await plain.execute({ ...values, ...slice })));
  }
  const query = context.db
    .select()
    .from(resource.table)
    .where(condition(context, resource, options, extentOf(resource, options.orderBy)))
    .orderBy(...orderTerms(resource, options.orderBy, resolveLocale(context.config, options.locale)));
  return fetchPage(options, async ({ limit, offset }) => shown(await query.limit(limit).offset(offset)));
}

async function countRecords(context: Context, resource: Resource): Promise<number> {
  const { table } = resource;
  const { id, deletedAt } = systemColumns(table);
  const [records] = await context.db
    .select({ count: countDistinct(id) })
    .from(table)
    .where(and(isNull(deletedAt), inViewableLocale(context, resource)));
  return records?.count ?? 0;
}

export async function countHeadlines(context: Context, given: Resource, options: HeadlineOptions): Promise<number> {
  const resource = seenResource(context, given);
  if (isExternal(resource)) return (await listSource(resource, options)).total;
  if (options.ids || isNarrowed(options))
    return context.db.$count(resource.table, condition(context, resource, options, "whole"));
  return remembered(context, JSON.stringify(["records", resource.name, viewableLocales(context)]), (noting) => {
    noteRead(noting, resource, {});
    return countRecords(context, resource);
  });
}

/** The ids of the records that match, up to a limit. */
export async function headlineIds(
  context: Context,
  given: Resource,
  options: HeadlineOptions,
  limit: number,
): Promise<number[]> {
  const resource = seenResource(context, given);
  if (isExternal(resource))
    return (await listSource(resource, options, { offset: 0, limit })).rows.map((row) => row.id);
  const { id } = systemColumns(resource.table);
  const rows = await context.db
    .select({ id })
    .from(resource.table)
    .where(condition(context, resource, options, "whole"))
    .limit(limit);
  return rows.map((row) => row.id as number);
}

/** The title of each of the records that is not in the trash. */
export async function titlesOf(
  context: Context,
  resource: Resource,
  ids: readonly number[],
  locale: string,
): Promise<Map<number, string>> {
  if (ids.length === 0) return new Map();
  const { items } = await listHeadlines(context, resource, { ids, locale, limit: ids.length });
  return new Map(items.map((row) => [row.id, String(row[resource.titleField] ?? "")]));
}

/** How many versions each of the records has. */
export async function versionCounts(
  context: Context,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, number>> {
  requireRight(context, "read", resource);
  if (!resource.traits.version) return new Map(ids.map((id) => [id, 1]));
  const { id, version, deletedAt } = systemColumns(resource.table);
  const counts = await context.db
    .select({ id, count: countDistinct(version) })
    .from(resource.table)
    .where(and(anyOf(id, ids), isNull(deletedAt), inViewableLocale(context, resource)))
    .groupBy(id)
    .prepare(PREPARED)
    .execute();
  return new Map(counts.map((record) => [record.id as number, record.count]));
}

/** Selects the `rowId` of every row of a list, in its order. */
export function headlineRowIds(context: Context, resource: Resource, options: HeadlineOptions): SQL {
  return context.db
    .select({ rowId: systemColumns(resource.table).rowId })
    .from(resource.table)
    .where(condition(context, resource, options, "whole"))
    .orderBy(...orderTerms(resource, options.orderBy, resolveLocale(context.config, options.locale)))
    .getSQL();
}
