import { z } from "zod";
import { type Context, requireRight } from "../access/context";
import { canEditLocale } from "../access/locale-rights";
import { requireEditRow } from "../access/row-rights";
import { groupBy } from "../collections/group-by";
import { recordIdsSchema, requireRecords } from "../content/record-rows";
import { invalidField } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { type Addition, addRows, copyOf, freeVersionName, requireCreateRow } from "../operations/new-row";
import { updateRows } from "../operations/store-rows";
import { syncedValues } from "../operations/synced-fields";
import { withAllContent } from "../operations/with-record";
import { usualRow } from "../publishing/usual-row";
import type { Resource } from "../resources/resource";
import type { Row } from "../schema/row";
import { type Event, following } from "./event";
import { getEvent } from "./read-events";

export interface Added {
  /** How many records got rows, and how many rows that made. */
  records: number;
  rows: number;
}

/** Each locale's copy is of its own usual row, so a campaign starts from the translation and the price of each market. */
function additionFor(tx: Context, resource: Resource, event: Event, id: number, rows: readonly Row[]): Addition {
  const { globalLocale } = tx.config;
  const at = Math.max(tx.now().getTime(), event.scheduledStartAt?.getTime() ?? -Infinity);
  const member = rows.find(({ eventId }) => eventId === event.id);
  const version = member?.version ?? freeVersionName(rows, event.name);
  const missing = [...groupBy(rows, ({ locale }) => locale).values()].filter(
    (inLocale) => !inLocale.some((row) => row.version === version),
  );
  const sources = missing.flatMap((inLocale) => usualRow(inLocale, at) ?? []);
  const synced = syncedValues(
    resource,
    member ?? sources.find(({ locale }) => locale === globalLocale) ?? sources[0] ?? {},
  );
  const copies = sources
    .filter(({ locale }) => canEditLocale(tx, locale))
    .map((source) => ({
      locale: source.locale ?? globalLocale,
      values: { ...copyOf(resource, source), ...synced, ...following(event) },
    }));
  for (const { locale } of copies) requireCreateRow(tx, resource, locale);
  return { id, rows, version, copies };
}

/**
 * Gives each record a version that follows the event, in all its locales that the actor may edit, and not yet ready. A record that has one gets
 * only the locales that it lacks. In a table without versions, the rows themselves follow the event.
 */
export function addToEvent(
  context: Context,
  resource: Resource,
  input: { eventId: number; ids: readonly number[] },
): Promise<Added> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "publish", resource);
    if (!resource.traits.schedule)
      throw invalidField("resource", say("The records of {resource} have no schedule.", { resource: resource.name }));
    const { ids } = parseInput(z.object({ ids: recordIdsSchema }), input);
    const event = await getEvent(tx, input.eventId);
    const records = await requireRecords(tx.db, resource, ids);

    let written: Row[];
    if (resource.traits.version) {
      written = await addRows(
        tx,
        resource,
        [...records].map(([id, rows]) => additionFor(tx, resource, event, id, rows)),
      );
    } else {
      const joining = [...records.values()].flat().filter(({ eventId }) => eventId !== event.id);
      for (const row of joining) requireEditRow(tx, resource, row);
      written = await updateRows(tx, resource, joining, following(event), "update");
    }
    return { records: new Set(written.map(({ id }) => id)).size, rows: written.length };
  });
}
