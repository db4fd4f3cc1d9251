import { and, getTableColumns } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { resourceOfTable } from "../config/find-resource";
import { anyOf } from "../database/any-of";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { scopeCondition } from "../publishing/live-query";
import { type ReadScope, relatedScope } from "../publishing/read-scope";
import { rowSource } from "../publishing/sql-terms";
import type { FieldOfType } from "../resources/field";
import { namesOf } from "../resources/fields-of";
import { findInSource, isExternal } from "../resources/record-source";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { systemColumns } from "../schema/table-info";

export function relationFields(resource: Pick<Resource, "fields">): FieldOfType<"relation">[] {
  return resource.fields.filter((field) => field.type === "relation");
}

/** The ids that a relation's value holds, whether it is to one or to many. */
export function relatedIds(row: Values, field: string): number[] {
  return [row[field] ?? []].flat() as number[];
}

/** What each live record among the ids is to be replaced by: its row, or just its id. */
async function liveTargets(
  engine: Engine,
  target: Resource,
  ids: number[],
  scope: ReadScope,
  whole: boolean,
): Promise<Map<number, Row | number>> {
  if (ids.length === 0) return new Map();
  if (isExternal(target))
    return new Map((await findInSource(target, ids)).map((row) => [row.id, whole ? row : row.id]));
  const { table } = target;
  const { id } = systemColumns(table);
  const source = rowSource(table, scope.standIns);
  const where = and(anyOf(id, ids), scopeCondition(table, scope, "page"));
  if (!whole) {
    const live = await engine.db.select({ id }).from(source).where(where);
    return new Map(live.map((row) => [row.id as number, row.id as number]));
  }
  const rows = (await engine.db.select(getTableColumns(table)).from(source).where(where)) as Row[];
  return new Map((await resolveRelations(engine, target, rows, scope, [])).map((row) => [row.id, row]));
}

/** Leaves out related records that are not live, and swaps the ids of the included relations for rows. */
export async function resolveRelations(
  engine: Engine,
  resource: Resource,
  rows: Row[],
  scope: ReadScope,
  include: readonly string[],
): Promise<Row[]> {
  const fields = relationFields(resource);
  const unknown = include.find((name) => !namesOf(fields).includes(name));
  if (unknown !== undefined) {
    throw invalidField(
      "include",
      say("{unknown} is not a relation of {resource}.", { unknown: JSON.stringify(unknown), resource: resource.name }),
    );
  }
  let resolved = rows;
  for (const { name, table, many } of fields) {
    const ids = [...new Set(rows.flatMap((row) => relatedIds(row, name)))];
    const target = resourceOfTable(engine.config, table);
    const live = await liveTargets(engine, target, ids, relatedScope(engine.config, scope), include.includes(name));
    resolved = resolved.map((row) => {
      const found = relatedIds(row, name).flatMap((id) => live.get(id) ?? []);
      return { ...row, [name]: many ? found : (found[0] ?? null) };
    });
  }
  return resolved;
}
