import { and, desc, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { keepPlans } from "../../content/drafts/plans";
import { revisionsOf } from "../../content/history/row-history";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { referenceTo, sayRow } from "../../content/reads/row-reference";
import { holdBack } from "../../content/writes/hold-back";
import { updateEachRow } from "../../content/writes/store-rows";
import { mayJoin, nameNotAvailable, syncedValues } from "../../content/writes/synced-fields";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { requireEditRow } from "../../model/access/row-rights";
import { flag } from "../../model/contracts/schemas";
import { ownerOf, owns } from "../../model/inheritance/merge";
import { withTied } from "../../model/inheritance/ownership";
import { resolveLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import { changedValues, EVENT_WINDOW, pickValues, type Row, type Values } from "../../schema/row";
import { events, revisions } from "../../schema/system-tables";
import { type DeletionAddress, rowsOfDeletion } from "./deletions";

export interface RestoreInput extends DeletionAddress {
  /** Holds the rows back from visitors, whatever they were. */
  offline?: boolean;
}

export const restoreSchema = z.object({ offline: flag.optional().describe("Holds its rows back from visitors.") });

/** A row leaves its event for the trash, and joins it again where that is now. `undefined` if the event is gone. */
async function rejoinEvent(tx: Context, resource: Resource, row: Row): Promise<Values | undefined> {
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
  return event && { eventId, ...pickValues(event, EVENT_WINDOW) };
}

/** What a row must hold to agree with its version. What either side only inherits is left to follow by itself. */
function syncedWith(resource: Resource, row: Row, siblings: readonly Row[]): Values {
  const synced = Object.keys(syncedValues(resource, row));
  const model = siblings.find(({ ownFields }) => ownFields) ?? row;
  const owned = synced.filter((name) => !row.ownFields || owns(model, name));
  const values = owned.map((name) => [name, (ownerOf(siblings, name) ?? row)[name]]);
  if (!row.ownFields) return Object.fromEntries(values) as Values;
  const ownFields = withTied(resource, [...row.ownFields.filter((name) => !synced.includes(name)), ...owned]);
  return { ...Object.fromEntries(values), ownFields } as Values;
}

/** Takes a deletion back, all of it or none. A row that rejoins its version takes that version's synced values. */
export function restoreDeletion(context: Context, resource: Resource, input: RestoreInput): Promise<Row[]> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "delete", resource);
    const { offline } = parseInput(restoreSchema, input);
    const trashed = await rowsOfDeletion(tx, resource, input);
    const present = (await rowsOfRecords(tx, resource, [input.id])).get(input.id) ?? [];
    const planned: Row[] = [];
    const lostEvent: Row[] = [];
    for (const row of trashed) {
      requireEditRow(tx, resource, row);
      resolveLocale(tx.config, row.locale);
      const siblings = [...present, ...planned].filter(({ version }) => version === row.version);
      if (siblings.some(({ locale }) => locale === row.locale)) {
        const message = say("{row} has been created anew since. Delete the new one, or rename its version, first.", {
          row: sayRow(referenceTo(resource, row)),
        });
        throw new AlmanacError("conflict", message);
      }
      if (!mayJoin(tx, resource, siblings, row)) throw nameNotAvailable(row.version);
      const [sibling = row] = siblings;
      const schedule = resource.traits.schedule ? await rejoinEvent(tx, resource, row) : {};
      const shared = { ...syncedWith(resource, row, siblings), ...pickValues(sibling, ["versionOrder"]) };
      const restored = { ...row, deletedAt: null, ...shared, ...schedule };
      planned.push(restored);
      if (!schedule) lostEvent.push(restored);
    }

    const held = offline ? planned : lostEvent;
    const holds = holdBack(tx, resource, present, held);
    const writes = trashed.map((row, index) => {
      const restored = planned[index] as Row;
      return { row, values: changedValues(row, { ...restored, ...holds[held.indexOf(restored)] }) };
    });
    // In one write, since unique values are judged by all the locales of a record.
    const written = await updateEachRow(tx, resource, writes, "undelete");
    const heldRows = written.filter(({ rowId }) => held.some((row) => row.rowId === rowId));
    await keepPlans(tx, resource, heldRows, held, holds);
    return written;
  });
}
