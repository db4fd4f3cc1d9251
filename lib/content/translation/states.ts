// How a translation stands to its source, as plain functions. `state-query.ts` has it in SQL, and a test holds the two together.
import { localeChain, type LocaleSettings } from "../../model/localization/locales";
import { endOf, nearestInChain } from "../../model/publishing/live-rule";
import type { Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { type Pair, textOf, translatedFields } from "./pairs";

export type FieldState = "copy" | "translated" | "outdated";

export type RecordState = FieldState | "missing" | "withheld";

export interface FieldStanding {
  state: FieldState;
  /** For an outdated field: the source as it was when this text was written. */
  translatedFrom?: string;
}

const siblingsOf = (row: Row, rows: readonly Row[]): Row[] =>
  rows.filter((other) => other.version === row.version && other.locale !== row.locale);

const isAbout = (pair: Pair, row: Row, field = pair.field): boolean =>
  pair.locale === row.locale && pair.field === field && pair.text === textOf(row[field]);

/** The row that a row is translated from: the one that its texts last were, else its version's next along the chain. */
export function sourceOf(
  settings: LocaleSettings,
  row: Row,
  rows: readonly Row[],
  pairs: readonly Pair[],
): Row | undefined {
  if (row.locale === undefined) return undefined;
  const siblings = siblingsOf(row, rows);
  const last = pairs.findLast(
    (pair) => isAbout(pair, row) && siblings.some(({ locale }) => locale === pair.sourceLocale),
  );
  const inChain = nearestInChain(
    siblings.filter(({ withheld }) => !withheld),
    localeChain(settings, row.locale),
  );
  return (
    siblings.find(({ locale }) => locale === last?.sourceLocale) ??
    (row.locale === settings.globalLocale ? undefined : inChain)
  );
}

/** A text that nothing is known about, as after a write in plain SQL, counts as translated. */
export function fieldStanding(row: Row, field: string, rows: readonly Row[], pairs: readonly Pair[]): FieldStanding {
  const sources = new Map(siblingsOf(row, rows).map((source) => [source.locale, textOf(source[field])]));
  const known = pairs.filter((pair) => isAbout(pair, row, field) && sources.has(pair.sourceLocale));
  const current = known.filter((pair) => pair.sourceText === sources.get(pair.sourceLocale));
  if (known.length > 0 && current.length === 0) return { state: "outdated", translatedFrom: known.at(-1)?.sourceText };
  const isCopy =
    current.length > 0 &&
    current.every(({ text, sourceText, confirmed }) => text !== "" && text === sourceText && !confirmed);
  return { state: isCopy ? "copy" : "translated" };
}

/** The most pressing state among a record's rows in a locale. Rows that are over or withheld need no translation. */
export function recordState(
  resource: Resource,
  rows: readonly Row[],
  pairs: readonly Pair[],
  locale: string,
  now: number,
): RecordState {
  const own = rows.filter((row) => row.locale === locale);
  if (own.length === 0) return "missing";
  if (own.every(({ withheld }) => withheld)) return "withheld";
  const states = own
    .filter((row) => !row.withheld && endOf(row) > now)
    .flatMap((row) => translatedFields(resource).map(({ name }) => fieldStanding(row, name, rows, pairs).state));
  return states.includes("outdated") ? "outdated" : states.includes("copy") ? "copy" : "translated";
}
