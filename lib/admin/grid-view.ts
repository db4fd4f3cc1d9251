import type { Page } from "../content/reads/paging";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import { ownsSyncedFields } from "../content/writes/synced-fields";
import type { Event } from "../features/events/event";
import { listEventEntries } from "../features/events/event-rows";
import { getEvent } from "../features/events/read-events";
import { canEditRow } from "../model/access/row-rights";
import { seenResource } from "../model/access/seen";
import { currencyOf } from "../model/fields/money/currency";
import { startOf } from "../model/publishing/live-rule";
import { usualRow } from "../model/publishing/usual-row";
import { type Field, isNumber } from "../model/resources/field";
import { namesOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { pickValues, type Values } from "../schema/row";
import { changeIsLive } from "./live-changes";
import { type RelatedTitles, relatedTitles } from "./related-titles";

export interface GridCell extends RowReference {
  rowId: number;
  revision: number;
  value: unknown;
  /** This field and the number fields, in the row that this one stands in for. */
  usual: Values | undefined;
  /** For an amount of money. */
  currency: string | undefined;
  mayEdit: boolean;
  /** Visitors would see a change to it at once. */
  isLive: boolean;
}

export interface GridView extends Page<RowReference & { cells: GridCell[] }> {
  event: Event;
  resource: string;
  field: Field;
  /** The columns. A field that has no locales has one, without a name. */
  locales: (string | undefined)[];
  titles: RelatedTitles;
}

const PAGE_SIZE = 100;

/** One field of an event's rows, by record and locale. With no field named, the first amount. */
export async function gridView(
  context: Context,
  resource: Resource,
  query: { eventId: number; field?: string; page: number },
): Promise<GridView> {
  const { config } = context;
  const { fields, titleField } = seenResource(context, resource);
  const event = await getEvent(context, query.eventId);
  const field = (fields.find(({ name }) => name === query.field) ??
    fields.find(isNumber) ??
    fields.find(({ name }) => name === titleField) ??
    fields[0]) as Field;
  const at = Math.max(context.now().getTime(), startOf(event));
  const entries = await listEventEntries(context, resource, event.id, { page: query.page, limit: PAGE_SIZE });

  const items = entries.items.flatMap(({ own, rows }) => {
    const [first] = own;
    if (!first) return [];
    const versionRows = rows.filter(({ version }) => version === first.version);
    const edited = field.synced ? [own.find(({ locale }) => locale === config.globalLocale) ?? first] : own;
    const cells = edited.map((row) => {
      const usual = usualRow(
        rows.filter((other) => other.locale === row.locale && other.version !== row.version),
        at,
      );
      return {
        ...referenceTo(resource, row),
        ...{ rowId: row.rowId, revision: row.revision, value: row[field.name] },
        usual: usual && pickValues(usual, namesOf([field, ...fields.filter(isNumber)])),
        currency: currencyOf(field, row),
        isLive: changeIsLive(context, row, rows, { mayBeSynced: field.synced }),
        mayEdit:
          !field.readOnly &&
          canEditRow(context, resource, row) &&
          (!field.synced || ownsSyncedFields(config, row.locale, versionRows)),
      };
    });
    return { ...referenceTo(resource, first), cells };
  });

  const cells = items.flatMap((line) => line.cells);
  const locales =
    field.synced || !resource.traits.locale
      ? [undefined]
      : config.locales.filter((code) => cells.some(({ locale }) => locale === code));
  const shown = cells.flatMap(({ value, usual }) => [{ [field.name]: value }, usual ?? {}]);
  return {
    ...entries,
    items,
    event,
    resource: resource.name,
    field,
    locales,
    titles: await relatedTitles(context, resource, shown, config.globalLocale),
  };
}
