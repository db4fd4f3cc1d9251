import { randomUUID } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { Webhook } from "standardwebhooks";
import type { Engine } from "../../model/types";
import { webhookDeliveries, webhookEndpoints } from "../../schema/webhook-tables";
import { isAccepted, TEST_EVENT } from "../../schema/webhooks/vocabulary";
import type { DueAttempt } from "./pending-work";
import { type Answer, post } from "./post";
import { nextAttemptAt } from "./retries";
import { readSecret } from "./secrets";

const ATTEMPTS_KEPT = 20;

/** Gives nothing if the secret cannot be read. */
async function signedHeaders(
  engine: Engine,
  { secret, formerSecret, formerSecretEndsAt }: typeof webhookEndpoints.$inferSelect,
  { id, body }: typeof webhookDeliveries.$inferSelect,
  at: Date,
): Promise<Record<string, string> | undefined> {
  const current = await readSecret(engine, secret);
  if (!current) return undefined;
  const former =
    formerSecret && formerSecretEndsAt && at < formerSecretEndsAt && (await readSecret(engine, formerSecret));
  const secrets = former ? [current, former] : [current];
  return {
    "content-type": "application/json",
    "user-agent": "Almanac-Webhooks",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(at.getTime() / 1000)),
    "webhook-signature": secrets.map((key) => new Webhook(key).sign(id, at, body)).join(" "),
  };
}

/** Sends a delivery once and logs how that went. A job that has been overtaken does nothing. */
export async function attemptDelivery(
  engine: Engine,
  { deliveryId, jobId }: DueAttempt,
  signal: AbortSignal,
): Promise<void> {
  const { db, config, now } = engine;
  const isCurrent = and(eq(webhookDeliveries.id, deliveryId), eq(webhookDeliveries.jobId, jobId));
  const [found] = await db
    .select({ delivery: webhookDeliveries, endpoint: webhookEndpoints })
    .from(webhookDeliveries)
    .innerJoin(webhookEndpoints, eq(webhookEndpoints.id, webhookDeliveries.endpointId))
    .where(isCurrent);
  if (!found) return;
  const { delivery, endpoint } = found;
  const isTest = delivery.type === TEST_EVENT;
  if (!endpoint.enabled && !isTest) return;

  const [at, began] = [now(), performance.now()];
  const headers = await signedHeaders(engine, endpoint, delivery, at);
  const answer: Answer = !headers
    ? { failure: "locked-secret", excerpt: "" }
    : await post({
        url: endpoint.url,
        headers,
        body: delivery.body,
        allow: config.webhooks.allow,
        timeoutMs: config.webhooks.timeoutSeconds * 1000,
        signal,
      });
  // Cut short by a shutdown, which is not the receiver's fault. It is still due.
  if (signal.aborted && answer.failure) return;

  const { responseCode, failure, excerpt } = answer;
  const milliseconds = Math.round(performance.now() - began);
  const attempt = { at: at.toISOString(), milliseconds, responseCode, failure, excerpt };
  const isDelivered = isAccepted(answer);
  const failureCount = delivery.failureCount + (isDelivered ? 0 : 1);
  const dueAt = isDelivered || isTest ? undefined : nextAttemptAt(failureCount, answer, now());
  await db
    .update(webhookDeliveries)
    .set({
      status: isDelivered ? "delivered" : dueAt ? "pending" : "failed",
      dueAt: dueAt ?? null,
      jobId: randomUUID(),
      failureCount,
      attemptCount: delivery.attemptCount + 1,
      attempts: [attempt, ...delivery.attempts].slice(0, ATTEMPTS_KEPT),
    })
    .where(isCurrent);
}
