import { isAlmanacError } from "../../base/errors/almanac-error";
import type { HeadlineOptions } from "../../content/reads/headlines";
import { sortableFields } from "../../content/reads/list-query";
import { lenientPageNumber } from "../../content/reads/paging";
import { isFilterKey, parseFilters } from "../../content/reads/parse-filters";
import { TRANSLATION_MODES, type TranslationMode } from "../../content/translation/state-query";
import { canEditLocale, canViewLocale, viewableLocales } from "../../model/access/locale-rights";
import { seenComputed } from "../../model/fields/computed";
import { findLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import { PAGE_SIZES, USUAL_PAGE_SIZE } from "./page-sizes";

/** What a list shows, as its address says. */
export type ListState = {
  locale: string;
  mode: TranslationMode | undefined;
  q: string;
  scope: string | undefined;
  /** The address's `filter[…]` parameters. */
  filters: Record<string, string>;
  /** The user's own choice, if they have made one. */
  columns: string[] | undefined;
  sort: string;
  page: number;
  limit: number;
};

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

function soundFilters(
  { config }: Context,
  resource: Resource,
  query: Partial<Record<string, string>>,
): Record<string, string> {
  const sound: [string, string][] = [];
  for (const [key, text = ""] of Object.entries(query).filter(([name]) => isFilterKey(name))) {
    try {
      parseFilters(resource, [...sound, [key, text]], config.timeZone);
      sound.push([key, text]);
    } catch (error) {
      if (!isAlmanacError(error)) throw error;
    }
  }
  return Object.fromEntries(sound);
}

/** Addresses get edited and outlive fields, so whatever makes no sense gives way to its default. */
export function listState(context: Context, resource: Resource, query: Partial<Record<string, string>>): ListState {
  const isSortable = (sort: string): boolean => sortableFields(resource).includes(sort.replace(/^-/, ""));
  const known = [...resource.fields, ...seenComputed(context, resource)].map(({ name }) => name);
  return {
    locale: contentLocale(context, query.locale),
    mode: TRANSLATION_MODES.find((mode) => mode === query.mode),
    q: query.q?.trim().slice(0, 200) ?? "",
    scope: resource.admin.scopes.find(({ name }) => name === query.scope)?.name,
    filters: soundFilters(context, resource, query),
    columns: query.columns ? [...new Set(query.columns.split(","))].filter((name) => known.includes(name)) : undefined,
    sort: [query.sort ?? "", resource.admin.sort].find(isSortable) ?? resource.titleField,
    page: lenientPageNumber(query.page),
    limit: PAGE_SIZES.find((size) => String(size) === query.limit) ?? USUAL_PAGE_SIZE,
  };
}

/** The records that a list holds, over all its pages and in its order. */
export function listSelection(
  { config }: Context,
  resource: Resource,
  { locale, mode, q, scope, filters, sort }: ListState,
): HeadlineOptions {
  return {
    locale,
    mode,
    search: q,
    scope,
    where: parseFilters(resource, Object.entries(filters), config.timeZone),
    orderBy: sort,
  };
}
