import { sql } from "drizzle-orm";
import type { Database } from "../database/connect";

export const CHANGE_CHANNEL = "almanac_changes";

/** Tells listeners that a table has changed. Postgres delivers it on commit, once, and never after a rollback. */
export async function announce(tx: Database, tableName: string): Promise<void> {
  await tx.execute(sql`select pg_notify(${CHANGE_CHANNEL}, ${JSON.stringify({ table: tableName })})`);
}
