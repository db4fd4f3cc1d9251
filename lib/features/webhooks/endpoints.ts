import { randomBytes } from "node:crypto";
import { desc, eq, getTableName, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { recordRevisions } from "../../content/history/record-revisions";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import type { Action } from "../../model/resources/write-action";
import type { Context } from "../../model/types";
import { parseId } from "../../schema/row";
import { webhookDeliveries, webhookEndpoints } from "../../schema/webhook-tables";
import type { DeliveryStatus } from "../../schema/webhooks/vocabulary";
import { lockForTransaction } from "../../store/database/locks";
import { startCursorIfIdle } from "./cursor";
import { type EndpointInput, parseEndpoint } from "./endpoint-input";
import { storedForm } from "./secrets";

/** Without its secrets. */
export type Endpoint = EndpointInput & { id: number; revision: number };

export interface ListedEndpoint extends Endpoint {
  /** The newest delivery that has been tried. */
  latest?: { status: DeliveryStatus; createdAt: Date };
}

const MAX_ENDPOINTS = 20;
const FORMER_SECRET_MS = 24 * 3_600_000;

const { id, name, url, events, resources, enabled, revision } = webhookEndpoints;
const SHOWN = { id, name, url, events, resources, enabled, revision };

const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

/** Changes take turns, so that two cannot both be the first to switch an endpoint on. */
function manage<Result>(context: Context, change: (tx: Context) => Promise<Result>): Promise<Result> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "manage-users");
    await lockForTransaction(tx.db, "webhook-endpoints");
    return change(tx);
  });
}

/** The log does not keep the URL, which often holds a key. */
function logChange(tx: Context, action: Action, { id, name, revision }: Endpoint): Promise<void> {
  return recordRevisions(tx, getTableName(webhookEndpoints), action, [{ id, name, revision }]);
}

async function storeChanges(
  tx: Context,
  endpoint: Endpoint,
  changes: PgUpdateSetSource<typeof webhookEndpoints>,
): Promise<void> {
  const written = await tx.db
    .update(webhookEndpoints)
    .set({ ...changes, revision: endpoint.revision + 1 })
    .where(eq(id, endpoint.id))
    .returning(SHOWN);
  await logChange(tx, "update", only(written));
}

export async function getEndpoint(context: Context, endpointId: number): Promise<Endpoint> {
  requireRight(context, "manage-users");
  const [endpoint] = await context.db
    .select(SHOWN)
    .from(webhookEndpoints)
    .where(eq(id, parseId(String(endpointId)) ?? 0));
  if (!endpoint) throw new AlmanacError("not-found", say("There is no webhook {id}.", { id: String(endpointId) }));
  return endpoint;
}

export async function listEndpoints(context: Context): Promise<ListedEndpoint[]> {
  requireRight(context, "manage-users");
  const { status, createdAt, endpointId, attemptCount, position } = webhookDeliveries;
  const latest = context.db
    .select({ status, createdAt })
    .from(webhookDeliveries)
    .where(sql`${endpointId} = ${id} and ${attemptCount} > 0`)
    .orderBy(desc(position))
    .limit(1)
    .as("latest");
  const found = await context.db
    .select({ ...SHOWN, status: latest.status, createdAt: latest.createdAt })
    .from(webhookEndpoints)
    .leftJoinLateral(latest, sql`true`)
    .orderBy(id);
  return found.map(({ status, createdAt, ...endpoint }) =>
    status && createdAt ? { ...endpoint, latest: { status, createdAt } } : endpoint,
  );
}

/** This is the one time that the secret is given out. */
export function createEndpoint(context: Context, input: EndpointInput): Promise<{ id: number; secret: string }> {
  return manage(context, async (tx) => {
    const values = parseEndpoint(tx.config, input);
    if ((await tx.db.$count(webhookEndpoints)) >= MAX_ENDPOINTS)
      throw new AlmanacError("conflict", say("A site can have at most {max} webhooks.", { max: MAX_ENDPOINTS }));
    await startCursorIfIdle(tx);
    const secret = newSecret();
    const stamps = { enabledAt: tx.now(), createdAt: tx.now() };
    const endpoint = only(
      await tx.db
        .insert(webhookEndpoints)
        .values({ ...values, ...stamps, secret: await storedForm(tx, secret) })
        .returning(SHOWN),
    );
    await logChange(tx, "create", endpoint);
    return { id: endpoint.id, secret };
  });
}

async function switchedTo(
  tx: Context,
  endpoint: Endpoint,
  enabled: boolean,
): Promise<{ enabled: boolean; enabledAt?: Date }> {
  if (!enabled || endpoint.enabled) return { enabled };
  await startCursorIfIdle(tx);
  return { enabled, enabledAt: tx.now() };
}

export function updateEndpoint(
  context: Context,
  seen: Pick<Endpoint, "id" | "revision">,
  input: EndpointInput,
): Promise<void> {
  return manage(context, async (tx) => {
    const endpoint = await getEndpoint(tx, seen.id);
    if (endpoint.revision !== seen.revision)
      throw new AlmanacError("conflict", say("Someone else has changed this webhook. Reload the page to see how."));
    const values = parseEndpoint(tx.config, input);
    await storeChanges(tx, endpoint, { ...values, ...(await switchedTo(tx, endpoint, values.enabled)) });
  });
}

/** Unlike an update, it works on an endpoint that no longer fits the configuration. */
export function setEndpointEnabled(context: Context, endpointId: number, isEnabled: boolean): Promise<void> {
  return manage(context, async (tx) => {
    const endpoint = await getEndpoint(tx, endpointId);
    await storeChanges(tx, endpoint, await switchedTo(tx, endpoint, isEnabled === true));
  });
}

/** Gives the new secret. The former one signs beside it for a day, so that the receiver misses nothing. */
export function rotateSecret(context: Context, endpointId: number): Promise<string> {
  return manage(context, async (tx) => {
    const secret = newSecret();
    await storeChanges(tx, await getEndpoint(tx, endpointId), {
      secret: await storedForm(tx, secret),
      formerSecret: sql`${webhookEndpoints.secret}`,
      formerSecretEndsAt: new Date(tx.now().getTime() + FORMER_SECRET_MS),
    });
    return secret;
  });
}

/** Its deliveries go with it. */
export function deleteEndpoint(context: Context, endpointId: number): Promise<void> {
  return manage(context, async (tx) => {
    const endpoint = await getEndpoint(tx, endpointId);
    await tx.db.delete(webhookEndpoints).where(eq(id, endpoint.id));
    await logChange(tx, "delete", { ...endpoint, revision: endpoint.revision + 1 });
  });
}
