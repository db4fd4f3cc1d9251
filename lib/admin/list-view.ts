import type { Context } from "../access/context";
import { canEditLocale, canViewLocale, viewableLocales } from "../access/locale-rights";
import { listHeadlines, versionCounts } from "../content/headlines";
import { sortableFields } from "../content/list-query";
import { lenientPageNumber, type Page } from "../content/paging";
import { recordsWithDrafts } from "../drafts/read-drafts";
import { findLocale, localeChain } from "../localization/locales";
import { chainPosition } from "../publishing/live-rule";
import { type Status, unrivalledStatus } from "../publishing/status";
import type { Resource } from "../resources/resource";
import { pickValues, type Row } from "../schema/row";
import { recordStatesByLocale } from "../translation/coverage";
import { TRANSLATION_MODES, type TranslationMode } from "../translation/state-query";
import type { RecordState } from "../translation/states";
import { type RelatedTitles, relatedTitles } from "./related-titles";

/** What a list shows, as its address says. */
export type ListState = {
  locale: string;
  mode: TranslationMode | undefined;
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
  /** By locale, for a resource that has them. */
  translations: Partial<Record<string, RecordState>>;
}

export interface ListView extends Page<ListLine> {
  state: ListState;
  columns: readonly string[];
  titles: RelatedTitles;
}

const PAGE_SIZE = 25;
const ALWAYS_SHOWN = ["id", "version", "locale", "scheduledStartAt", "scheduledEndAt", "updatedAt"];

/** The locale that an address names, if the user may see it. Else the global one, or the first that they work in. */
export function contentLocale(context: Context, text: string | undefined): string {
  const { config } = context;
  const named = findLocale(config, text);
  if (named && canViewLocale(context, named)) return named;
  return (
    [config.globalLocale, ...viewableLocales(context)].find((locale) => canEditLocale(context, locale)) ??
    config.globalLocale
  );
}

/** Addresses get edited and outlive fields, so whatever makes no sense gives way to its default. */
export function listState(context: Context, resource: Resource, query: Partial<Record<string, string>>): ListState {
  const { sort = "" } = query;
  return {
    locale: contentLocale(context, query.locale),
    mode: TRANSLATION_MODES.find((mode) => mode === query.mode),
    q: query.q?.trim().slice(0, 200) ?? "",
    sort: sortableFields(resource).includes(sort.replace(/^-/, "")) ? sort : resource.titleField,
    page: lenientPageNumber(query.page),
  };
}

export async function listView(context: Context, resource: Resource, state: ListState): Promise<ListView> {
  const { locale, mode, q, sort, page } = state;
  const found = await listHeadlines(context, resource, {
    locale,
    mode,
    search: q,
    orderBy: sort,
    page,
    limit: PAGE_SIZE,
  });
  const { columns } = resource.admin;
  const shown = found.items.map((row) => pickValues(row, [...ALWAYS_SHOWN, resource.titleField, ...columns]));
  const ids = found.items.map((row) => row.id);
  const [counts, drafted, states, titles] = await Promise.all([
    versionCounts(context, resource, ids),
    recordsWithDrafts(context, resource, ids),
    recordStatesByLocale(context, resource, ids),
    relatedTitles(context, resource, shown, locale),
  ]);
  const chain = localeChain(context.config, mode === "global" ? context.config.globalLocale : locale);
  const items = found.items.map((row, position) => ({
    row: shown[position] as Row,
    // A headline is the winner if there is one, so it has no rival.
    status: chainPosition(row, chain) < 0 ? undefined : unrivalledStatus(row, context.now().getTime()),
    versionCount: counts.get(row.id) ?? 1,
    hasDraft: drafted.has(row.id),
    translations: states.get(row.id) ?? {},
  }));
  return { ...found, items, state, columns, titles };
}
