import { ROOT_COLLATION } from "../../schema/ordering";
import { findField } from "../resources/fields-of";
import type { Resource } from "../types";

/** Languages for which CLDR's standard order is Unicode's root order, so that they can share its index. */
const ROOT_LANGUAGES = new Set(["de", "en", "fr", "ga", "id", "it", "ms", "nl", "pt", "sw", "zu"]);

/** The ICU locale whose order a locale has, or `undefined` for the root order. A region seldom changes it. */
export function sortingLocale(locale: string): string | undefined {
  const { language, script, region } = new Intl.Locale(locale).maximize();
  if (language === "fr" && region === "CA") return "fr-CA";
  if (ROOT_LANGUAGES.has(language)) return undefined;
  return script === new Intl.Locale(language).maximize().script ? language : `${language}-${script}`;
}

export const collationName = (sorting: string): string => `almanac_${sorting}`;

const collations = new Map<string, string>();

/** A synced field, such as a code, is the same in every market and has one order in all. */
export function collationFor(resource: Resource, field: string, locale: string): string {
  if (findField(resource, field)?.synced) return ROOT_COLLATION;
  if (!collations.has(locale)) {
    const sorting = sortingLocale(locale);
    collations.set(locale, sorting ? collationName(sorting) : ROOT_COLLATION);
  }
  return collations.get(locale) ?? ROOT_COLLATION;
}
