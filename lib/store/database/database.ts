import type { PgDatabase } from "drizzle-orm/pg-core";
import type { PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";

/** A pool or a transaction: whatever takes one works inside the other. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;
