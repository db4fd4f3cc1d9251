import { and, sql } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { groupBy, unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { resourceOfTable } from "../../model/config/find-resource";
import {
  anyItemFields,
  blockTypeOf,
  holdsBlocks,
  holdsItems,
  itemFields,
  whenLeftOut,
} from "../../model/fields/group/items";
import { headOf } from "../../model/fields/group/paths";
import { isPlainScope, type ReadScope, relatedScope } from "../../model/publishing/read-scope";
import { AT } from "../../model/publishing/sql-terms";
import type { Field, FieldOfType } from "../../model/resources/field";
import { findInSource, isExternal } from "../../model/resources/record-source";
import { fromSource, liveSource } from "../../model/timeline/live-source";
import type { Engine, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { compiled } from "../../store/database/compiled";
import { noteRead } from "./note-read";
import { asShown } from "./record-rows";

export function relationFields(resource: Pick<Resource, "fields">): FieldOfType<"relation">[] {
  return resource.fields.filter((field) => field.type === "relation");
}

/** The ids that a relation's value holds, whether it is to one or to many. */
export function relatedIds(row: Values, field: string): number[] {
  return [row[field] ?? []].flat() as number[];
}

type Relation = FieldOfType<"relation">;

/** A relation in a row or in one of its items. `path` is how `include` names it: `authors`, or `blocks.books`. */
export interface RelationSlot {
  owner: Values;
  field: Relation;
  path: string;
}

/** By the path that `include` takes. Block types may each have a relation of the same name. */
export function relationsByPath(fields: readonly Field[]): { path: string; field: Relation }[] {
  return fields.flatMap((field) =>
    field.type === "relation"
      ? { path: field.name, field }
      : relationsByPath(anyItemFields(field)).map((inner) => ({ ...inner, path: `${field.name}.${inner.path}` })),
  );
}

export function relationSlots(fields: readonly Field[], owner: Values): RelationSlot[] {
  return fields.flatMap((field) => {
    if (field.type === "relation") return field.name in owner ? { owner, field, path: field.name } : [];
    const items = holdsItems(field) ? ((owner[field.name] ?? []) as Values[]) : [];
    const inside = items.flatMap((item) => relationSlots(itemFields(field, item), item));
    return inside.map((slot) => ({ ...slot, path: `${field.name}.${slot.path}` }));
  });
}

export const idsIn = (slots: readonly RelationSlot[]): number[] =>
  unique(slots.flatMap(({ owner, field }) => relatedIds(owner, field.name)));

/** Swaps a relation's ids for what is known of them, and leaves out the rest. */
export function keepRelated({ owner, field }: RelationSlot, known: (id: number) => unknown): void {
  const found = relatedIds(owner, field.name).flatMap((id) => known(id) ?? []);
  owner[field.name] = field.many ? found : (found[0] ?? null);
}

export const isIncluded = (include: readonly string[], path: string): boolean =>
  include.some((asked) => asked === path || asked.startsWith(`${path}.`));

export const MAX_INCLUDE_DEPTH = 3;

/** Of paths such as `authors.books`, what follows one name. */
export const pathsUnder = (paths: readonly string[], name: string): string[] =>
  paths.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : []));

export const headsOf = (paths: readonly string[]): string[] => paths.map((path) => path.split(".")[0] ?? "");

/** Checks the paths' depth and their first names. Their other names are for the related resources to check. */
export function checkInclude(resource: Resource, include: readonly string[]): void {
  const paths = relationsByPath(resource.fields).map(({ path }) => path);
  const stray = include.find((asked) => !paths.some((path) => isIncluded([asked], path)));
  const unknown = stray && (paths.some((path) => headOf(path) === headOf(stray)) ? stray : headOf(stray));
  if (unknown !== undefined)
    throw invalidField(
      "include",
      say("{unknown} is not a relation of {resource}.", { unknown: JSON.stringify(unknown), resource: resource.name }),
    );
  if (paths.some((path) => pathsUnder(include, path).some((rest) => rest.split(".").length >= MAX_INCLUDE_DEPTH)))
    throw invalidField("include", say("This is nested too deeply."));
}

/** The rows that are live among the ids: whole, or with only their ids. */
export async function liveTargets(
  engine: Engine,
  target: Resource,
  ids: number[],
  scope: ReadScope,
  whole: boolean,
): Promise<Row[]> {
  if (ids.length === 0) return [];
  noteRead(engine, target, scope, ids);
  if (isExternal(target)) return findInSource(target, ids);
  const { id } = systemColumns(target.table);
  const build = (): PgSelect => {
    const { columns, from, where } = liveSource(engine, target, { ...scope, at: AT }, "page");
    return engine.db
      .select(whole ? columns : { id })
      .from(from)
      .where(and(sql`${id} = any(${sql.placeholder("ids")})`, where))
      .$dynamic();
  };
  const query = isPlainScope(scope)
    ? compiled(engine.db, target, JSON.stringify(["related", scope.chain, whole]), build)
    : build();
  return asShown(engine, target, fromSource(await query.execute({ ids, at: scope.at.toISOString() })), scope.standIns);
}

/** A copy of a list as its types promise it: without blocks of a type that is gone, and with the fields that have come since. */
function asDeclared(field: Field, list: unknown): unknown {
  if (!Array.isArray(list)) return list;
  return (list as Values[])
    .filter((item) => !holdsBlocks(field) || blockTypeOf(field, item))
    .map((item) => {
      const declared = itemFields(field, item).flatMap((inner) => {
        const value = item[inner.name] ?? (holdsBlocks(field) ? whenLeftOut(inner) : undefined);
        return value === undefined ? [] : [[inner.name, holdsItems(inner) ? asDeclared(inner, value) : value]];
      });
      return { ...item, ...Object.fromEntries(declared) };
    });
}

/** An item that cannot do without its related record goes with it. */
function withoutOrphans(field: Field, list: unknown): unknown {
  if (!Array.isArray(list)) return list;
  return (list as Values[]).filter((item) => {
    const fields = itemFields(field, item);
    for (const inner of fields.filter(holdsItems)) item[inner.name] &&= withoutOrphans(inner, item[inner.name]);
    return !fields.some(({ type, required, name }) => type === "relation" && required && item[name] === null);
  });
}

/** Leaves out related records that are not live, and swaps the ids of the included relations for rows. It changes the rows. */
export async function resolveRelations(
  engine: Engine,
  resource: Resource,
  rows: Row[],
  scope: ReadScope,
  include: readonly string[],
): Promise<Row[]> {
  checkInclude(resource, include);
  for (const field of resource.fields.filter(holdsItems))
    for (const row of rows) row[field.name] = asDeclared(field, row[field.name]);
  const slots = rows.flatMap((row) => relationSlots(resource.fields, row));
  for (const own of groupBy(slots, ({ path, field }) => `${path} ${field.table}`).values()) {
    const [{ path, field }] = own;
    const [target, whole] = [resourceOfTable(engine.config, field.table), isIncluded(include, path)];
    const targets = await liveTargets(engine, target, idsIn(own), relatedScope(engine.config, scope), whole);
    if (whole) await resolveRelations(engine, target, targets, scope, pathsUnder(include, path));
    const live = new Map(targets.map((row) => [row.id, whole ? row : row.id]));
    for (const slot of own) keepRelated(slot, (id) => live.get(id));
  }
  for (const field of resource.fields.filter(holdsItems))
    for (const row of rows) row[field.name] = withoutOrphans(field, row[field.name]);
  return rows;
}
