import { and, arrayContains, eq, is, isNull, or, SQL, sql } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { resourceOfTable } from "../config/find-resource";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { collationFor } from "../localization/collation";
import { containing, folded } from "../localization/fold";
import { scopeCondition } from "../publishing/live-query";
import { type ReadScope, relatedScope } from "../publishing/read-scope";
import { type Extent, rowSource } from "../publishing/sql-terms";
import { type Field, type FieldOfType, isSortable } from "../resources/field";
import { findField, namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { collated, isTextColumn, orderTerm } from "../schema/ordering";
import type { Values } from "../schema/row";
import { columnOf, systemColumns, tableInfo } from "../schema/table-info";

export const SORTABLE_SYSTEM_FIELDS = ["id", "createdAt", "updatedAt"];

export function sortableFields(resource: Resource): string[] {
  return [...namesOf(resource.fields.filter(isSortable)), ...SORTABLE_SYSTEM_FIELDS];
}

/** Turns `title` or `-releaseDate` into a total order, so that pages neither overlap nor skip. */
export function orderTerms(resource: Resource, orderBy: string | readonly string[] | undefined, locale: string): SQL[] {
  const keys = [orderBy ?? []].flat().map((key) => ({
    name: key.replace(/^-/, ""),
    direction: key.startsWith("-") ? ("desc" as const) : ("asc" as const),
  }));
  const allowed = sortableFields(resource);
  const unknown = keys.find(({ name }) => !allowed.includes(name));
  if (unknown)
    throw invalidField(
      "sort",
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown.name), list: allowed.join(", ") }),
    );
  return [...keys, { name: "id", direction: keys.at(-1)?.direction ?? "asc" }].map(({ name, direction }) => {
    const column = columnOf(resource.table, name);
    return orderTerm(column, direction, !column.notNull, collationFor(resource, name, locale));
  });
}

/** A list can stop at its limit only if an index has its order. Any other meets every row before it sorts. */
export function extentOf(resource: Resource, orderBy: string | readonly string[] = []): Extent {
  const [first = "id"] = [orderBy].flat();
  return ["id", "updatedAt", ...tableInfo(resource.table).indexed].includes(first.replace(/^-/, "")) ? "page" : "whole";
}

/** Matches rows that hold the text in one of the fields, whatever its letter case and accents. */
export function searchCondition(resource: Resource, fields: readonly string[], text = ""): SQL | undefined {
  const needle = text.trim();
  if (!needle) return undefined;
  if (needle.includes("\0")) return sql`false`;
  return or(
    ...fields.map((field) => sql`${folded(columnOf(resource.table, field))} like ${containing(needle.toWellFormed())}`),
  );
}

function relatesTo(
  engine: Engine,
  resource: Resource,
  field: FieldOfType<"relation">,
  id: number,
  scope: ReadScope,
): SQL {
  const column = columnOf(resource.table, field.name);
  const { table } = resourceOfTable(engine.config, field.table);
  const isLive = and(
    eq(systemColumns(table).id, id),
    scopeCondition(table, relatedScope(engine.config, scope), "page"),
  );
  const holdsId = field.many ? arrayContains(column, [id]) : eq(column, id);
  return sql`${holdsId} and exists (select from ${rowSource(table, scope.standIns)} where ${isLive})`;
}

function equals(engine: Engine, resource: Resource, field: Field, value: unknown, scope: ReadScope): SQL {
  const column = columnOf(resource.table, field.name);
  if (value === null) return field.type === "relation" && field.many ? sql`cardinality(${column}) = 0` : isNull(column);
  if (field.type === "relation") return relatesTo(engine, resource, field, Number(value), scope);
  // The collation changes nothing about equality, but it is the one that the indexes have.
  return isTextColumn(column) ? sql`${collated(column)} = ${value}` : eq(column, value);
}

/** Takes a Drizzle condition, or fields with the values that they must have. */
export function filterCondition(
  engine: Engine,
  resource: Resource,
  where: SQL | Values | undefined,
  scope: ReadScope,
): SQL | undefined {
  // In brackets, so that an OR in the caller's SQL cannot reach past the live rule.
  if (is(where, SQL)) return sql`(${where})`;
  const conditions = Object.entries(where ?? {}).map(([name, value]) => {
    if (value === undefined) return undefined;
    if (name === "id") return eq(systemColumns(resource.table).id, value);
    const field = findField(resource, name);
    if (!field) throw invalidField(name, say("There is no such field."));
    return equals(engine, resource, field, value, scope);
  });
  return and(...conditions);
}
