import { and, desc, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { type Context, requireRight } from "../access/context";
import { requireEditRow } from "../access/row-rights";
import { rowsOfRecords } from "../content/record-rows";
import { describeRow, referenceTo } from "../content/row-reference";
import { AlmanacError } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { revisionsOf } from "../history/row-history";
import { resolveLocale } from "../localization/locales";
import { only, updateRows } from "../operations/store-rows";
import { syncedValues } from "../operations/synced-fields";
import { withAllContent } from "../operations/with-record";
import type { Resource } from "../resources/resource";
import { pickValues, type Row, type Values, WINDOW } from "../schema/row";
import { events, revisions } from "../schema/system-tables";
import { type DeletionAddress, rowsOfDeletion } from "./deletions";

export interface RestoreInput extends DeletionAddress {
  /** Brings the rows back not ready, whatever they were. */
  offline?: boolean;
}

/** A row leaves its event for the trash, and joins it again where that is now. If the event is gone, so is the plan. */
async function rejoinEvent(tx: Context, resource: Resource, row: Row): Promise<Values> {
  const [last] = await tx.db
    .select({ state: revisions.state })
    .from(revisions)
    .where(
      and(
        revisionsOf(resource, row),
        lt(revisions.revision, row.revision),
        sql`${revisions.state} ->> 'deletedAt' is null`,
      ),
    )
    .orderBy(desc(revisions.id))
    .limit(1);
  const eventId = last?.state.eventId;
  if (typeof eventId !== "number") return {};
  const [event] = await tx.db.select().from(events).where(eq(events.id, eventId));
  if (event) return { eventId, ...pickValues(event, WINDOW) };
  return resource.traits.visible ? { publishReady: false } : {};
}

/** Takes a deletion back, all of it or none. A row that rejoins its version takes that version's synced values. */
export function restoreDeletion(context: Context, resource: Resource, input: RestoreInput): Promise<Row[]> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "delete", resource);
    const { offline } = parseInput(
      z.object({ offline: z.boolean(say("This must be true or false.")).optional() }),
      input,
    );
    const trashed = await rowsOfDeletion(tx, resource, input);
    const present = (await rowsOfRecords(tx.db, resource, [input.id])).get(input.id) ?? [];
    const restored: Row[] = [];
    for (const row of trashed) {
      requireEditRow(tx, resource, row);
      resolveLocale(tx.config, row.locale);
      const siblings = [...present, ...restored].filter(({ version }) => version === row.version);
      if (siblings.some(({ locale }) => locale === row.locale)) {
        const message = say("{row} has been created anew since. Delete the new one, or rename its version, first.", {
          row: describeRow(referenceTo(resource, row)),
        });
        throw new AlmanacError("conflict", message);
      }
      const [sibling = row] = siblings;
      const changes = {
        deletedAt: null,
        ...syncedValues(resource, sibling),
        ...pickValues(sibling, ["versionOrder"]),
        ...(resource.traits.schedule && (await rejoinEvent(tx, resource, row))),
        ...(offline && resource.traits.visible && { publishReady: false }),
      };
      restored.push(only(await updateRows(tx, resource, [row], changes, "undelete")));
    }
    return restored;
  });
}
