import { and, eq } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { isGuarded, requireEmergency } from "../../content/approval/require-approval";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context, Resource } from "../../model/types";
import { eventTexts } from "../../schema/message-tables";
import { systemColumns } from "../../schema/table-info";
import { ofEvent } from "../messages/events/event-texts";
import type { Event } from "./event";

/** The resources that need approval and have a released row in an event, and `undefined` for such messages. */
export async function guardedInEvent(tx: Context, id: number): Promise<(Resource | undefined)[]> {
  const { config, db } = tx;
  const found: (Resource | undefined)[] = [];
  for (const resource of scheduledResources(config).filter(({ needsApproval }) => isGuarded(tx, needsApproval))) {
    const { eventId, publishReady } = systemColumns(resource.table);
    const isReleased = and(eq(eventId, id), resource.traits.visible ? eq(publishReady, true) : undefined);
    if ((await db.$count(resource.table, isReleased)) > 0) found.push(resource);
  }
  const isReady = and(ofEvent(id), eq(eventTexts.publishReady, true));
  return isGuarded(tx, config.messages.approval) && (await db.$count(eventTexts, isReady)) > 0
    ? [...found, undefined]
    : found;
}

/** What was approved for some dates is not approved for others. */
export async function guardEvent(tx: Context, { id, name }: Event): Promise<void> {
  for (const resource of await guardedInEvent(tx, id)) {
    const refusal = say('"{name}" holds approved content, so new dates need approval too. Ask for a review of them.', {
      name,
    });
    await requireEmergency(tx, { resource, refusal, changed: [{ name }] });
  }
}
