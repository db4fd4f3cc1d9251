// A row's texts in SQL, by name or by path.
import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { holdsItems, nestedFields } from "../../model/fields/group/items";
import { ownsInSql } from "../../model/publishing/sql-terms";
import type { Field } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
import { CHANGED_PATHS, TEXT_AT } from "../../model/timeline/item-functions";
import type { Resource } from "../../model/types";
import { columnOf, type SystemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { literal, textArray } from "../../store/database/live-schema";

const listsWithTexts = ({ fields }: Resource): Field[] =>
  fields.filter((field) => holdsItems(field) && nestedFields([field]).some(({ translated }) => translated));

const headInSql = (path: SQLWrapper): SQL => sql`split_part(${path}, '.', 1)`;

export function textIn(resource: Resource, table: PgTable, path: SQLWrapper): SQL {
  const inList = (name: string): SQL =>
    sql`${sql.raw(TEXT_AT)}(${columnOf(table, name)}, (string_to_array(${path}, '.'))[2:])`;
  const cases = [
    ...resource.fields
      .filter(({ translated }) => translated)
      .map(({ name }) => sql`when ${name} then ${columnOf(table, name)}`),
    ...listsWithTexts(resource).map(({ name }) => sql`when ${name} then ${inList(name)}`),
  ];
  return cases.length > 0 ? sql`coalesce(case ${headInSql(path)} ${sql.join(cases, sql` `)} end, '')` : sql`null`;
}

export function ownsText(resource: Resource, row: SystemColumns, path: SQLWrapper): SQL {
  if (listsWithTexts(resource).length === 0) return ownsInSql(row, path);
  const changes = sql`(${row.ownItems} -> ${headInSql(path)})`;
  return sql`(${ownsInSql(row, headInSql(path))} and (${changes} is null or exists (
    select from unnest(${sql.raw(CHANGED_PATHS)}(${changes}, ${headInSql(path)})) as decided where starts_with(${path} || '.', decided || '.'))))`;
}

/** Selects the path of each text in a list, whose own path is `prefix`. */
function pathsIn(field: Field, list: SQL, prefix: SQL, depth = 1): SQL {
  const item = sql.raw(`item_${depth}`);
  const kinds = holdsItems(field) ? (field.blockTypes ?? [{ name: undefined, fields: field.fields }]) : [];
  const path = (name: string): SQL =>
    sql`${prefix} || '.' || coalesce(${item}.value ->> 'id', ${item}.ordinality::text) || ${sql.raw(literal(`.${name}`))}`;
  const parts = kinds.flatMap(({ name: type, fields }) => {
    const isOfKind = sql.raw(type === undefined ? "true" : `item_${depth}.value ->> 'type' = ${literal(type)}`);
    return fields.flatMap((inner) => {
      if (inner.translated) return sql`select ${path(inner.name)} where ${isOfKind}`;
      if (!nestedFields([inner]).some(({ translated }) => translated)) return [];
      const inside = pathsIn(inner, sql`${item}.value -> ${sql.raw(literal(inner.name))}`, path(inner.name), depth + 1);
      return sql`select name from (${inside}) as inside where ${isOfKind}`;
    });
  });
  return sql`select name from jsonb_array_elements(${list}) with ordinality as ${item},
    lateral (${sql.join(parts, sql` union all `)}) as texts (name)`;
}

/** For a `from` list: `field.name` is each text that a row of the table has. */
export function eachText(resource: Resource, table: PgTable): SQL {
  const own = sql.raw(`select unnest(${textArray(namesOf(resource.fields.filter(({ translated }) => translated)))})`);
  const inside = listsWithTexts(resource).map((field) =>
    pathsIn(field, sql`${columnOf(table, field.name)}`, sql.raw(literal(field.name))),
  );
  return sql`lateral (${sql.join([own, ...inside], sql` union all `)}) as field (name)`;
}

/** Whether a name or a path is one of the resource's texts, which an actor may not see all of. */
export const isTextOf = (resource: Resource, path: SQLWrapper): SQL =>
  anyOf(
    headInSql(path),
    namesOf([...resource.fields.filter(({ translated }) => translated), ...listsWithTexts(resource)]),
  );
