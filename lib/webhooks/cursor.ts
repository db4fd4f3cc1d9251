import { sql } from "drizzle-orm";
import type { Context } from "../access/context";
import { lastRevision } from "../messages/backends/database";
import { webhookCursor, webhookEndpoints, webhookOutbox } from "../schema/webhook-tables";

export const SOMEONE_LISTENS = sql`exists (select from ${webhookEndpoints} where ${webhookEndpoints.enabled})`;

/** Writes are not noted while no endpoint is on, so the first one to come on starts from the present. */
export async function startCursorIfIdle(tx: Context): Promise<void> {
  const listening = await tx.db.execute(sql`select where ${SOMEONE_LISTENS}`);
  if (listening.length > 0) return;
  const present = { reachedAt: tx.now(), messageRevision: await lastRevision(tx) };
  await tx.db.insert(webhookCursor).values(present).onConflictDoUpdate({ target: webhookCursor.id, set: present });
  await tx.db.delete(webhookOutbox);
}
