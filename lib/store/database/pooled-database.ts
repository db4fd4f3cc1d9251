import { drizzle } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import type { Database } from "./database";
import { Lanes } from "./lanes";

/** Next has its own copy of this module, and both share the client's lanes. */
const LANES: unique symbol = Symbol.for("almanac.lanes");

type Client = postgres.Sql & { [LANES]?: Lanes };

const QUERY = /^[\s(]*(?:select|with|explain|show|values|table)\b/i;
const LOCKING = /\b(?:insert\s+into|delete\s+from|update(?:\s|$)|for\s+(?:key\s+)?share|pg_advisory_)/i;

export function withLanes(client: Client, poolSize: number): postgres.Sql {
  return Object.assign(client, { [LANES]: new Lanes(poolSize) });
}

/** The driver queues several statements on one connection, so one that may wait for a lock gets its own. */
function reservingForWrites(client: postgres.Sql, lanes: Lanes): postgres.Sql {
  const unsafe = (...query: Parameters<postgres.Sql["unsafe"]>): unknown => {
    if (QUERY.test(query[0]) && !LOCKING.test(query[0])) return client.unsafe(...query);
    const run = (asValues: boolean): Promise<unknown> =>
      lanes.statement(async () => {
        const own = await client.reserve();
        try {
          return await (asValues ? own.unsafe(...query).values() : own.unsafe(...query));
        } finally {
          own.release();
        }
      });
    // All that Drizzle does with a query.
    const then: Promise<unknown>["then"] = (resolve, reject) => run(false).then(resolve, reject);
    return { then, values: () => run(true) };
  };
  return new Proxy(client, { get: (target, name) => (name === "unsafe" ? unsafe : Reflect.get(target, name)) });
}

/** Drizzle over a client. On a pool, its writes keep to their lanes. */
export function databaseOn(client: Client): Database {
  const lanes = client[LANES];
  const db: Database = drizzle(lanes ? reservingForWrites(client, lanes) : client, { casing: "snake_case" });
  if (!lanes) return db;
  const begin = db.transaction.bind(db);
  db.transaction = (work, config) => lanes.transaction(config?.accessMode === "read only", () => begin(work, config));
  return db;
}
