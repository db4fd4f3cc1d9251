import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";

export type Direction = "asc" | "desc";

export const isTextColumn = (column: PgColumn): boolean => ["PgText", "PgVarchar"].includes(column.columnType);

/** Unicode's own order, which does not depend on the locale that the database was made with. */
export const ROOT_COLLATION = "und-x-icu";

export function collated(column: PgColumn, collation = ROOT_COLLATION): SQL {
  return sql`${column} collate ${sql.identifier(collation)}`;
}

/** One term of an ORDER BY. Indexes are declared from the same term, which is what lets a list walk them. */
export function orderTerm(column: PgColumn, direction: Direction, nullable: boolean, collation?: string): SQL {
  const value = isTextColumn(column) ? collated(column, collation) : sql`${column}`;
  if (direction === "asc") return sql`${value} asc`;
  return nullable ? sql`${value} desc nulls last` : sql`${value} desc`;
}
