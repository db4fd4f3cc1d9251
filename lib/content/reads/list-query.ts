import { eq, is, or, type Placeholder, SQL, sql } from "drizzle-orm";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { noteSubqueries } from "../../model/cache/subqueries";
import { collationFor } from "../../model/localization/collation";
import { containing, folded } from "../../model/localization/fold";
import { type ReadScope, relatedScope } from "../../model/publishing/read-scope";
import type { Extent } from "../../model/publishing/sql-terms";
import { isSortable } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
import { liveSource } from "../../model/timeline/live-source";
import type { Engine, Resource } from "../../model/types";
import { type Direction, orderTerm } from "../../schema/ordering";
import { parseId, type Values } from "../../schema/row";
import { columnOf, systemColumns, tableInfo } from "../../schema/table-info";
import { fieldConditions } from "./conditions";
import { type KnownIds, knownIds } from "./known-ids";
import { noteRead } from "./note-read";

export const SORTABLE_SYSTEM_FIELDS = ["id", "createdAt", "updatedAt"];

export function sortableFields(resource: Resource): string[] {
  return [...namesOf(resource.fields.filter(isSortable)), ...SORTABLE_SYSTEM_FIELDS];
}

export type OrderBy = string | readonly string[] | undefined;

/** Turns `title` or `-releaseDate` into a total order, so that pages neither overlap nor skip. */
export function sortKeys(orderBy: OrderBy): { name: string; direction: Direction }[] {
  const keys = [orderBy ?? []].flat().map((key) => ({
    name: key.replace(/^-/, ""),
    direction: key.startsWith("-") ? ("desc" as const) : ("asc" as const),
  }));
  return [...keys, { name: "id", direction: keys.at(-1)?.direction ?? "asc" }];
}

export function orderTerms(resource: Resource, orderBy: OrderBy, locale: string): SQL[] {
  const keys = sortKeys(orderBy);
  const allowed = sortableFields(resource);
  const unknown = keys.find(({ name }) => !allowed.includes(name));
  if (unknown)
    throw invalidField(
      "sort",
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown.name), list: allowed.join(", ") }),
    );
  return keys.map(({ name, direction }) => {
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
  const asId = fields.includes("id") ? eq(systemColumns(resource.table).id, parseId(needle) ?? 0) : undefined;
  return or(
    asId,
    searchLike(
      resource,
      fields.filter((field) => field !== "id"),
      needle.toWellFormed(),
      isShortNeedle(needle),
    ),
  );
}

/** It has no trigram. The index would then offer every row of every locale, each to be folded again. */
export const isShortNeedle = (needle: string): boolean => [...needle].length < 3;

export function searchLike(
  { table }: Resource,
  fields: readonly string[],
  needle: string | Placeholder,
  isShort: boolean,
): SQL | undefined {
  const texts = fields.map((field) => folded(columnOf(table, field)));
  return or(
    ...texts.map((text) =>
      isShort ? sql`strpos(${text}, ${folded(sql`${needle}::text`)}) > 0` : sql`${text} like ${containing(needle)}`,
    ),
  );
}

/** A related record that is not live is left out of a row, so filters do not see it there either. */
function liveIds(engine: Engine, scope: ReadScope): KnownIds {
  return knownIds(engine.config, (target, ids) => {
    noteRead(engine, target, scope, ids);
    return liveSource(engine, target, relatedScope(engine.config, scope), "page");
  });
}

/** Takes a Drizzle condition, or fields with the values that they must have. */
export function filterCondition(
  engine: Engine,
  resource: Resource,
  where: SQL | Values | undefined,
  scope: ReadScope,
): SQL | undefined {
  if (is(where, SQL)) noteSubqueries(engine, where);
  // In brackets, so that an OR in the caller's SQL cannot reach past the live rule.
  if (is(where, SQL)) return sql`(${where})`;
  return fieldConditions(resource, where, liveIds(engine, scope));
}
