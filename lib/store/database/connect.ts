import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import type { Database } from "./database";
import { SMALLEST_POOL } from "./lanes";
import { databaseOn, withLanes } from "./pooled-database";
import { type Patience, SocketWatch } from "./socket-watch";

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

function open(url: string, watch: SocketWatch, options: postgres.Options<Record<string, never>>): postgres.Sql {
  const client = postgres(url, {
    connect_timeout: 10,
    backoff: () => RECONNECT_MS / 1000,
    socket: watch.open,
    onnotice: () => {},
    // Drizzle parses dates from text, so their spelling must not depend on the server's settings.
    connection: { application_name: "almanac", TimeZone: "UTC", DateStyle: "ISO" },
    ...options,
  });
  void watch.watch(client);
  return client;
}

function connectionOn(client: postgres.Sql, watch: SocketWatch): Connection {
  return {
    db: databaseOn(client),
    client,
    wasLostSince: (moment) => watch.lostAt > moment - 2 * RECONNECT_MS,
    close: async () => void (await Promise.all([watch.stop(), client.end({ timeout: 2 })])),
  };
}

/** A pool in which reads never wait for writers. It opens no socket until the first query. */
export function connect(url: string, { max = 10, prepare = true, patience }: PoolSettings = {}): Connection {
  const [watch, size] = [new SocketWatch(url, patience), Math.max(max, SMALLEST_POOL)];
  return connectionOn(withLanes(open(url, watch, { max: size, prepare }), size), watch);
}

/** Two connections for short statements in the background, which close when they are idle. */
export function connectAside(url: string): Connection {
  const watch = new SocketWatch(url);
  return connectionOn(open(url, watch, { max: 2, idle_timeout: 10, query_timeout: 30 }), watch);
}

/**
 * One connection, for locks and settings that belong to a session. It is never retired. If it is lost, every later
 * query fails: on a new one, the work would go on without its locks.
 */
export function connectSession(url: string): Connection {
  const watch = new SocketWatch(url);
  let isLost = false;
  const client = open(url, watch, {
    ...{ max: 1, max_lifetime: null, idle_timeout: 0, query_timeout: 0 },
    onclose: () => void (isLost = true),
    socket(...target: Parameters<SocketWatch["open"]>) {
      if (isLost) throw Object.assign(new Error("The connection to the database was lost"), { code: "ECONNRESET" });
      return watch.open(...target);
    },
  });
  return connectionOn(client, watch);
}

const SHED_MS = 2000;

/** Tries each idle connection, so that one which was closed while the process slept fails no request. */
export async function shedDeadConnections(client: Connection["client"]): Promise<void> {
  const tries = Array.from({ length: client.stats.idle }, () => client`select`);
  await Promise.race([Promise.allSettled(tries), sleep(SHED_MS, undefined, { ref: false })]);
}
