import { sql } from "drizzle-orm";
import type { Database } from "./database";
import { noteLocalWrite } from "./local-writes";

export const CHANGE_CHANNEL = "almanac_changes";

/** With more records than this, a change is announced for the whole table. */
export const MAX_ANNOUNCED_IDS = 50;

/** A notice that names no table makes every server drop all that it holds. */
export async function announceEverything(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_notify(${CHANGE_CHANNEL}, '{}')`);
}

/**
 * Tells this process at the commit, and all others through Postgres, that a table has changed. A content table has a
 * trigger for the latter, so that plain SQL is heard of too.
 */
export async function announce(tx: Database, table: string, ids?: readonly number[]): Promise<void> {
  noteLocalWrite(tx, { table, ids: ids && ids.length <= MAX_ANNOUNCED_IDS ? ids : undefined });
  if (table.startsWith("almanac_"))
    await tx.execute(sql`select pg_notify(${CHANGE_CHANNEL}, ${JSON.stringify({ table })})`);
}
