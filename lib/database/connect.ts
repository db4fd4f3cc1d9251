import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** A pool or a transaction: whatever takes one works inside the other. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

export interface Connection {
  db: Database;
  client: postgres.Sql;
  close: () => Promise<void>;
}

export interface PoolSettings {
  max?: number;
  /** `false` for a pooler that cannot keep prepared statements. */
  prepare?: boolean;
}

export const databaseOn = (client: postgres.Sql): Database => drizzle(client, { casing: "snake_case" });

/** Opens no socket until the first query. */
export function connect(url: string, options: PoolSettings = {}): Connection {
  const client = postgres(url, {
    max: options.max ?? 10,
    prepare: options.prepare ?? true,
    connect_timeout: 10,
    onnotice: () => {},
    // Drizzle parses dates from text, so their spelling must not depend on the server's settings.
    connection: { application_name: "almanac", TimeZone: "UTC", DateStyle: "ISO" },
  });
  return { db: databaseOn(client), client, close: () => client.end({ timeout: 2 }) };
}
