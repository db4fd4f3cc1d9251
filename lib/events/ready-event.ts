import { type Context, requireRight } from "../access/context";
import { requireEditRow } from "../access/row-rights";
import { updateRows } from "../operations/store-rows";
import { withAllContent } from "../operations/with-record";
import { scheduledResources } from "./event";
import { rowsOfEvent } from "./event-rows";
import { getEvent } from "./read-events";

/** Marks all of an event's rows ready, and gives how many were not. */
export function makeEventReady(context: Context, input: { id: number }): Promise<number> {
  return withAllContent(context, async (tx) => {
    requireRight(tx.actor, "publish");
    const event = await getEvent(tx, input.id);
    let count = 0;
    for (const resource of scheduledResources(tx.config)) {
      const waiting = (await rowsOfEvent(tx.db, resource, event.id)).filter((row) => row.publishReady === false);
      for (const row of waiting) requireEditRow(tx, row);
      count += (await updateRows(tx, resource, waiting, { publishReady: true }, "ready")).length;
    }
    return count;
  });
}
