import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { inTransaction, lockAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { widestWindow } from "../../model/publishing/live-rule";
import type { Context } from "../../model/types";
import type { Event } from "./event";
import { getEvent } from "./read-events";
import { updateEvent } from "./update-event";

/** Ends a running event at this instant, in every market. One that followed their clocks is on one clock from then on. */
export function endEventNow(context: Context, input: { id: number; revision?: number }): Promise<Event> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    await lockAllContent(tx);
    const event = await getEvent(tx, input.id, { lock: true });
    const [{ id, name }, { start, end }, now] = [event, widestWindow(event), tx.now()];
    if (start >= now.getTime())
      throw new AlmanacError("conflict", say('"{name}" has not begun. Move it or delete it.', { name }));
    if (end <= now.getTime()) throw new AlmanacError("conflict", say('"{name}" has ended already.', { name }));
    const scheduledStartAt = Number.isFinite(start) ? new Date(start) : null;
    return updateEvent(tx, {
      id,
      revision: input.revision,
      values: { scheduledStartAt, scheduledEndAt: now, localTime: false },
    });
  });
}
