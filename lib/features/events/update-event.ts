import { eq } from "drizzle-orm";
import { recordRevisions } from "../../content/history/record-revisions";
import { noteEventMove } from "../../content/outbox/note-writes";
import { checkRevision } from "../../content/writes/address";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import { changedValues, type Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { announce } from "../../store/database/announce";
import { type Event, EVENTS_TABLE, parseEvent } from "./event";
import { requireRightToRows } from "./event-rows";
import { getEvent } from "./read-events";

export interface UpdateEventInput {
  id: number;
  values: Values;
  revision?: number;
}

/** The window is the event's, not the rows': they get no new revision, and a form open on one stays valid. */
async function moveRows(tx: Context, { id, scheduledStartAt, scheduledEndAt }: Event): Promise<void> {
  await noteEventMove(tx, id);
  for (const { table, tableName } of scheduledResources(tx.config)) {
    const { count } = await tx.db
      .update(table)
      .set({ scheduledStartAt, scheduledEndAt })
      .where(eq(systemColumns(table).eventId, id));
    if (count > 0) await announce(tx.db, tableName);
  }
}

/** Renames or moves an event. All its rows move in the same transaction. */
export function updateEvent(context: Context, input: UpdateEventInput): Promise<Event> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    const event = await getEvent(tx, input.id, { lock: true });
    checkRevision(event, input.revision);
    const changes = changedValues(event, parseEvent(input.values, event));
    if (Object.keys(changes).length === 0) return event;

    await requireRightToRows(tx, event.id);

    const written = await tx.db
      .update(events)
      .set({ ...changes, revision: event.revision + 1, updatedAt: tx.now() })
      .where(eq(events.id, event.id))
      .returning();
    if ("scheduledStartAt" in changes || "scheduledEndAt" in changes) await moveRows(tx, only(written));
    await recordRevisions(tx, EVENTS_TABLE, "update", written);
    return only(written);
  });
}
