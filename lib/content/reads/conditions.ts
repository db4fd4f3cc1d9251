import { and, arrayOverlaps, eq, gt, gte, inArray, isNull, lt, lte, not, or, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { textInSql } from "../../base/rich-text/text-in-sql";
import { containing, folded } from "../../model/localization/fold";
import { type Field, filterKindOf, holdsList } from "../../model/resources/field";
import { findField } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import { collated, isTextColumn } from "../../schema/ordering";
import type { Values } from "../../schema/row";
import { columnOf } from "../../schema/table-info";
import type { KnownIds } from "./known-ids";

/** `null` asks for an empty field. For a list, a value is one that it holds. */
export interface Conditions<Value> {
  eq?: Value | null;
  ne?: Value | null;
  in?: readonly Value[];
  gt?: Value;
  gte?: Value;
  lt?: Value;
  lte?: Value;
  contains?: string;
}

export type Operator = keyof Conditions<unknown>;

const RANGES = { gt, gte, lt, lte };

export function operatorsOf(field: Field | undefined): Operator[] {
  const kind = field ? filterKindOf(field) : "range";
  if (!kind) return [];
  return [
    "eq",
    "ne",
    "in",
    ...(kind === "range" ? (["gt", "gte", "lt", "lte"] as const) : kind === "text" ? (["contains"] as const) : []),
  ];
}

function isOneOf(column: PgColumn, field: Field | undefined, values: readonly unknown[], knownIds?: KnownIds): SQL {
  if (values.length === 0) return sql`false`;
  if (field?.type === "relation" && knownIds) {
    const ids = knownIds.among(field, values.map(Number));
    return field.many ? sql`${column} && ${ids}` : sql`${column} = any(${ids})`;
  }
  if (field && holdsList(field)) return arrayOverlaps(column, [...values]);
  // The collation changes nothing about equality, but it is the one that the indexes have.
  if (isTextColumn(column)) return inArray(collated(column), [...values]);
  return values.length === 1 ? eq(column, values[0]) : inArray(column, [...values]);
}

function condition(
  column: PgColumn,
  field: Field | undefined,
  operator: Operator,
  value: unknown,
  knownIds?: KnownIds,
): SQL {
  const equals = (): SQL => {
    if (value !== null) return isOneOf(column, field, [value], knownIds);
    const holdsAny = field?.type === "relation" ? knownIds?.anyIn(field, column) : undefined;
    if (holdsAny) return not(holdsAny);
    return field && holdsList(field) ? sql`coalesce(cardinality(${column}), 0) = 0` : isNull(column);
  };
  if (operator === "eq") return equals();
  if (operator === "ne")
    return value === null ? not(sql`(${equals()})`) : (or(isNull(column), not(sql`(${equals()})`)) as SQL);
  if (operator === "in") return isOneOf(column, field, value as unknown[], knownIds);
  if (operator === "contains")
    return sql`${folded(field?.type === "richText" ? textInSql(column) : column)} like ${containing(String(value))}`;
  return RANGES[operator](column, value);
}

const isConditions = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !(value instanceof Date);

/** Takes fields, each with the value that it must have or with conditions. */
export function fieldConditions(resource: Resource, where: Values = {}, knownIds?: KnownIds): SQL | undefined {
  const conditions = Object.entries(where).flatMap(([name, given]) => {
    const field = findField(resource, name);
    if (!field && name !== "id" && given !== undefined) throw invalidField(name, say("There is no such field."));
    const allowed = operatorsOf(field);
    return Object.entries(isConditions(given) ? given : { eq: given }).map(([operator, value]) => {
      if (value === undefined) return undefined;
      if (!allowed.includes(operator as Operator))
        throw invalidField(name, say("This field cannot be filtered with “{operator}”.", { operator }));
      return condition(columnOf(resource.table, name), field, operator as Operator, value, knownIds);
    });
  });
  return and(...conditions);
}
