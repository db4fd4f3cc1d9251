// Turns what a caller names into the items of a review.
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { draftsOf, waitingForEvent } from "../../content/drafts/plans";
import { requireRecords } from "../../content/reads/record-rows";
import { noteTranslation } from "../../content/translation/note-translation";
import { requireSeenRow, rowsOfVersion } from "../../content/writes/address";
import { prepareValues } from "../../content/writes/prepare-values";
import { only } from "../../content/writes/store-rows";
import { syncedChanges } from "../../content/writes/synced-fields";
import { can, requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { requireResource, scheduledResources } from "../../model/config/find-resource";
import { byId, isStored, locale, resourceName, rowAddress, text, values } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { isReleased } from "../../model/publishing/held";
import type { Context, Resource } from "../../model/types";
import { eventTexts, messageDrafts } from "../../schema/message-tables";
import { changedValues, pickValues, type Row, type Values, WINDOW } from "../../schema/row";
import { parseEvent } from "../events/event";
import { rowsOfEvent } from "../events/event-rows";
import { getEvent } from "../events/read-events";
import { readMessageDrafts } from "../messages/drafts/read-drafts";
import { draftSchema } from "../messages/drafts/save-draft";
import { ofEvent, readEventTexts } from "../messages/events/event-texts";
import { addressSchema, editablePlace } from "../messages/save-message";
import { datesItem } from "./items/event-dates";
import { messageItem } from "./items/messages";
import { rowItem } from "./items/rows";
import type { Item } from "./review";

const MAX_NAMED = 10_000;
const TOO_MANY = say("At most {max} records can be chosen at once.", { max: MAX_NAMED });

const namedRow = rowAddress.extend({
  resource: resourceName(isStored),
  values: values()
    .optional()
    .describe("A fix that leaves the row's draft aside. The review holds it until it is approved."),
});
const namedMessage = addressSchema.omit({ previous: true }).extend({
  locale: text,
  value: draftSchema.shape.value.optional().describe("A fix that leaves the message's draft aside."),
});

export const chosenSchema = z.object({
  rows: z.array(namedRow).max(MAX_NAMED, TOO_MANY).optional().describe("Each with its draft, if it has one."),
  messages: z
    .array(namedMessage)
    .max(MAX_NAMED, TOO_MANY)
    .optional()
    .describe("Drafts, and texts for events that are not ready."),
  event: byId.extend({ locale }).optional().describe("All that waits in an event for one locale."),
  eventDates: byId.extend({ values: values() }).optional().describe("Changes to an event, as for PATCH."),
});

export type Chosen = z.input<typeof chosenSchema>;

async function proposedValues(
  context: Context,
  resource: Resource,
  { row, rows }: { row: Row; rows: Row[] },
  input: Values,
): Promise<Values> {
  requireEditRow(context, resource, asDraft(row));
  const changes = changedValues(row, only(await prepareValues(context, resource, [{ input, base: row, rows }])));
  const otherRows = rowsOfVersion(context.config, rows, row.version).filter((other) => other !== row);
  syncedChanges(context, resource, { locale: row.locale, base: row, values: changes, otherRows });
  await noteTranslation(context, resource, { row, rows, values: changes });
  // The window of an event is looked up on approval: it may have moved by then.
  if ({ ...row, ...changes }.eventId) for (const side of WINDOW) delete changes[side];
  return changes;
}

async function namedRows(context: Context, named: readonly z.output<typeof namedRow>[]): Promise<Item[]> {
  const items: Item[] = [];
  for (const [name, own] of groupBy(named, ({ resource }) => resource)) {
    const resource = requireResource(context.config, name);
    requireRight(context, "edit", resource);
    if (resource.source)
      throw invalidField("rows", say("The records of {resource} are not in the database.", { resource: name }));
    const records = await requireRecords(context, resource, unique(own.map(({ id }) => id)));
    for (const address of own) {
      const rows = records.get(address.id) ?? [];
      const row = requireSeenRow(context, rows, address);
      items.push(
        rowItem(
          resource,
          row,
          address.values && (await proposedValues(context, resource, { row, rows }, address.values)),
        ),
      );
    }
  }
  return items;
}

/** The rows and texts of one locale in an event that are not ready or have a draft, as far as the actor may edit them. */
export async function waitingInEvent(context: Context, id: number, locale: string): Promise<Item[]> {
  const { config, db } = context;
  const items: Item[][] = [];
  for (const resource of scheduledResources(config).filter((one) => !one.source && can(context, "edit", one))) {
    const rows = [...(await rowsOfEvent(db, resource, id)), ...(await waitingForEvent(db, resource, id))];
    const own = rows.filter((row) => (row.locale ?? config.globalLocale) === locale);
    const drafted = await draftsOf(db, resource, own);
    items.push(own.filter((row) => !isReleased(row) || drafted.has(row.rowId)).map((row) => rowItem(resource, row)));
  }
  if (!can(context, "edit-messages")) return items.flat();
  const texts = await readEventTexts(
    context,
    and(ofEvent(id), eq(eventTexts.locale, locale), eq(eventTexts.publishReady, false)),
  );
  const drafted = await readMessageDrafts(
    context,
    and(eq(messageDrafts.eventId, id), eq(messageDrafts.locale, locale)),
  );
  return [...items.flat(), ...[...texts, ...drafted].map((place) => messageItem(place))];
}

export async function gatherItems(context: Context, chosen: z.output<typeof chosenSchema>): Promise<Item[]> {
  const { rows = [], messages = [], event, eventDates } = chosen;
  const named = await namedRows(context, rows);
  for (const { value, ...address } of messages) {
    const place = editablePlace(context, address);
    if (place.eventId) await getEvent(context, place.eventId);
    named.push(messageItem(place, value === undefined ? null : { value }));
  }
  if (eventDates) {
    const current = await getEvent(context, eventDates.id);
    const changes = changedValues(current, parseEvent(context.config, eventDates.values, current));
    // Both dates, so that the two still fit one another if the event is moved meanwhile.
    named.push(
      datesItem(
        current,
        pickValues({ ...current, ...changes }, [...WINDOW, "localTime", ...("name" in changes ? ["name"] : [])]),
      ),
    );
  }
  if (!event) return named;
  const locale = resolveLocale(context.config, event.locale);
  requireEditLocale(context, locale);
  return [...named, ...(await waitingInEvent(context, (await getEvent(context, event.id)).id, locale))];
}
