import { sql } from "drizzle-orm";
import type { Database } from "../../store/database/database";

const LOCK = sql`hashtext('almanac:keep-originals'), 0`;

/** Until the session ends, a file that is deleted leaves its bytes in storage. A second caller waits for the first. */
export async function keepOriginals(session: Database): Promise<void> {
  await session.execute(sql`select pg_advisory_lock(${LOCK})`);
}

/** Ask after a file's entry is gone: a backup that begins later does not see the entry, and so needs no bytes. */
export async function areOriginalsKept(db: Database): Promise<boolean> {
  return (await db.execute(sql`select where pg_try_advisory_xact_lock_shared(${LOCK})`)).length === 0;
}
