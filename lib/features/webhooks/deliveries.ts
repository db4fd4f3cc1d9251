import { randomUUID } from "node:crypto";
import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { requireRight } from "../../model/access/context";
import type { Context } from "../../model/types";
import { webhookDeliveries } from "../../schema/webhook-tables";
import { type Attempt, type DeliveryStatus, TEST_EVENT } from "../../schema/webhooks/vocabulary";
import { getEndpoint } from "./endpoints";
import { bodyOf } from "./payloads";

const { id, endpointId, type, resource, size, status, dueAt, attemptCount, attempts, body, createdAt, position } =
  webhookDeliveries;
const SUMMARY = { id, endpointId, type, resource, size, status, dueAt, attemptCount, createdAt };

type Summary = Pick<typeof webhookDeliveries.$inferSelect, keyof typeof SUMMARY>;
export type ListedDelivery = Summary & { lastAttempt: Attempt | null };
export type Delivery = Summary & { body: string; attempts: Attempt[] };

/** Newest first. */
export async function listDeliveries(
  context: Context,
  options: Paging & { endpointId: number; status?: DeliveryStatus },
): Promise<Page<ListedDelivery>> {
  requireRight(context, "manage-users");
  return fetchPage(options, ({ limit, offset }) =>
    context.db
      .select({ ...SUMMARY, lastAttempt: sql<Attempt | null>`${attempts} -> 0` })
      .from(webhookDeliveries)
      .where(and(eq(endpointId, options.endpointId), options.status && eq(status, options.status)))
      .orderBy(desc(position))
      .limit(limit)
      .offset(offset),
  );
}

export async function getDelivery(context: Context, deliveryId: string): Promise<Delivery> {
  requireRight(context, "manage-users");
  const [delivery] = z.uuid().safeParse(deliveryId).success
    ? await context.db
        .select({ ...SUMMARY, body, attempts })
        .from(webhookDeliveries)
        .where(eq(id, deliveryId))
    : [];
  if (!delivery) throw new AlmanacError("not-found", say("There is no delivery {id}.", { id: String(deliveryId) }));
  return delivery;
}

/** It takes the same way as any delivery, but is tried once. */
export async function sendTest(context: Context, to: number): Promise<void> {
  const endpoint = await getEndpoint(context, to);
  const now = context.now();
  await context.db.insert(webhookDeliveries).values({
    endpointId: endpoint.id,
    type: TEST_EVENT,
    size: 0,
    body: bodyOf(TEST_EVENT, now, { site: context.config.name }),
    isUrgent: true,
    dueAt: now,
    createdAt: now,
  });
}

/** Makes it due now, under the same id and with all its retries ahead of it again. */
export async function redeliver(context: Context, deliveryId: string): Promise<void> {
  const delivery = await getDelivery(context, deliveryId);
  const { enabled } = await getEndpoint(context, delivery.endpointId);
  if (!enabled && delivery.type !== TEST_EVENT)
    throw new AlmanacError("conflict", say("This webhook is off. Switch it on first."));
  const now = context.now();
  // One that is due may be under way, and a second job would send it twice at once.
  const isNotDue = sql`(${dueAt} is null or ${dueAt} > ${now.toISOString()}::timestamptz)`;
  await context.db
    .update(webhookDeliveries)
    .set({ status: "pending", dueAt: now, failureCount: 0, jobId: randomUUID() })
    .where(and(eq(id, delivery.id), isNotDue));
}
