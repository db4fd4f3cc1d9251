import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { type Patience, SocketWatch } from "./socket-watch";

/** A pool or a transaction: whatever takes one works inside the other. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

export interface Connection {
  db: Database;
  client: postgres.Sql;
  /** Whether a query may have failed for lack of a connection, since a moment by `performance.now()`. */
  wasLostSince: (moment: number) => boolean;
  close: () => Promise<void>;
}

export interface PoolSettings {
  max?: number;
  /** `false` for a pooler that cannot keep prepared statements. */
  prepare?: boolean;
  patience?: Patience;
}

/** The driver fails every query until its next attempt to connect, and by itself would put that off for up to 20 s. */
const RECONNECT_MS = 250;

export const databaseOn = (client: postgres.Sql): Database => drizzle(client, { casing: "snake_case" });

/** Opens no socket until the first query. */
export function connect(url: string, options: PoolSettings = {}): Connection {
  const watch = new SocketWatch(url, options.patience);
  const client = postgres(url, {
    max: options.max ?? 10,
    prepare: options.prepare ?? true,
    connect_timeout: 10,
    backoff: () => RECONNECT_MS / 1000,
    socket: watch.open,
    onnotice: () => {},
    // Drizzle parses dates from text, so their spelling must not depend on the server's settings.
    connection: { application_name: "almanac", TimeZone: "UTC", DateStyle: "ISO" },
  });
  void watch.watch(client);
  return {
    db: databaseOn(client),
    client,
    wasLostSince: (moment) => watch.lostAt > moment - 2 * RECONNECT_MS,
    close: async () => void (await Promise.all([watch.stop(), client.end({ timeout: 2 })])),
  };
}
