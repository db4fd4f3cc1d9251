import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Database } from "./database";

export interface Prepared<Result> {
  execute(values: Record<string, unknown>): Promise<Result>;
}

/** Drizzle prepares a query that has any name, and postgres.js then tells statements apart by their text. */
export const PREPARED = "almanac";

const MAX_SHAPES = 300;
const shapes = new WeakMap<Database, WeakMap<object, Map<string, Prepared<unknown>>>>();

/**
 * Building a live query takes Drizzle longer than Postgres takes to run it. So a query is built once for each shape, with
 * placeholders for what varies, and prepared. `owner` and `shape` together must say all that `build` depends on.
 */
export function compiled<Result>(
  db: Database,
  owner: object,
  shape: string,
  build: () => { prepare(name: string): Prepared<Result> },
  /** For a query whose best plan depends on its values. Postgres would soon settle on one for a prepared statement. */
  { isPlannedEachTime = false } = {},
): Prepared<Result> {
  const owners = shapes.get(db) ?? new WeakMap<object, Map<string, Prepared<unknown>>>();
  const known = owners.get(owner) ?? new Map<string, Prepared<unknown>>();
  let query = known.get(shape);
  if (!query) {
    // Postgres keeps a prepared statement for as long as the connection lasts, so their number has an end.
    const hasRoom = known.size < MAX_SHAPES;
    query = build().prepare((hasRoom && !isPlannedEachTime ? PREPARED : undefined) as string);
    if (hasRoom) shapes.set(db, owners.set(owner, known.set(shape, query)));
  }
  return query as Prepared<Result>;
}

const dialect = new PgDialect({ casing: "snake_case" });

/** For a statement whose text is always the same: prepared, it takes one round trip in place of two. */
export async function executePrepared(db: Database, statement: SQL): Promise<void> {
  await db._.session.prepareQuery(dialect.sqlToQuery(statement), undefined, PREPARED, false).execute();
}

/** For a statement that has no parameters. */
export const sqlText = (statement: SQL): string => dialect.sqlToQuery(statement).sql;

/** An index names its columns without their table. */
export const indexText = (definition: SQL): string => dialect.sqlToQuery(definition, "indexes").sql;
