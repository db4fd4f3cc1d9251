import { recordRevisions } from "../../content/history/record-revisions";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import type { Context } from "../../model/types";
import type { Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { type Event, EVENTS_TABLE, parseEvent } from "./event";

export function createEvent(context: Context, input: Values): Promise<Event> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    const values = { ...parseEvent(tx.config, input), createdAt: tx.now(), updatedAt: tx.now() };
    const written = await tx.db.insert(events).values(values).returning();
    await recordRevisions(tx, EVENTS_TABLE, "create", written);
    return only(written);
  });
}
