import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";

/** Like `inArray`, with one parameter however long the list is. */
export function anyOf(column: PgColumn | SQL, values: readonly number[] | readonly string[]): SQL {
  return sql`${column} = any(${sql.param(values)})`;
}
