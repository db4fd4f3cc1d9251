// Servers follow the messages by their log. A restore or plain SQL goes past the log, and leaves a new mark instead.
import { randomUUID } from "node:crypto";
import { inArray, sql } from "drizzle-orm";
import { storedSettings } from "../../schema/system-tables";
import { executePrepared } from "./compiled";
import type { Database } from "./database";

const RESTORE = "last-restore";

/** A trigger sets it, unless the transaction has turned `IS_LOGGING` on. */
export const UNLOGGED_EDIT = "last-unlogged-message-edit";
export const IS_LOGGING = "almanac.logs_messages";

/** Whenever this changes, whatever follows the log has to begin again. */
export async function unloggedEditsMark(db: Database): Promise<string> {
  const { name } = storedSettings;
  return JSON.stringify(
    await db
      .select()
      .from(storedSettings)
      .where(inArray(name, [RESTORE, UNLOGGED_EDIT]))
      .orderBy(name),
  );
}

/** For a write of messages that also writes their log. */
export async function asLoggedEdit(tx: Database, write: () => Promise<void>): Promise<void> {
  await executePrepared(tx, sql`select set_config(${IS_LOGGING}, 'on', true)`);
  await write();
  await executePrepared(tx, sql`select set_config(${IS_LOGGING}, 'off', true)`);
}

export async function noteRestore(tx: Database): Promise<void> {
  const value = { id: randomUUID() };
  await tx
    .insert(storedSettings)
    .values({ name: RESTORE, value })
    .onConflictDoUpdate({ target: storedSettings.name, set: { value } });
}
