import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import type { Context } from "../../model/types";
import type { Event } from "./event";
import { getEvent } from "./read-events";
import { updateEvent } from "./update-event";

/** Ends a running event at this instant. */
export function endEventNow(context: Context, input: { id: number; revision?: number }): Promise<Event> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    const { id, name, scheduledStartAt: start, scheduledEndAt: end } = await getEvent(tx, input.id, { lock: true });
    const now = tx.now();
    if (start && start >= now)
      throw new AlmanacError("conflict", say('"{name}" has not begun. Move it or delete it.', { name }));
    if (end && end <= now) throw new AlmanacError("conflict", say('"{name}" has ended already.', { name }));
    return updateEvent(tx, { id, revision: input.revision, values: { scheduledEndAt: now } });
  });
}
