import { and, eq, is, SQL, sql } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { remembered } from "../../model/cache/cache";
import {
  isPlainScope,
  type ReadModes,
  type ReadScope,
  relatedScope,
  resolveScope,
} from "../../model/publishing/read-scope";
import { AT, type Extent } from "../../model/publishing/sql-terms";
import { isExternal, listSource } from "../../model/resources/record-source";
import { fromSource, type LiveSource, liveSource } from "../../model/timeline/live-source";
import type { Engine, Resource } from "../../model/types";
import { canonical, parseId, type Row, type Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { compiled } from "../../store/database/compiled";
import { standInsOf } from "../drafts/stand-ins";
import { stretchesAfter } from "./cursor";
import {
  extentOf,
  filterCondition,
  isShortNeedle,
  type OrderBy,
  orderTerms,
  searchCondition,
  searchLike,
} from "./list-query";
import { noteRead } from "./note-read";
import { fetchPage, type Page, type Paging } from "./paging";
import { asShown } from "./record-rows";
import { liveTargets, resolveRelations } from "./related";
import { resolveTexts } from "./resolve-texts";

export interface Selection extends ReadModes {
  where?: SQL | Values;
  search?: string;
}

export interface ListOptions extends Selection, Paging {
  orderBy?: OrderBy;
  include?: readonly string[];
  /** A cursor: the list begins after its row. */
  after?: string;
}

type Slice = { limit: number; offset: number };

async function openScope(engine: Engine, modes: ReadModes): Promise<ReadScope> {
  const scope = resolveScope(engine.config, modes, engine.now());
  return { ...scope, standIns: await standInsOf(engine, modes) };
}

/** Filters stand beside the live rule, not inside it: they see only the values that have won. */
function narrowed(
  engine: Engine,
  resource: Resource,
  selection: Selection,
  scope: ReadScope,
  extent: Extent,
): LiveSource {
  const source = liveSource(engine, resource, scope, extent);
  const where = and(
    filterCondition(engine, resource, selection.where, scope),
    searchCondition(resource, resource.searchFields, selection.search),
    source.where,
  );
  return { ...source, where };
}

/** The record that a selection asks for by id and by nothing else. `null` if it has no conditions at all. */
function askedId(where: Selection["where"] = {}): number | null | undefined {
  if (is(where, SQL)) return undefined;
  const names = Object.keys(where);
  return names.length === 0 ? null : names.length === 1 && typeof where.id === "number" ? where.id : undefined;
}

/** What visitors ask for most, as a query that is built once. `undefined` for anything else. */
function fetchCommon(
  engine: Engine,
  resource: Resource,
  options: ListOptions,
  scope: ReadScope,
  slice: Slice,
): Promise<unknown[]> | undefined {
  const { table, searchFields } = resource;
  const [id, search] = [askedId(options.where), options.search?.trim() ?? ""];
  if (
    id === undefined ||
    !isPlainScope(scope) ||
    options.after ||
    search.includes("\0") ||
    (search && searchFields.includes("id"))
  )
    return undefined;
  const isShort = isShortNeedle(search);
  const shape = JSON.stringify([scope.chain, id ? "one" : (options.orderBy ?? []), Boolean(search), isShort]);
  const build = (): PgSelect => {
    const source = liveSource(engine, resource, { ...scope, at: AT }, "page");
    const where = and(
      id ? eq(systemColumns(table).id, sql.placeholder("id")) : undefined,
      search ? searchLike(resource, searchFields, sql.placeholder("search"), isShort) : undefined,
      source.where,
    );
    const rows = engine.db.select(source.columns).from(source.from).where(where).$dynamic();
    // Without a limit to weigh, Postgres keeps one plan for every id.
    return id
      ? rows
      : rows
          .orderBy(...orderTerms(resource, options.orderBy, scope.locale))
          .limit(sql.placeholder("limit"))
          .offset(sql.placeholder("offset"));
  };
  // A common word is best found along the list's order, and a rare one through its index.
  const query = compiled(engine.db, resource, shape, build, { isPlannedEachTime: Boolean(search) });
  return id && slice.offset > 0
    ? Promise.resolve([])
    : query.execute({ ...slice, id, search: search.toWellFormed(), at: scope.at.toISOString() });
}

async function fetchAny(
  engine: Engine,
  resource: Resource,
  options: ListOptions,
  scope: ReadScope,
  { limit, offset }: Slice,
): Promise<unknown[]> {
  const { table } = resource;
  const severalRowsEach = scope.allVersions || scope.localeMode === "unscoped";
  const order = [
    ...orderTerms(resource, options.orderBy, scope.locale),
    ...(severalRowsEach ? [systemColumns(table).rowId] : []),
  ];
  const { columns, from, where } = narrowed(engine, resource, options, scope, extentOf(resource, options.orderBy));
  const rows: unknown[] = [];
  for (const stretch of options.after
    ? stretchesAfter(resource, options.orderBy, scope.locale, options.after)
    : [undefined]) {
    const query = engine.db.select(columns).from(from).where(and(stretch, where));
    if (rows.length < limit)
      rows.push(
        ...(await query
          .orderBy(...order)
          .limit(limit - rows.length)
          .offset(offset)),
      );
  }
  return rows;
}

/** Rows as a reader gets them: of what they point at, only what is live. */
async function resolved(
  engine: Engine,
  resource: Resource,
  rows: Row[],
  scope: ReadScope,
  include: readonly string[],
): Promise<Row[]> {
  return resolveTexts(engine, resource, await resolveRelations(engine, resource, rows, scope, include), scope);
}

export async function listRows(engine: Engine, resource: Resource, options: ListOptions = {}): Promise<Page<Row>> {
  const scope = await openScope(engine, options);
  const id = askedId(options.where);
  noteRead(engine, resource, options, id ? [id] : undefined);
  const page = await fetchPage(options, async (slice) => {
    if (!isExternal(resource)) {
      const found =
        fetchCommon(engine, resource, options, scope, slice) ?? fetchAny(engine, resource, options, scope, slice);
      return asShown(engine, resource, fromSource(await found), scope.standIns);
    }
    if (options.after)
      throw invalidField(
        "cursor",
        say("The records of {resource} are not in the database.", { resource: resource.name }),
      );
    return (await listSource(resource, options, slice)).rows;
  });
  return { ...page, items: await resolved(engine, resource, page.items, scope, options.include ?? []) };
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

export async function getRows(
  engine: Engine,
  resource: Resource,
  ids: readonly number[],
  options: ReadModes & Pick<ListOptions, "include"> = {},
): Promise<Row[]> {
  const scope = await openScope(engine, options);
  const wanted = unique(ids).filter((id) => parseId(String(id)) === id);
  const found = await liveTargets(engine, resource, wanted, relatedScope(engine.config, scope), true);
  const byId = new Map(
    (await resolved(engine, resource, found, scope, options.include ?? [])).map((row) => [row.id, row]),
  );
  return wanted.flatMap((id) => byId.get(id) ?? []);
}

/** Visits every matching row, so it is never done unasked, and a server keeps what is counted of the present. */
export async function countRows(engine: Engine, resource: Resource, selection: Selection = {}): Promise<number> {
  const scope = await openScope(engine, selection);
  const { where, search, at } = selection;
  const isKept = isPlainScope(scope) && !at && !is(where, SQL);
  const key = isKept
    ? canonical(["count", resource.name, scope.chain, where, search?.trim() && [search, resource.searchFields]])
    : undefined;
  return remembered(engine, key, async (noting) => {
    noteRead(noting, resource, selection);
    if (isExternal(resource)) return (await listSource(resource, selection)).total;
    const source = narrowed(noting, resource, selection, scope, "whole");
    return noting.db.$count(source.from, source.where);
  });
}
