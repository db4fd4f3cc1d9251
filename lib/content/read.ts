import { and, getTableColumns, type SQL } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { draftStandIns } from "../drafts/stand-ins";
import { scopeCondition } from "../publishing/live-query";
import { type ReadModes, type ReadScope, resolveScope } from "../publishing/read-scope";
import { type Extent, rowSource } from "../publishing/sql-terms";
import { isExternal, listSource } from "../resources/record-source";
import type { Resource } from "../resources/resource";
import { parseId, type Row, type Values } from "../schema/row";
import { systemColumns } from "../schema/table-info";
import { extentOf, filterCondition, orderTerms, searchCondition } from "./list-query";
import { fetchPage, type Page, type Paging } from "./paging";
import { resolveRelations } from "./related";

export interface Selection extends ReadModes {
  where?: SQL | Values;
  search?: string;
}

export interface ListOptions extends Selection, Paging {
  orderBy?: string | readonly string[];
  include?: readonly string[];
}

async function openScope(engine: Engine, modes: ReadModes): Promise<ReadScope> {
  const scope = resolveScope(engine.config, modes, engine.now());
  return { ...scope, standIns: modes.includeDrafts ? await draftStandIns(engine) : undefined };
}

/** Filters stand beside the live rule, not inside it: they see only the row that has won. */
function condition(
  engine: Engine,
  resource: Resource,
  selection: Selection,
  scope: ReadScope,
  extent: Extent,
): SQL | undefined {
  return and(
    filterCondition(engine, resource, selection.where, scope),
    searchCondition(resource, resource.searchFields, selection.search),
    scopeCondition(resource.table, scope, extent),
  );
}

export async function listRows(engine: Engine, resource: Resource, options: ListOptions = {}): Promise<Page<Row>> {
  const { table } = resource;
  const scope = await openScope(engine, options);
  const severalRowsEach = scope.allVersions || scope.localeMode === "unscoped";
  const order = [
    ...orderTerms(resource, options.orderBy, scope.locale),
    ...(severalRowsEach ? [systemColumns(table).rowId] : []),
  ];
  const query = engine.db
    .select(getTableColumns(table))
    .from(rowSource(table, scope.standIns))
    .where(condition(engine, resource, options, scope, extentOf(resource, options.orderBy)))
    .orderBy(...order);
  const page = await fetchPage(options, async (slice) =>
    isExternal(resource)
      ? (await listSource(resource, options, slice)).rows
      : ((await query.limit(slice.limit).offset(slice.offset)) as Row[]),
  );
  return { ...page, items: await resolveRelations(engine, resource, page.items, scope, options.include ?? []) };
}

export async function getRow(
  engine: Engine,
  resource: Resource,
  id: number,
  options: ReadModes & Pick<ListOptions, "include"> = {},
): Promise<Row | undefined> {
  if (parseId(String(id)) === undefined) return undefined;
  return (await listRows(engine, resource, { ...options, where: { id }, limit: 1 })).items[0];
}

/** Visits every matching row, so it is never done unasked. */
export async function countRows(engine: Engine, resource: Resource, selection: Selection = {}): Promise<number> {
  if (isExternal(resource)) return (await listSource(resource, selection)).total;
  const scope = await openScope(engine, selection);
  return engine.db.$count(
    rowSource(resource.table, scope.standIns),
    condition(engine, resource, selection, scope, "whole"),
  );
}
