import { eq } from "drizzle-orm";
import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { replan, waitingForEvent } from "../../content/drafts/plans";
import { recordRevisions } from "../../content/history/record-revisions";
import { checkRevision } from "../../content/writes/address";
import { updateRows } from "../../content/writes/store-rows";
import { inTransaction, lockAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { scheduledResources } from "../../model/config/find-resource";
import { marketOf } from "../../model/localization/markets";
import { HELD } from "../../model/publishing/held";
import { endOf, startOf } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { releaseTexts } from "../messages/events/follow-event";
import { type Event, EVENTS_TABLE } from "./event";
import { requireRightToRows, rowsOfEvent } from "./event-rows";
import { getEvent } from "./read-events";

export const fateSchema = z.object({
  rows: z
    .enum(["keep-dates", "offline"], say("This must be keep-dates or offline."))
    .optional()
    .describe("What becomes of its rows. Needed if it has any."),
});

export interface DeleteEventInput {
  id: number;
  /** What becomes of the event's rows: `keep-dates` or `offline`. Needed only if it has any. */
  rows?: string;
  revision?: number;
}

type Dates = Pick<Event, "scheduledStartAt" | "scheduledEndAt">;

/** A row has one window, so it keeps the instants that the event has in its own market. */
function datesIn({ config }: Context, event: Event, locale: string | undefined): Dates {
  const market = locale ? marketOf(config, locale) : undefined;
  const [scheduledStartAt = null, scheduledEndAt = null] = [startOf(event, market), endOf(event, market)].map((edge) =>
    Number.isFinite(edge) ? new Date(edge) : null,
  );
  return { scheduledStartAt, scheduledEndAt };
}

/** A table with no readiness to take away gets a window that has ended, or that was never open. */
function offline(resource: Resource, dates: Dates, now: Date): Values {
  if (resource.traits.visible) return { publishReady: false };
  if (endOf(dates) <= now.getTime()) return {};
  return startOf(dates) < now.getTime() ? { scheduledEndAt: now } : HELD;
}

export function deleteEvent(context: Context, input: DeleteEventInput): Promise<void> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "publish");
    const fate = parseInput(fateSchema, input).rows;
    await lockAllContent(tx);
    const event = await getEvent(tx, input.id, { lock: true });
    checkRevision(event, input.revision);
    await requireRightToRows(tx, event.id);

    for (const resource of scheduledResources(tx.config)) {
      const rows = await rowsOfEvent(tx.db, resource, event.id);
      if (rows.length > 0 && !fate) {
        const message = say(
          'Rows of {resource} follow "{event}". Say what becomes of them: rows=keep-dates or rows=offline.',
          { resource: resource.name, event: event.name },
        );
        throw new AlmanacError("conflict", message, [{ field: "rows", message }]);
      }
      for (const [locale, own] of groupBy(rows, (row) => row.locale)) {
        const dates = datesIn(tx, event, locale);
        const changes = { ...dates, eventId: null, ...(fate === "offline" && offline(resource, dates, tx.now())) };
        await updateRows(tx, resource, own, changes, "update");
      }
      for (const [locale, own] of groupBy(await waitingForEvent(tx.db, resource, event.id), (row) => row.locale))
        await replan(tx, resource, own, { ...datesIn(tx, event, locale), eventId: null });
    }
    await releaseTexts(tx, event, fate);
    await tx.db.delete(events).where(eq(events.id, event.id));
    await recordRevisions(tx, EVENTS_TABLE, "delete", [{ ...event, revision: event.revision + 1 }]);
  });
}
