import { and, countDistinct, isNull, type SQL } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import { anyOf } from "../database/any-of";
import { localeChain, resolveLocale } from "../localization/locales";
import { headlineCondition } from "../publishing/headline-query";
import type { Extent } from "../publishing/sql-terms";
import type { Resource } from "../resources/resource";
import type { Row } from "../schema/row";
import { systemColumns } from "../schema/table-info";
import { extentOf, orderTerms, searchCondition } from "./list-query";
import { fetchPage, type Page, type Paging } from "./paging";

export interface HeadlineOptions extends Paging {
  locale?: string;
  search?: string;
  orderBy?: string;
  ids?: readonly number[];
}

function condition(context: Context, resource: Resource, options: HeadlineOptions, extent: Extent): SQL | undefined {
  const chain = localeChain(context.config, resolveLocale(context.config, options.locale));
  return and(
    options.ids && anyOf(systemColumns(resource.table).id, options.ids),
    searchCondition(resource, resource.admin.searchFields, options.search),
    headlineCondition(resource.table, chain, context.now(), extent),
  );
}

/** One row for each record, published or not: the winning row, else the next scheduled, else the newest. */
export async function listHeadlines(
  context: Context,
  resource: Resource,
  options: HeadlineOptions,
): Promise<Page<Row>> {
  requireRight(context.actor, "read");
  const query = context.db
    .select()
    .from(resource.table)
    .where(condition(context, resource, options, extentOf(resource, options.orderBy)))
    .orderBy(...orderTerms(resource, options.orderBy));
  return fetchPage(options, async ({ limit, offset }) => (await query.limit(limit).offset(offset)) as Row[]);
}

export async function countHeadlines(context: Context, resource: Resource, options: HeadlineOptions): Promise<number> {
  requireRight(context.actor, "read");
  const { table } = resource;
  if (options.search?.trim() || options.ids)
    return context.db.$count(table, condition(context, resource, options, "whole"));
  const { id, deletedAt } = systemColumns(table);
  const [records] = await context.db
    .select({ count: countDistinct(id) })
    .from(table)
    .where(isNull(deletedAt));
  return records?.count ?? 0;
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
  requireRight(context.actor, "read");
  if (!resource.traits.version) return new Map(ids.map((id) => [id, 1]));
  const { id, version, deletedAt } = systemColumns(resource.table);
  const counts = await context.db
    .select({ id, count: countDistinct(version) })
    .from(resource.table)
    .where(and(anyOf(id, ids), isNull(deletedAt)))
    .groupBy(id);
  return new Map(counts.map((record) => [record.id as number, record.count]));
}
