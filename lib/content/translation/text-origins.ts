// Where a row's texts come from. Unlike the live rule, this leaves the clock out: a campaign that begins or ends must not
// make another version's translation outdated. `origin-query.ts` has the same in SQL.
import { owns } from "../../model/inheritance/merge";
import { localeChain, type LocaleSettings } from "../../model/localization/locales";
import { chainPosition, endOf, startOf } from "../../model/publishing/live-rule";
import { type Row, sameAddress } from "../../schema/row";

const languages = new Map<string, string>();

/** With its script, since Taiwan cannot read what is written for Beijing. */
export function languageOf(locale = ""): string {
  if (!languages.has(locale)) {
    const { language, script } = new Intl.Locale(locale).maximize();
    languages.set(locale, `${language}-${script}`);
  }
  return languages.get(locale) as string;
}

/** Two open starts give NaN, which counts as a tie. */
const byAge = (a: Row, b: Row): number => startOf(a) - startOf(b) || (a.versionOrder ?? 0) - (b.versionOrder ?? 0);

/** Whether a row is of the same version, or lies under it for all of its time. */
const goesWith = (other: Row, row: Row): boolean =>
  other.version === row.version || (byAge(other, row) < 0 && endOf(other) >= endOf(row));

const rowsAround = (row: Row, rows: readonly Row[]): Row[] =>
  rows.filter((other) => !sameAddress(other, row) && (goesWith(other, row) || !other.ownFields));

interface Search {
  locale?: string | undefined;
  /** Takes a text that the row's version has of its own before one that is closer to the market. */
  isVersionFirst?: boolean;
}

/** The row whose text a locale has in a row's version, that row left aside. By default, it is what the row would inherit. */
export function textOwner(
  settings: LocaleSettings,
  row: Row,
  field: string,
  rows: readonly Row[],
  { locale = row.locale, isVersionFirst = false }: Search = {},
): Row | undefined {
  const chain = localeChain(settings, locale ?? settings.globalLocale);
  const rankOf = (other: Row): (number | boolean)[] => [
    goesWith(other, row),
    isVersionFirst && other.version === row.version && Boolean(other.ownFields),
    -chainPosition(other, chain),
    other.version === row.version,
    other.publishReady !== false,
  ];
  const bestFirst = (a: Row, b: Row): number => {
    const [first, second] = [rankOf(a), rankOf(b)];
    return first.map((term, at) => Number(second[at]) - Number(term)).find(Boolean) ?? byAge(b, a);
  };
  return rowsAround(row, rows)
    .filter((other) => owns(other, field) && chainPosition(other, chain) >= 0)
    .sort(bestFirst)[0];
}

/**
 * The row that holds the source of a text which was written from a locale. A whole row has sources only in its version.
 * A partial row's own locale is a source too, for a text that replaces another version's.
 */
export function sourceIn(
  settings: LocaleSettings,
  row: Row,
  field: string,
  rows: readonly Row[],
  locale: string | undefined,
): Row | undefined {
  const isThere = rowsAround(row, rows).some(
    (other) => other.locale === locale && (row.ownFields || other.version === row.version),
  );
  return isThere ? textOwner(settings, row, field, rows, { locale, isVersionFirst: locale === row.locale }) : undefined;
}

/** What a text is written from, given the row beside its form: the row that holds it, and the locale to look for it in. */
export function writtenFrom(
  settings: LocaleSettings,
  row: Row,
  field: string,
  rows: readonly Row[],
  beside: Row | undefined,
): { holder: Row; locale: string | undefined } | undefined {
  if (beside && owns(beside, field)) return { holder: beside, locale: beside.locale };
  const replaced = row.ownFields ? textOwner(settings, row, field, rows) : undefined;
  const locale = replaced?.locale === row.locale ? row.locale : (beside ?? replaced)?.locale;
  const holder = sourceIn(settings, row, field, rows, locale);
  return holder && { holder, locale };
}
