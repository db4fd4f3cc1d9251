import type { Page } from "../content/reads/paging";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import { ownsSyncedFields } from "../content/writes/synced-fields";
import { plansOf } from "../features/campaigns/applied-recipes";
import { cellValues } from "../features/campaigns/edit-markets";
import { isOf, momentOf, plannedAt, usualAt, withPlans } from "../features/campaigns/part";
import { ownRowIn } from "../features/campaigns/steer";
import type { Event } from "../features/events/event";
import { listEventEntries } from "../features/events/event-rows";
import { changesOf } from "../features/planning/preflight/sight";
import { viewableLocales } from "../model/access/locale-rights";
import { canEditRow } from "../model/access/row-rights";
import { seenResource } from "../model/access/seen";
import { owns } from "../model/inheritance/merge";
import { tiedWith } from "../model/inheritance/ownership";
import { marketOf } from "../model/localization/markets";
import { holdsAt, liveStack, nearestInChain } from "../model/publishing/live-rule";
import { rowStatus, type Status } from "../model/publishing/status";
import { type Field, isNumber } from "../model/resources/field";
import { findField } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { pickValues, type Row, sameValue, type Values } from "../schema/row";
import { type RelatedTitles, relatedTitles } from "./related-titles";

/** One field of one record in one market. Its values also hold the fields that are tied to it, such as a currency. */
export interface TableCell {
  key: string;
  locale: string | undefined;
  /** None where the market has no such record, and no row to edit. */
  planned: Values | undefined;
  usual: Values | undefined;
  /** Of the market's own row in the event, if it has one. */
  revision: number | null;
  status: Status | undefined;
  /** The market whose value in the event it gets. */
  follows: string | undefined;
  isLeftOut: boolean;
  isAbsent: boolean;
  mayEdit: boolean;
  /** Visitors would see a change to it at once. */
  isLive: boolean;
}

export type TableLine = RowReference & { cells: TableCell[] };

export interface EventTable extends Page<TableLine> {
  resource: string;
  field: Field;
  /** The fields that the event changes in the records of this page. */
  changed: string[];
  /** The columns. A field that has no locales has one, without a name. */
  locales: (string | undefined)[];
  titles: RelatedTitles;
}

const PAGE_SIZE = 50;

/** One field of an event's records, by market. With no field named, the first that it changes, and best an amount. */
export async function eventTable(
  context: Context,
  given: Resource,
  event: Event,
  query: { field?: string; page: number },
): Promise<EventTable> {
  const { config } = context;
  const resource = seenResource(context, given);
  const { fields, traits } = resource;
  const setting = { config, resource, now: context.now().getTime() };
  const { now } = setting;
  const entries = await listEventEntries(context, resource, event.id, { page: query.page, limit: PAGE_SIZE });
  const shown = new Map(entries.items.flatMap(({ own: [first], rows }) => (first ? [[first.id, rows] as const] : [])));
  const [records, plans] = [await withPlans(context, resource, shown), await plansOf(context, resource, [event.id])];
  const lines = entries.items.flatMap(({ own: [first] }) => {
    const rows = records.get(first?.id ?? 0) ?? [];
    const part = rows.find(({ rowId }) => rowId === first?.rowId);
    return part ? { part, rows, members: rows.filter((row) => isOf(part, row)) } : [];
  });

  const names = new Set(lines.flatMap(({ rows, members }) => members.flatMap((row) => changesOf(setting, rows, row))));
  const changed = fields.filter(({ name }) => names.has(name));
  const field = (findField(resource, query.field ?? "") ??
    changed.find(isNumber) ??
    changed[0] ??
    fields.find(isNumber) ??
    findField(resource, resource.titleField) ??
    fields[0]) as Field;
  const valuesOf = (row: Row | undefined): Values | undefined => row && pickValues(row, tiedWith(resource, field.name));
  const locales = field.synced || !traits.locale ? [undefined] : [...viewableLocales(context)];

  const items = lines.map(({ part, rows, members }) => {
    const cells = locales.map((column): TableCell => {
      const global = members.some((row) => row.locale === config.globalLocale) ? config.globalLocale : part.locale;
      const market = marketOf(config, column ?? global);
      const at = momentOf(part, market, now);
      const own = ownRowIn(rows, part, market.locale);
      const planned = cellValues(setting, rows, part, market);
      const giver = nearestInChain(
        members.filter((row) => owns(row, field.name)),
        market.chain,
      );
      const isGiven = giver && giver !== own && sameValue(valuesOf(giver), valuesOf(planned));
      const isTaken = !own && rows.some((row) => row.version === part.version && row.locale === market.locale);
      const written = own ?? { ...part, locale: market.locale };
      const isOpen = written.publishReady !== false && holdsAt(written, now, market);
      const stack = liveStack(rows, market, now);
      return {
        key: JSON.stringify([part.id, part.version, column]),
        locale: traits.locale ? market.locale : undefined,
        planned: valuesOf(planned),
        usual: valuesOf(usualAt(rows, part, market, at)),
        revision: own?.revision ?? null,
        status: own && rowStatus(own, rows, now, market),
        follows: isGiven ? giver.locale : undefined,
        isLeftOut: column !== undefined && plans(part).leftOut.includes(column),
        isAbsent: !plannedAt(rows, part, market, at),
        isLive: isOpen && (own ? stack.includes(own) : stack.length > 0),
        mayEdit:
          Boolean(planned) &&
          !isTaken &&
          !field.readOnly &&
          canEditRow(context, resource, traits.visible ? written : { locale: written.locale }) &&
          (!field.synced || ownsSyncedFields(config, written.locale, members)),
      };
    });
    return { ...referenceTo(resource, part), cells };
  });
  const values = items.flatMap(({ cells }) => cells.flatMap(({ planned = {}, usual = {} }) => [planned, usual]));
  return {
    ...entries,
    ...{ items, field, locales, resource: resource.name, changed: changed.map(({ name }) => name) },
    titles: await relatedTitles(context, resource, values, config.globalLocale),
  };
}
