import { isNotNull, sql } from "drizzle-orm";
import type { Context } from "../../model/types";
import { webhookCursor, webhookDeliveries, webhookOutbox } from "../../schema/webhook-tables";
import { lastRevision } from "../messages/backends/database";

/** Goes on from the present. Deliveries that were waiting count as failed, so they can still be sent again by hand. */
export async function skipBacklog(tx: Context): Promise<void> {
  await tx.db.update(webhookCursor).set({ reachedAt: tx.now(), messageRevision: await lastRevision(tx) });
  await tx.db.delete(webhookOutbox);
  await tx.db
    .update(webhookDeliveries)
    // A new id disowns a job that is still in the queue.
    .set({ status: "failed", dueAt: null, jobId: sql`gen_random_uuid()` })
    .where(isNotNull(webhookDeliveries.dueAt));
}
