import { z } from "zod";
import { type Context, requireRight } from "../access/context";
import { requireEditRow } from "../access/row-rights";
import { groupBy } from "../collections/group-by";
import { noSuchRecord, rowsOfRecords } from "../content/record-rows";
import { invalidField } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { type Addition, addRows, copyOf, freeVersionName, requireCreateRow } from "../operations/new-row";
import { updateRows } from "../operations/store-rows";
import { syncedValues } from "../operations/synced-fields";
import { withAllContent } from "../operations/with-record";
import { usualRow } from "../publishing/usual-row";
import type { Resource } from "../resources/resource";
import { idSchema } from "../resources/value-schemas";
import type { Row } from "../schema/row";
import { type Event, following } from "./event";
import { getEvent } from "./read-events";

export interface Added {
  /** How many records got rows, and how many rows that made. */
  records: number;
  rows: number;
}

const MAX_RECORDS = 10_000;
const SHAPE = "This must be a list of ids.";
const idsSchema = z.object({
  ids: z
    .array(idSchema, SHAPE)
    .min(1, "Choose at least one record.")
    .max(MAX_RECORDS, `At most ${MAX_RECORDS} records can be added at once.`),
});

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
  const copies = sources.map((source) => ({
    locale: source.locale ?? globalLocale,
    values: { ...copyOf(resource, source), ...synced, ...following(event) },
  }));
  for (const { locale } of copies) requireCreateRow(tx, resource, locale);
  return { id, rows, version, copies };
}

/**
 * Gives each record a version that follows the event, in all its locales and not yet ready. A record that has one gets
 * only the locales that it lacks. In a table without versions, the rows themselves follow the event.
 */
export function addToEvent(
  context: Context,
  resource: Resource,
  input: { eventId: number; ids: readonly number[] },
): Promise<Added> {
  return withAllContent(context, async (tx) => {
    requireRight(tx.actor, "publish");
    if (!resource.traits.schedule) throw invalidField("resource", `The records of ${resource.name} have no schedule.`);
    const { ids } = parseInput(idsSchema, input);
    const event = await getEvent(tx, input.eventId);
    const records = await rowsOfRecords(tx.db, resource, ids);
    const unknown = ids.find((id) => !records.has(id));
    if (unknown) throw noSuchRecord(resource, unknown);

    let written: Row[];
    if (resource.traits.version) {
      written = await addRows(
        tx,
        resource,
        [...records].map(([id, rows]) => additionFor(tx, resource, event, id, rows)),
      );
    } else {
      const joining = [...records.values()].flat().filter(({ eventId }) => eventId !== event.id);
      for (const row of joining) requireEditRow(tx, row);
      written = await updateRows(tx, resource, joining, following(event), "update");
    }
    return { records: new Set(written.map(({ id }) => id)).size, rows: written.length };
  });
}
