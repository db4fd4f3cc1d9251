// Gettext, Symfony, Java and kataras pick a form by rules of their own. Trying a rule on many numbers tells which form
// each CLDR category takes, and which numbers need a case to themselves.
import { say } from "../../../base/errors/say";
import { note, type Part } from "./parts";
import { categoriesOf, type Form, plural } from "./plural";

export interface PluralFit {
  /** From an ICU selector to the index of a form. */
  indexes: Map<string, number>;
  isExact: boolean;
}

const LARGEST_EXACT_CASE = 120;
const run = (from: number, length: number): number[] => Array.from({ length }, (_, step) => from + step);
const SAMPLES = [...run(0, 300), ...run(1000, 120), 10_000, 100_000, 1_000_000, 2_000_000];

const samplesByLocale = new Map<string, Map<string, number[]>>();

function samplesOf(locale: string): Map<string, number[]> {
  let samples = samplesByLocale.get(locale);
  if (samples) return samples;
  const rules = new Intl.PluralRules(locale);
  samples = new Map(categoriesOf(locale).map((category) => [category, []]));
  for (const count of SAMPLES) samples.get(rules.select(count))?.push(count);
  samplesByLocale.set(locale, samples);
  return samples;
}

/** The categories that everyday whole numbers fall into, in CLDR's order. */
export const countingCategories = (locale: string): string[] =>
  [...samplesOf(locale)].filter(([, [least = Infinity]]) => least < 1000).map(([category]) => category);

/** For the numbers that a rule is tried on. Much quicker than asking `Intl` again for every message. */
export const sampleCategory = (locale: string, count: number): string =>
  [...samplesOf(locale)].find(([, counts]) => counts.includes(count))?.[0] ?? "other";

function mostFrequent(indexes: readonly number[]): number | undefined {
  const tally = new Map<number, number>();
  for (const index of indexes) tally.set(index, (tally.get(index) ?? 0) + 1);
  return [...tally].sort(([, a], [, b]) => b - a)[0]?.[0];
}

export function fitPlural(locale: string, formCount: number, pick: (count: number) => number): PluralFit {
  const reached = new Set(SAMPLES.map(pick));
  // Forms that no whole number picks are those for fractions.
  const spare = run(0, formCount).filter((index) => !reached.has(index));
  const samples = samplesOf(locale);
  const indexes = new Map<string, number>();
  let isExact = true;
  for (const [category, counts] of samples) {
    const large = counts.filter((count) => count > LARGEST_EXACT_CASE);
    const usual = mostFrequent((large.length > 0 ? large : counts).map(pick));
    const index = usual ?? spare.shift() ?? (category === "other" ? pick(LARGEST_EXACT_CASE) : undefined);
    if (index !== undefined) indexes.set(category, index);
    for (const count of counts.filter((sample) => pick(sample) !== index)) {
      if (count > LARGEST_EXACT_CASE) isExact = false;
      else indexes.set(`=${count}`, pick(count));
    }
  }
  if (samples.get("other")?.length)
    for (const category of samples.keys())
      if (category !== "other" && indexes.get(category) === indexes.get("other")) indexes.delete(category);
  return { indexes, isExact };
}

export function fittedPlural(name: string, forms: readonly Part[][], { indexes, isExact }: PluralFit): Part[] {
  // A form that is empty on purpose must not fall through to `other`.
  const parts = plural(
    name,
    [...indexes].map(([selector, index]): Form => [selector, ["", ...(forms[index] ?? [])]]),
  );
  if (isExact) return parts;
  const limit = LARGEST_EXACT_CASE;
  return [
    ...parts,
    note(say("Above {limit}, ICU picks another plural form than the file for some numbers.", { limit })),
  ];
}

export const pluralByRule = (
  name: string,
  forms: readonly Part[][],
  locale: string,
  pick: (count: number) => number,
): Part[] => fittedPlural(name, forms, fitPlural(locale, forms.length, pick));
