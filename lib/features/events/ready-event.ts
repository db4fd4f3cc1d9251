import { dropPlans, waitingForEvent } from "../../content/drafts/plans";
import { updateRows } from "../../content/writes/store-rows";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { canEditRow } from "../../model/access/row-rights";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import { makeTextsReady } from "../messages/events/follow-event";
import { following } from "./event";
import { rowsOfEvent } from "./event-rows";
import { getEvent } from "./read-events";

/** Marks ready all of an event's rows that the actor may publish without approval, and gives how many were not. */
export function makeEventReady(context: Context, input: { id: number }): Promise<number> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "publish");
    const event = await getEvent(tx, input.id);
    let count = 0;
    for (const resource of scheduledResources(tx.config).filter(({ needsApproval }) => !needsApproval)) {
      const waiting = (await rowsOfEvent(tx.db, resource, event.id)).filter(
        (row) => row.publishReady === false && canEditRow(tx, resource, { ...row, publishReady: true }),
      );
      count += (await updateRows(tx, resource, waiting, { publishReady: true }, "ready")).length;
      const held = (await waitingForEvent(tx.db, resource, event.id)).filter((row) => canEditRow(tx, resource, row));
      await dropPlans(tx, resource, held, await updateRows(tx, resource, held, following(event), "ready"));
      count += held.length;
    }
    return count + (tx.config.messages.approval ? 0 : await makeTextsReady(tx, event));
  });
}
