// How a translation stands to its source, as plain functions. `state-query.ts` has it in SQL, and a test holds the two together.
import { isNested } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import { localeChain, type LocaleSettings } from "../../model/localization/locales";
import { marketOf, type MarketSettings } from "../../model/localization/markets";
import { endOf, nearestInChain } from "../../model/publishing/live-rule";
import type { Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { type Pair, textAt, textOf, textsOf } from "./pairs";
import { languageOf, sourceIn, textOwner } from "./text-origins";

export type FieldState = "copy" | "machine" | "translated" | "outdated";

export type RecordState = FieldState | "missing" | "withheld";

export interface FieldStanding {
  state: FieldState;
  /** For an outdated field: the source as it was when this text was written. */
  translatedFrom?: string;
  /** For a field that is not translated: the row that holds its source today. */
  source?: Row;
  /** For a text of the row's own that is not translated: it is a copy or a machine's, and no person has confirmed it. */
  isReplaceable?: boolean;
}

/** The states that leave work to do, the most pressing first. */
export const OPEN_STATES = ["outdated", "copy", "machine"] as const;

export type OpenState = (typeof OPEN_STATES)[number];

const siblingsOf = (row: Row, rows: readonly Row[]): Row[] =>
  rows.filter((other) => other.version === row.version && other.locale !== row.locale);

const isAbout = (pair: Pair, row: Row, field = pair.field): boolean =>
  pair.locale === row.locale && pair.field === field && pair.text === textAt(row, field);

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

const TRANSLATED: FieldStanding = { state: "translated" };

type Judge = (
  settings: LocaleSettings,
  row: Row,
  field: string,
  rows: readonly Row[],
  pairs: readonly Pair[],
) => FieldStanding;

/** A text that no pair is known for, as after a write in plain SQL, is judged by what it has replaced, if anything. */
const ownStanding: Judge = (settings, row, field, rows, pairs) => {
  const known = pairs.flatMap((pair) => {
    const source = isAbout(pair, row, field) && sourceIn(settings, row, field, rows, pair.sourceLocale);
    return source ? { ...pair, source } : [];
  });
  const last = known.at(-1);
  if (!last) {
    const replaced = row.replacedValues?.[field];
    const source = replaced === undefined ? undefined : textOwner(settings, row, field, rows);
    const hasChanged = source && textAt(source, field) !== textOf(replaced);
    return hasChanged ? { state: "outdated", translatedFrom: textOf(replaced), source } : TRANSLATED;
  }
  const current = known.filter(({ sourceText, source }) => sourceText === textAt(source, field));
  const isReplaceable = (current.length > 0 ? current : known).every(
    ({ text, sourceText, confirmed, isMachine, source }) =>
      isMachine || (text !== "" && text === sourceText && !confirmed && source.locale !== row.locale),
  );
  if (current.length === 0)
    return { state: "outdated", translatedFrom: last.sourceText, source: last.source, isReplaceable };
  const state = current.some(({ isMachine }) => isMachine) ? "machine" : "copy";
  return isReplaceable ? { state, source: current[0]?.source, isReplaceable } : TRANSLATED;
};

/** A market's own translation is outdated in a version that has a text of its own further along the chain. */
const inheritedStanding: Judge = (settings, row, field, rows, pairs) => {
  const owner = textOwner(settings, row, field, rows);
  if (!owner) return TRANSLATED;
  const text = textAt(owner, field);
  const known = pairs.filter((pair) => isAbout(pair, { ...owner, locale: row.locale }, field));
  if (languageOf(owner.locale) !== languageOf(row.locale)) {
    const same = known.filter(({ sourceText }) => sourceText === text);
    if (text === "" || same.some(({ confirmed }) => confirmed)) return TRANSLATED;
    return { state: same.some(({ isMachine }) => isMachine) ? "machine" : "copy", source: owner };
  }
  const source = owner.locale === row.locale && textOwner(settings, row, field, rows, { isVersionFirst: true });
  if (!source || source === owner) return TRANSLATED;
  const translatedFrom = textOf(source.replacedValues?.[field]);
  const covered = ["", translatedFrom, ...known.map(({ sourceText }) => sourceText)];
  return covered.includes(textAt(source, field)) ? TRANSLATED : { state: "outdated", translatedFrom, source };
};

/** `rows` are the record's, in all its versions. Only partial rows need `settings`, and the demo of 0.1.0 passes none. */
export function fieldStanding(
  row: Row,
  field: string,
  rows: readonly Row[],
  pairs: readonly Pair[],
  settings: LocaleSettings = { locales: [], globalLocale: row.locale ?? "", fallbacks: {} },
): FieldStanding {
  return (owns(row, field) ? ownStanding : inheritedStanding)(settings, row, field, rows, pairs);
}

/** The row that a partial version has in effect in a locale where it has none: one that owns nothing. */
export const impliedRow = (member: Row, locale: string): Row => ({
  ...member,
  ...{ locale, ownFields: [], ownItems: null, replacedValues: null },
});

/**
 * The most pressing state among a record's rows in a locale, or those of one version. Rows that are over or withheld
 * need no translation.
 */
export function recordState(
  settings: MarketSettings,
  resource: Resource,
  { rows, pairs }: { rows: readonly Row[]; pairs: readonly Pair[] },
  { locale, version, now }: { locale: string; version?: string | undefined; now: number },
): RecordState {
  const market = marketOf(settings, locale);
  const isOpen = (row: Row): boolean => !row.withheld && endOf(row, market) > now;
  const own = rows.filter((row) => row.locale === locale);
  const reaching = rows.filter(
    (row) =>
      row.ownFields &&
      isOpen(row) &&
      market.chain.includes(row.locale ?? "") &&
      !own.some((one) => one.version === row.version),
  );
  const implied = own.some(isOpen) ? reaching.map((row) => impliedRow(row, locale)) : [];
  const judged = [...own, ...implied].filter((row) => version === undefined || row.version === version);
  if (judged.length === 0) return "missing";
  if (judged.every(({ withheld }) => withheld)) return "withheld";
  const states = judged.filter(isOpen).flatMap((row) => {
    const member = rows.includes(row) ? undefined : reaching[implied.indexOf(row)];
    // The market's own row decides which items it has, so a version that has none there answers only for what it changes.
    const texts = textsOf(resource, row).filter(({ name }) => !member || !isNested(name) || owns(member, name));
    return texts.map(({ name }) => fieldStanding(row, name, rows, pairs, settings).state);
  });
  return OPEN_STATES.find((state) => states.includes(state)) ?? "translated";
}
