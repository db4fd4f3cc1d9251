import { and, isNull, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { valueSchema } from "../fields/kinds";
import { collationFor } from "../localization/collation";
import { findField } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { idSchema, instantSchema, textSchema } from "../resources/value-schemas";
import { collated, isTextColumn } from "../schema/ordering";
import type { Row } from "../schema/row";
import { columnOf } from "../schema/table-info";
import { type OrderBy, sortKeys } from "./list-query";
import { unbounded } from "./parse-filters";

/** Names a place in an order by the values there, so that rows which come and go before it move nothing. */
export function cursorAfter(row: Row, orderBy: OrderBy): string {
  const values = sortKeys(orderBy).map(({ name }) => row[name]);
  return Buffer.from(JSON.stringify([[orderBy ?? []].flat().join(), ...values])).toString("base64url");
}

function schemaOf(resource: Resource, name: string): z.ZodType {
  const field = unbounded(findField(resource, name));
  if (!field) return name === "id" ? idSchema : instantSchema;
  return isTextColumn(columnOf(resource.table, name)) ? textSchema(100_000).nullable() : valueSchema(field);
}

function readCursor(resource: Resource, orderBy: OrderBy, cursor: string): unknown[] {
  const schema = z.tuple([
    z.literal([orderBy ?? []].flat().join()),
    ...sortKeys(orderBy).map(({ name }) => schemaOf(resource, name)),
  ]);
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, "base64url").toString())).slice(1);
  } catch {
    throw invalidField("cursor", say("This is not a cursor from a list with this order."));
  }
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
  const values = readCursor(resource, orderBy, cursor);
  const terms = sortKeys(orderBy).map(({ name, direction }, at) => {
    const column = columnOf(resource.table, name);
    const own = isTextColumn(column) ? collated(column, collationFor(resource, name, locale)) : sql`${column}`;
    const [value, beyond] = [
      values[at] === null ? undefined : sql.param(values[at], column),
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
