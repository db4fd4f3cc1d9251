import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { HeadlineOptions } from "../../content/reads/headlines";
import { sortableFields } from "../../content/reads/list-query";
import { parseFilters } from "../../content/reads/parse-filters";
import { TRANSLATION_MODES } from "../../content/translation/state-query";
import { requireViewLocale } from "../../model/access/locale-rights";
import { seenResource } from "../../model/access/seen";
import { resolveLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import { listSelection, listState } from "../lists/list-state";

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
