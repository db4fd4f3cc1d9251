import type { Context } from "../access/context";
import type { Config } from "../config/config";
import { listHeadlines, versionCounts } from "../content/headlines";
import { sortableFields } from "../content/list-query";
import { lenientPageNumber, type Page } from "../content/paging";
import { recordsWithDrafts } from "../drafts/read-drafts";
import { findLocale, localeChain } from "../localization/locales";
import { chainPosition } from "../publishing/live-rule";
import { type Status, unrivalledStatus } from "../publishing/status";
import type { Resource } from "../resources/resource";
import { pickValues, type Row } from "../schema/row";
import { type RelatedTitles, relatedTitles } from "./related-titles";

/** What a list shows, as its address says. */
export type ListState = {
  locale: string;
  q: string;
  sort: string;
  page: number;
};

export interface ListLine {
  /** Without the fields that the list does not show. */
  row: Row;
  /** `undefined` if the record has no row in the locale's chain. */
  status: Status | undefined;
  versionCount: number;
  hasDraft: boolean;
}

export interface ListView extends Page<ListLine> {
  state: ListState;
  columns: readonly string[];
  titles: RelatedTitles;
}

const PAGE_SIZE = 25;
const ALWAYS_SHOWN = ["id", "version", "locale", "scheduledStartAt", "scheduledEndAt", "updatedAt"];

export function contentLocale(config: Config, text: string | undefined): string {
  return findLocale(config, text) ?? config.globalLocale;
}

/** Addresses get edited and outlive fields, so whatever makes no sense gives way to its default. */
export function listState(config: Config, resource: Resource, query: Partial<Record<string, string>>): ListState {
  const { sort = "" } = query;
  return {
    locale: contentLocale(config, query.locale),
    q: query.q?.trim().slice(0, 200) ?? "",
    sort: sortableFields(resource).includes(sort.replace(/^-/, "")) ? sort : resource.titleField,
    page: lenientPageNumber(query.page),
  };
}

export async function listView(context: Context, resource: Resource, state: ListState): Promise<ListView> {
  const { locale, q, sort, page } = state;
  const found = await listHeadlines(context, resource, { locale, search: q, orderBy: sort, page, limit: PAGE_SIZE });
  const { columns } = resource.admin;
  const shown = found.items.map((row) => pickValues(row, [...ALWAYS_SHOWN, resource.titleField, ...columns]));
  const ids = found.items.map((row) => row.id);
  const [counts, drafted, titles] = await Promise.all([
    versionCounts(context, resource, ids),
    recordsWithDrafts(context, resource, ids),
    relatedTitles(context, resource, shown, locale),
  ]);
  const chain = localeChain(context.config, locale);
  const items = found.items.map((row, position) => ({
    row: shown[position] as Row,
    // A headline is the winner if there is one, so it has no rival.
    status: chainPosition(row, chain) < 0 ? undefined : unrivalledStatus(row, context.now().getTime()),
    versionCount: counts.get(row.id) ?? 1,
    hasDraft: drafted.has(row.id),
  }));
  return { ...found, items, state, columns, titles };
}
