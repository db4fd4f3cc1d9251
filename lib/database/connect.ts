import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** A pool or a transaction: whatever takes one works inside the other. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

export interface Connection {
  db: Database;
  close: () => Promise<void>;
}

/** Opens no socket until the first query. */
export function connect(url: string, options: { max?: number } = {}): Connection {
  const client = postgres(url, {
    max: options.max ?? 10,
    connect_timeout: 10,
    onnotice: () => {},
    // Drizzle parses dates from text, so their spelling must not depend on the server's settings.
    connection: { application_name: "almanac", TimeZone: "UTC", DateStyle: "ISO" },
  });
  return { db: drizzle(client, { casing: "snake_case" }), close: () => client.end({ timeout: 2 }) };
}
