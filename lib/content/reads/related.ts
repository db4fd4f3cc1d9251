import { and, sql } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { resourceOfTable } from "../../model/config/find-resource";
import { isPlainScope, type ReadScope, relatedScope } from "../../model/publishing/read-scope";
import { AT } from "../../model/publishing/sql-terms";
import type { FieldOfType } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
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

export const MAX_INCLUDE_DEPTH = 3;

/** Of paths such as `authors.books`, what follows one name. */
export const pathsUnder = (paths: readonly string[], name: string): string[] =>
  paths.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : []));

export const headsOf = (paths: readonly string[]): string[] => paths.map((path) => path.split(".")[0] ?? "");

/** Checks the paths' depth and their first names. Their other names are for the related resources to check. */
export function checkInclude(resource: Resource, include: readonly string[]): void {
  const unknown = headsOf(include).find((name) => !namesOf(relationFields(resource)).includes(name));
  if (unknown !== undefined)
    throw invalidField(
      "include",
      say("{unknown} is not a relation of {resource}.", { unknown: JSON.stringify(unknown), resource: resource.name }),
    );
  if (include.some((path) => path.split(".").length > MAX_INCLUDE_DEPTH))
    throw invalidField("include", say("This is nested too deeply."));
}

/** The rows that are live among the ids: whole, or with only their ids. */
async function liveTargets(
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

/** Leaves out related records that are not live, and swaps the ids of the included relations for rows. It changes the rows. */
export async function resolveRelations(
  engine: Engine,
  resource: Resource,
  rows: Row[],
  scope: ReadScope,
  include: readonly string[],
): Promise<Row[]> {
  checkInclude(resource, include);
  const heads = headsOf(include);
  for (const { name, table, many } of relationFields(resource)) {
    const ids = [...new Set(rows.flatMap((row) => relatedIds(row, name)))];
    const [target, whole] = [resourceOfTable(engine.config, table), heads.includes(name)];
    const targets = await liveTargets(engine, target, ids, relatedScope(engine.config, scope), whole);
    if (whole) await resolveRelations(engine, target, targets, scope, pathsUnder(include, name));
    const live = new Map(targets.map((row) => [row.id, whole ? row : row.id]));
    for (const row of rows) {
      const found = relatedIds(row, name).flatMap((id) => live.get(id) ?? []);
      row[name] = many ? found : (found[0] ?? null);
    }
  }
  return rows;
}
