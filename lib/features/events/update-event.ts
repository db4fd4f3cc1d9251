import { eq } from "drizzle-orm";
import { recordRevisions } from "../../content/history/record-revisions";
import { noteEventMove } from "../../content/outbox/note-writes";
import { checkRevision } from "../../content/writes/address";
import { partialMark, settleRecords } from "../../content/writes/partial-rows";
import { only } from "../../content/writes/store-rows";
import { inTransaction, lockAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import { changedValues, EVENT_WINDOW, pickValues, type Row, type Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { announce } from "../../store/database/announce";
import { moveTexts } from "../messages/events/follow-event";
import { type Event, EVENTS_TABLE, parseEvent } from "./event";
import { requireRightToRows } from "./event-rows";
import { guardEvent } from "./guard-event";
import { getEvent } from "./read-events";

export interface UpdateEventInput {
  id: number;
  values: Values;
  revision?: number;
}

/** The window is the event's, not the rows': they get no new revision, and a form open on one stays valid. */
export async function moveRows(tx: Pick<Context, "config" | "db" | "now">, event: Event): Promise<void> {
  const { id } = event;
  await noteEventMove(tx, id);
  for (const resource of scheduledResources(tx.config)) {
    const { table, tableName } = resource;
    const moved = await tx.db
      .update(table)
      .set(pickValues(event, EVENT_WINDOW))
      .where(eq(systemColumns(table).eventId, id))
      .returning({ id: systemColumns(table).id, ...partialMark(resource) });
    await settleRecords(tx, resource, moved as Row[]);
    if (moved.length > 0) await announce(tx.db, tableName);
  }
  await moveTexts(tx, event);
}

/** Renames or moves an event. All its rows move in the same transaction. */
export function updateEvent(context: Context, input: UpdateEventInput): Promise<Event> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    // It reaches rows of its records that do not follow it.
    await lockAllContent(tx);
    const event = await getEvent(tx, input.id, { lock: true });
    checkRevision(event, input.revision);
    const changes = changedValues(event, parseEvent(tx.config, input.values, event));
    if (Object.keys(changes).length === 0) return event;

    await requireRightToRows(tx, event.id);
    const moves = EVENT_WINDOW.some((field) => field in changes);
    if (moves) await guardEvent(tx, event);

    const written = await tx.db
      .update(events)
      .set({ ...changes, revision: event.revision + 1, updatedAt: tx.now() })
      .where(eq(events.id, event.id))
      .returning();
    if (moves) await moveRows(tx, only(written));
    await recordRevisions(tx, EVENTS_TABLE, "update", written);
    return only(written);
  });
}
