import type { PathOf } from "../../content/addresses/site-paths";
import { hasSeo } from "../../model/fields/seo-fields";
import { marketOf } from "../../model/localization/markets";
import { liveRow } from "../../model/publishing/live-rule";
import type { Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";

/** The locales in which a record is live now, each with the row that it gets. */
export function liveLocales({ config, now }: Engine, rows: readonly Row[]): { locale: string; row: Row }[] {
  return config.locales.flatMap((locale) => {
    const row = liveRow(rows, marketOf(config, locale), now().getTime());
    return row ? { locale, row } : [];
  });
}

/** Of those, the ones that search engines may list. */
export const indexable = <Live extends { row: Row }>(resource: Resource, live: readonly Live[]): Live[] =>
  live.filter(({ row }) => !(hasSeo(resource) && row.noindex));

/** By `hreflang`. A visitor whose language the site does not have is sent to the global locale. */
export function alternatePaths(
  { config }: Pick<Engine, "config">,
  locales: readonly string[],
  pathIn: (locale: string) => string,
): Record<string, string> {
  const paths = Object.fromEntries(locales.map((locale) => [locale, pathIn(locale)]));
  return locales.includes(config.globalLocale) ? { ...paths, "x-default": pathIn(config.globalLocale) } : paths;
}

/** A record's address in each locale, which takes the slug of the row that is live there. */
export function pathsOf(
  pathOf: PathOf,
  live: readonly { locale: string; row: Row }[],
  at: Date,
): (locale: string) => string {
  return (locale) => {
    const row = (live.find((other) => other.locale === locale) ?? live[0])?.row;
    return (row && pathOf(row, locale, at.getTime())) ?? `/${locale}`;
  };
}
