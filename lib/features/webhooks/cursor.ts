import { sql } from "drizzle-orm";
import { SOMEONE_LISTENS } from "../../content/outbox/note-writes";
import type { Context } from "../../model/types";
import { webhookCursor, webhookOutbox } from "../../schema/webhook-tables";
import { lastRevision } from "../messages/backends/database";

/** Writes are not noted while no endpoint is on, so the first one to come on starts from the present. */
export async function startCursorIfIdle(tx: Context): Promise<void> {
  const listening = await tx.db.execute(sql`select where ${SOMEONE_LISTENS}`);
  if (listening.length > 0) return;
  const present = { reachedAt: tx.now(), messageRevision: await lastRevision(tx) };
  await tx.db.insert(webhookCursor).values(present).onConflictDoUpdate({ target: webhookCursor.id, set: present });
  await tx.db.delete(webhookOutbox);
}
