import { and, desc, eq, isNull, lt, lte, or } from "drizzle-orm";
import type { Engine } from "../../model/types";
import { webhookDeliveries, webhookEndpoints } from "../../schema/webhook-tables";

const DAY_MS = 86_400_000;

/** Keeps each endpoint's log within its age and its length. What is still to be sent to one that is on always stays. */
export async function pruneDeliveries({ db, config, now }: Engine): Promise<void> {
  const { keepDays, keepDeliveries } = config.webhooks;
  const { endpointId, position, dueAt, createdAt } = webhookDeliveries;
  const isOld = lt(createdAt, new Date(now().getTime() - keepDays * DAY_MS));
  const endpoints = await db
    .select({ id: webhookEndpoints.id, enabled: webhookEndpoints.enabled })
    .from(webhookEndpoints);
  for (const { id, enabled } of endpoints) {
    const isOwn = eq(endpointId, id);
    const [surplus] = await db
      .select({ position })
      .from(webhookDeliveries)
      .where(isOwn)
      .orderBy(desc(position))
      .offset(keepDeliveries)
      .limit(1);
    const isSpent = and(isNull(dueAt), or(isOld, surplus && lte(position, surplus.position)));
    await db.delete(webhookDeliveries).where(and(isOwn, or(isSpent, enabled ? undefined : isOld)));
  }
}
