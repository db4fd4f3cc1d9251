import { groupBy } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { asPlanned, dropPlans } from "../../content/drafts/plans";
import { requireRecords, selectedRecords } from "../../content/reads/record-rows";
import {
  addHeldRows,
  type Addition,
  freeVersionName,
  inheriting,
  requireCreateRow,
} from "../../content/writes/new-row";
import { only, updateRows } from "../../content/writes/store-rows";
import { isOpenVersion, versionCopies } from "../../content/writes/version-copies";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { viewableRows } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { INHERIT } from "../../model/contracts/schemas";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { type Event, following } from "./event";
import { getEvent } from "./read-events";

export interface Added {
  /** How many records got rows, and how many rows that made. */
  records: number;
  rows: number;
}

/** The name of a record's version that follows the event, or of the one that it would get. */
export function versionInEvent(rows: readonly Row[], event: Event): string {
  return rows.find(({ eventId }) => eventId === event.id)?.version ?? freeVersionName(rows, event.name);
}

/** `planned` has the same rows, with those that are held back in the event that they wait for. */
function additionFor(
  tx: Context,
  resource: Resource,
  event: Event,
  rows: Row[],
  planned: Row[],
  inherit = false,
): Addition {
  // A version that the actor sees comes before one that they do not.
  const joined = versionInEvent([...viewableRows(tx, planned), ...planned], event);
  const isOpen = isOpenVersion(tx, resource, rows, joined, event.scheduledStartAt);
  const version = isOpen ? joined : freeVersionName(rows, event.name);
  const copies = versionCopies(tx, resource, rows, version, event.scheduledStartAt).map(({ locale, values }) => ({
    locale,
    values: { ...(inherit ? inheriting(values) : values), ...following(event) },
  }));
  for (const { locale } of copies) requireCreateRow(tx, resource, locale);
  return { id: only(rows).id, rows, version, copies };
}

/**
 * Gives each record a version that follows the event, in all its locales that the actor may edit. That changes nothing
 * that visitors get. With `inherit`, its rows own nothing yet. A record that has one gets only the locales that it lacks. In a table without versions, the rows
 * themselves follow the event.
 */
export function addToEvent(
  context: Context,
  resource: Resource,
  input: { eventId: number; ids: readonly number[]; inherit?: boolean },
): Promise<Added> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "publish", resource);
    if (!resource.traits.schedule)
      throw invalidField("resource", say("The records of {resource} have no schedule.", { resource: resource.name }));
    const { ids, inherit } = parseInput(selectedRecords.extend(INHERIT), input);
    const event = await getEvent(tx, input.eventId);
    const records = await requireRecords(tx, resource, ids);

    let written: Row[];
    if (resource.traits.version) {
      const planned = groupBy(await asPlanned(tx.db, resource, [...records.values()].flat()), ({ id }) => id);
      const additions = [...records].map(([id, rows]) =>
        additionFor(tx, resource, event, rows, planned.get(id) ?? [], inherit),
      );
      written = await addHeldRows(tx, resource, additions, { allowsRepeats: true });
    } else {
      const joining = [...records.values()].flat().filter(({ eventId }) => eventId !== event.id);
      for (const row of joining) requireEditRow(tx, resource, row);
      written = await updateRows(tx, resource, joining, following(event), "update");
      await dropPlans(tx, resource, joining, written);
    }
    return { records: new Set(written.map(({ id }) => id)).size, rows: written.length };
  });
}
