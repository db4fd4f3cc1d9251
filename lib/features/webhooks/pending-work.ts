import { type SQL, sql } from "drizzle-orm";
import { SOMEONE_LISTENS } from "../../content/outbox/note-writes";
import { scheduledResources } from "../../model/config/find-resource";
import type { Engine } from "../../model/types";
import { eventTexts, messageRevisions } from "../../schema/message-tables";
import { webhookCursor, webhookDeliveries, webhookEndpoints, webhookOutbox } from "../../schema/webhook-tables";
import { TEST_EVENT } from "../../schema/webhooks/vocabulary";
import { textHasEdge } from "./message-payload";
import { instant, recordsWithEdge } from "./record-happenings";

const UNDER_WAY_PER_ENDPOINT = 4;

export type PendingWork = { toCollect: boolean; toSend: boolean };

export interface DueAttempt {
  jobId: string;
  deliveryId: string;
}

/** An endpoint that is off keeps its deliveries for later, but can be tested. */
function isDue(now: Date): SQL {
  const { endpointId, dueAt, type } = webhookDeliveries;
  const { id, enabled } = webhookEndpoints;
  return sql`${endpointId} = ${id} and ${dueAt} <= ${instant(now)} and (${enabled} or ${type} = ${TEST_EVENT})`;
}

export async function hasEndpoints({ db }: Engine): Promise<boolean> {
  return (await db.execute(sql`select from ${webhookEndpoints} limit 1`)).length > 0;
}

/** All that an idle worker asks: one statement that only reads indexes. It gives nothing if there is no endpoint. */
export async function pendingWork({ db, config, now }: Engine): Promise<PendingWork | undefined> {
  const reachedAt = sql`(select ${webhookCursor.reachedAt} from ${webhookCursor})`;
  const sources = [
    sql`select from ${webhookOutbox}`,
    sql`select from ${webhookCursor}
      where ${webhookCursor.messageRevision} < (select max(${messageRevisions.id}) from ${messageRevisions})`,
    sql`select from ${eventTexts} where ${textHasEdge(reachedAt, instant(now()))}`,
    ...scheduledResources(config).map((resource) => recordsWithEdge(resource, reachedAt, instant(now()))),
  ].map((source) => sql`exists (${source})`);
  const [work] = await db.execute<PendingWork>(sql`
    select ${SOMEONE_LISTENS} and (${sql.join(sources, sql` or `)}) as "toCollect",
      exists (select from ${webhookEndpoints}, ${webhookDeliveries} where ${isDue(now())}) as "toSend"
    where exists (select from ${webhookEndpoints})`);
  return work;
}

/** The first few of each endpoint, those under way included, so that one that hangs cannot take up every sender. */
export async function dueAttempts({ db, now }: Engine): Promise<DueAttempt[]> {
  const { id, jobId, isUrgent, dueAt, position } = webhookDeliveries;
  const due = await db.execute<DueAttempt & Record<string, unknown>>(sql`
    select due.* from ${webhookEndpoints}, lateral (
      select ${id} as "deliveryId", ${jobId} as "jobId" from ${webhookDeliveries} where ${isDue(now())}
      order by ${isUrgent} desc, ${dueAt}, ${position} limit ${UNDER_WAY_PER_ENDPOINT}
    ) as due`);
  return [...due];
}
