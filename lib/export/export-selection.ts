import { requireViewLocale } from "../access/locale-rights";
import { seenResource } from "../access/seen";
import { listSelection, listState } from "../admin/list-state";
import type { Context, Resource } from "../config/types";
import type { HeadlineOptions } from "../content/headlines";
import { sortableFields } from "../content/list-query";
import { parseFilters } from "../content/parse-filters";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { resolveLocale } from "../localization/locales";
import { TRANSLATION_MODES } from "../translation/state-query";

export function requireOneOf(option: string, value: string | undefined, known: readonly string[]): void {
  if (!value || known.includes(value)) return;
  throw invalidField(
    option,
    say("{name} is not one of {list}.", { name: JSON.stringify(value), list: known.join(", ") || "–" }),
  );
}

/** Reads the parameters of a list's address. The list passes over one that makes no sense; an export would be wrong. */
export function exportSelection(
  context: Context,
  given: Resource,
  query: Partial<Record<string, string>>,
): HeadlineOptions {
  const resource = seenResource(context, given);
  if (query.locale) requireViewLocale(context, resolveLocale(context.config, query.locale));
  requireOneOf(
    "scope",
    query.scope,
    resource.admin.scopes.map(({ name }) => name),
  );
  requireOneOf("mode", query.mode, TRANSLATION_MODES);
  requireOneOf("sort", query.sort?.replace(/^-/, ""), sortableFields(resource));
  parseFilters(resource, Object.entries(query) as [string, string][], context.config.timeZone);
  return listSelection(context, resource, listState(context, resource, query));
}
