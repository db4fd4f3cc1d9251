import { and, is, isNull, or, type SQL, sql } from "drizzle-orm";
import { type PgColumn, PgTimestamp } from "drizzle-orm/pg-core";
import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { valueSchema } from "../../model/fields/kinds";
import { collationFor } from "../../model/localization/collation";
import { findField } from "../../model/resources/fields-of";
import { idSchema, instantSchema, textSchema } from "../../model/resources/value-schemas";
import type { Resource } from "../../model/types";
import { collated, isTextColumn } from "../../schema/ordering";
import type { Row } from "../../schema/row";
import { columnOf, systemColumns } from "../../schema/table-info";
import { type OrderBy, sortKeys } from "./list-query";
import { unbounded } from "./parse-filters";

/** A place means something only in the list that it is from. The locale decides the order of texts. */
const listName = ({ name }: Resource, orderBy: OrderBy, locale: string): string =>
  [name, locale, ...[orderBy ?? []].flat()].join();

/** Names a place in an order by the values there, so that rows which come and go before it move nothing. */
export function cursorAfter(resource: Resource, orderBy: OrderBy, locale: string, row: Row): string {
  const values = sortKeys(orderBy).map(({ name }) => row[name]);
  return Buffer.from(JSON.stringify([listName(resource, orderBy, locale), ...values])).toString("base64url");
}

function schemaOf(resource: Resource, name: string): z.ZodType {
  const field = unbounded(findField(resource, name));
  if (!field) return name === "id" ? idSchema : instantSchema;
  return isTextColumn(columnOf(resource.table, name)) ? textSchema(100_000).nullable() : valueSchema(field);
}

function readCursor(resource: Resource, orderBy: OrderBy, locale: string, cursor: string): unknown[] {
  const schema = z.tuple([
    z.literal(listName(resource, orderBy, locale)),
    ...sortKeys(orderBy).map(({ name }) => schemaOf(resource, name)),
  ]);
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, "base64url").toString())).slice(1);
  } catch {
    throw invalidField("cursor", say("This is not a cursor from a list with this order."));
  }
}

/** A `Date` drops the microseconds that a column's default may have written. They are looked up in the cursor's record. */
function exactValue({ table }: Resource, column: PgColumn, value: unknown, id: unknown): SQL {
  const given = sql`${sql.param(value, column)}`;
  if (!is(column, PgTimestamp) || (column.precision ?? 6) <= 3) return given;
  const isMeant = sql`${systemColumns(table).id} = ${id} and date_trunc('milliseconds', ${column}) = ${given}`;
  return sql`coalesce((select max(${column}) from ${table} where ${isMeant}), ${given})`;
}

/**
 * Selects the rows after a cursor, in one or two stretches that follow each other. Empty values come last, and in one
 * condition with the others they would keep the list from starting at its place in the index.
 */
export function stretchesAfter(
  resource: Resource,
  orderBy: OrderBy,
  locale: string,
  cursor: string,
): (SQL | undefined)[] {
  const values = readCursor(resource, orderBy, locale, cursor);
  const terms = sortKeys(orderBy).map(({ name, direction }, at) => {
    const column = columnOf(resource.table, name);
    const own = isTextColumn(column) ? collated(column, collationFor(resource, name, locale)) : sql`${column}`;
    const [value, beyond] = [
      values[at] === null ? undefined : exactValue(resource, column, values[at], values.at(-1)),
      sql.raw(direction === "asc" ? ">" : "<"),
    ];
    return {
      same: value ? sql`${own} = ${value}` : isNull(column),
      after: value ? sql`${own} ${beyond} ${value}` : sql`false`,
      from: value ? sql`${own} ${beyond}= ${value}` : isNull(column),
      empty: value && !column.notNull ? isNull(column) : undefined,
    };
  });
  const after = terms.reduceRight<SQL | undefined>(
    (later, term, at) => or(term.after, at > 0 ? term.empty : undefined, later && and(term.same, later)),
    undefined,
  );
  const [first] = terms;
  return [and(first?.from, after), ...(first?.empty ? [first.empty] : [])];
}
