import { eq, max, not } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { errorCode } from "../../base/errors/error-code";
import { publicAddress } from "../../base/domains/addresses";
import { type PathOf, pathsFor } from "../../content/addresses/site-paths";
import type { Engine, Resource } from "../../model/types";
import { messageRevisions } from "../../schema/message-tables";
import { webhookCursor, webhookDeliveries, webhookEndpoints, webhookOutbox } from "../../schema/webhook-tables";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import { endIfAbandoned } from "../../store/database/locks";
import { messageBoundaryPayloads, messagePayload } from "./message-payload";
import { type Payload, recordPayloads } from "./payloads";
import { recordsAtBoundaries, takeHappenings } from "./record-happenings";
import type { Span } from "./replay-record";

type Listener = typeof webhookEndpoints.$inferSelect;

/** A round stays short, so that a boundary does not wait behind an import. */
const ENTRIES_PER_ROUND = 2000;
const SERIALIZATION_FAILURE = "40001";

async function addDeliveries({ db, now }: Engine, { id }: Listener, payloads: readonly Payload[]): Promise<void> {
  const rows = payloads.map((payload) => ({ ...payload, endpointId: id, dueAt: now(), createdAt: now() }));
  for (const batch of batches(rows, 8)) await db.insert(webhookDeliveries).values(batch);
}

async function collectRecords(
  tx: Engine,
  listeners: readonly Listener[],
  resource: Resource,
  written: readonly number[],
  span: Span,
): Promise<void> {
  const interested = listeners.filter(({ resources }) => resources?.includes(resource.name) ?? true);
  for (const ids of batches(unique([...(await recordsAtBoundaries(tx, resource, span)), ...written]), 1)) {
    const happenings = await takeHappenings(tx, resource, ids, span);
    const shown = happenings.flatMap(({ locales }) =>
      locales.flatMap(({ before, after }) => [before ?? {}, after ?? {}]),
    );
    const internal = await pathsFor(tx, resource, shown);
    const pathOf: PathOf = (...asked) => {
      const path = internal(...asked);
      return path && publicAddress(tx.config, path);
    };
    for (const listener of interested) {
      const wanted = happenings.filter(
        ({ type, at }) => listener.events.includes(type) && at >= listener.enabledAt.getTime(),
      );
      await addDeliveries(tx, listener, recordPayloads(resource, wanted, pathOf));
    }
  }
}

/** Gives the revision that it has reached. */
async function collectMessages(
  tx: Engine,
  listeners: readonly Listener[],
  revision: number,
  span: Span,
): Promise<number> {
  const interested = listeners.filter(({ events }) => events.includes("messages.updated"));
  for (const listener of interested) {
    const after = Math.max(span.after, listener.enabledAt.getTime() - 1);
    await addDeliveries(tx, listener, await messageBoundaryPayloads(tx, { ...span, after }));
  }
  const [latest] = await tx.db.select({ id: max(messageRevisions.id) }).from(messageRevisions);
  if (!latest?.id || latest.id <= revision) return revision;
  for (const listener of interested)
    await addDeliveries(tx, listener, await messagePayload(tx, revision, listener.enabledAt));
  return latest.id;
}

async function collectRound(tx: Engine): Promise<boolean> {
  const { db, config } = tx;
  await endIfAbandoned(db);
  const [cursor] = await db.select().from(webhookCursor).for("update", { skipLocked: true });
  if (!cursor) return false;
  const after = cursor.reachedAt.getTime();
  // Another instance's clock may be ahead of this one.
  const span = { after, upTo: Math.max(after, tx.now().getTime()) };
  const listeners = await db.select().from(webhookEndpoints).where(eq(webhookEndpoints.enabled, true));
  const { id, tableName, recordId } = webhookOutbox;
  const oldest = await db.select({ tableName, recordId }).from(webhookOutbox).orderBy(id).limit(ENTRIES_PER_ROUND);

  for (const resource of config.resources) {
    const written = oldest.filter((entry) => entry.tableName === resource.tableName).map((entry) => entry.recordId);
    await collectRecords(tx, listeners, resource, written, span);
  }
  const registered = config.resources.map((resource) => resource.tableName);
  if (oldest.some((entry) => !registered.includes(entry.tableName)))
    await db.delete(webhookOutbox).where(not(anyOf(tableName, registered)));

  const messageRevision = await collectMessages(tx, listeners, cursor.messageRevision, span);
  await db.update(webhookCursor).set({ reachedAt: new Date(span.upTo), messageRevision });
  return oldest.length === ENTRIES_PER_ROUND;
}

/**
 * Turns writes, passed boundaries and message edits into deliveries, and says whether more may be waiting. It is one
 * transaction that holds the cursor, so each event is collected once, whoever dies and however many instances try.
 */
export async function collectDeliveries(engine: Engine): Promise<boolean> {
  try {
    return await engine.db.transaction((db) => collectRound({ ...engine, db }), { isolationLevel: "repeatable read" });
  } catch (error) {
    // Another instance has just had its turn, or an endpoint has just been deleted.
    if (errorCode(error) === SERIALIZATION_FAILURE) return true;
    throw error;
  }
}
