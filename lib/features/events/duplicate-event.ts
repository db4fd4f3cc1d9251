import { groupBy } from "../../base/collections/group-by";
import { waitingForEvent } from "../../content/drafts/plans";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { addHeldRows, copyOf, freeVersionName, ownershipOf, requireCreateRow } from "../../content/writes/new-row";
import { withAllContent } from "../../content/writes/with-record";
import { viewableRows } from "../../model/access/locale-rights";
import { scheduledResources } from "../../model/config/find-resource";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { copyAppliedRecipes } from "../campaigns/applied-recipes";
import { copyTexts } from "../messages/events/follow-event";
import { createEvent } from "./create-event";
import { type Event, following } from "./event";
import { requireRightToRows, rowsOfEvent } from "./event-rows";
import { nextYear } from "./next-year";
import { getEvent } from "./read-events";

async function copyRows(tx: Context, resource: Resource, sources: readonly Row[], event: Event): Promise<void> {
  const byRecord = groupBy(sources, ({ id }) => id);
  const records = await rowsOfRecords(tx, resource, [...byRecord.keys()]);
  const later: Row[] = [];
  const additions = [...byRecord].map(([id, own]) => {
    const rows = records.get(id) ?? [];
    const oldest = rows.find((row) => own.some(({ rowId }) => rowId === row.rowId))?.version;
    later.push(...own.filter(({ version }) => version !== oldest));
    const copies = own
      .filter(({ version }) => version === oldest)
      .map((source) => ({
        locale: source.locale ?? tx.config.globalLocale,
        values: {
          ...copyOf(resource, source),
          ...ownershipOf(source),
          // So that preflight notices a usual value that has changed since the source was written.
          ...pickValues(source, ["replacedValues"]),
          ...following(event),
        },
      }));
    for (const { locale } of copies) requireCreateRow(tx, resource, locale);
    return { id, rows, version: freeVersionName(rows, event.name), copies };
  });
  await addHeldRows(tx, resource, additions);
  // A record may have several versions in one event. They are copied oldest first, so that ties fall as they did.
  if (later.length > 0) await copyRows(tx, resource, later, event);
}

/**
 * Copies an event, by default to the same dates a year on, and each of its versions under the new event's name. The
 * copies are held back. Rows of a table without versions can follow only one event, and stay with the old one.
 */
export function duplicateEvent(context: Context, input: { id: number; values?: Values }): Promise<Event> {
  return withAllContent(context, async (tx) => {
    const source = await getEvent(tx, input.id);
    await requireRightToRows(tx, source.id);
    const event = await createEvent(tx, {
      ...nextYear(source, tx.config.timeZone),
      localTime: source.localTime,
      ...input.values,
    });
    await copyAppliedRecipes(tx.db, source.id, event.id);
    for (const resource of scheduledResources(tx.config).filter(({ traits }) => traits.version)) {
      const waiting = viewableRows(tx, await waitingForEvent(tx.db, resource, source.id));
      await copyRows(tx, resource, [...(await rowsOfEvent(tx.db, resource, source.id)), ...waiting], event);
    }
    await copyTexts(tx, source, event);
    return event;
  });
}
