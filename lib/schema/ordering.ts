import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";

export type Direction = "asc" | "desc";

export const isTextColumn = (column: PgColumn): boolean => ["PgText", "PgVarchar"].includes(column.columnType);

/** Unicode's root collation: order and letter case do not depend on the locale that the database was made with. */
export function collated(column: PgColumn): SQL {
  return sql`${column} collate "und-x-icu"`;
}

/** One term of an ORDER BY. Indexes are declared from the same term, which is what lets a list walk them. */
export function orderTerm(column: PgColumn, direction: Direction, nullable: boolean): SQL {
  const value = isTextColumn(column) ? collated(column) : sql`${column}`;
  if (direction === "asc") return sql`${value} asc`;
  return nullable ? sql`${value} desc nulls last` : sql`${value} desc`;
}
