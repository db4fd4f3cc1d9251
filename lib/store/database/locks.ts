import { sql } from "drizzle-orm";
import { executePrepared } from "./compiled";
import type { Database } from "./database";

/** Waits for an advisory lock, which the end of the transaction releases. */
export async function lockForTransaction(tx: Database, subject: string, id = 0): Promise<void> {
  await executePrepared(tx, sql`select pg_advisory_xact_lock(hashtext(${`almanac:${subject}`}), ${id}::integer)`);
}

/** The same lock, held together with others who share it, and against anyone who wants it alone. */
export async function shareLockForTransaction(tx: Database, subject: string): Promise<void> {
  await executePrepared(tx, sql`select pg_advisory_xact_lock_shared(hashtext(${`almanac:${subject}`}), 0)`);
}

/** For work that no request waits for. If its process is frozen halfway, Postgres ends it and frees its locks. */
export async function endIfAbandoned(tx: Database): Promise<void> {
  await tx.execute(sql`set local idle_in_transaction_session_timeout = '30s'`);
}
