import { countingCategories, pluralByRule, sampleCategory } from "../icu/fit-plural";
import { argument, argumentsIn, type Part } from "../icu/parts";
import { NAME_IN_DOUBLE_BRACES } from "./braces";
import { type Rule, scan } from "./scan";

type Test = (count: number) => boolean;

const NAME_BETWEEN_PERCENTS: Rule = { pattern: /%([a-zA-Z_][\w.-]{0,200})%/y, read: ([, name = ""]) => argument(name) };
const SET = /^\{([-\d., ]+)\}\s*/;
const INTERVAL = /^([[\]]) *(-Inf|-?[\d.]+) *, *(\+?Inf|\*|-?[\d.]+) *([[\]])\s*/;

const readPlaceholders = (text: string): Part[] => scan(text, [NAME_BETWEEN_PERCENTS, NAME_IN_DOUBLE_BRACES]);

/** A form is for a set such as `{0,1}`, for an interval such as `]1,Inf[`, or else for the language's next category. */
function readForm(form: string): { text: string; test?: Test } {
  const [set, members = ""] = SET.exec(form) ?? [];
  const numbers = members.split(",").map(Number);
  if (set) return { text: form.slice(set.length), test: (count) => numbers.includes(count) };
  const [interval, open, from = "", to = "", close] = INTERVAL.exec(form) ?? [];
  if (!interval) return { text: form.replace(/^\w+:\s*/, "") };
  const [least, most] = [from, to].map((limit) => Number(limit.replace(/Inf|\*/, "Infinity"))) as [number, number];
  const test: Test = (count) =>
    (open === "[" ? count >= least : count > least) && (close === "]" ? count <= most : count < most);
  return { text: form.slice(interval.length), test };
}

/** Symfony splits at pipes only if the code passes a count, which the file does not say. `Shop | Home` is a title. */
function isPlural(text: string, pieces: string[], source: string): boolean {
  if (pieces.length < 2) return false;
  if (text.includes("%count%") || pieces.some((piece) => SET.test(piece) || INTERVAL.test(piece))) return true;
  return !/\s\|/.test(text) && (source.includes("|") || argumentsIn(readPlaceholders(text)).length > 0);
}

export function readSymfony(text: string, locale: string, source = ""): Part[] {
  const pieces = (text.match(/(?:\|\||[^|])+/g) ?? []).map((piece) => piece.trim().replaceAll("||", "|"));
  if (!isPlural(text, pieces, source)) return readPlaceholders(text);
  const forms = pieces.map(readForm);
  const byCategory = forms.flatMap(({ test }, index) => (test ? [] : index));
  const categories = countingCategories(locale);
  return pluralByRule(
    "count",
    forms.map((form) => readPlaceholders(form.text)),
    locale,
    (count) => {
      const explicit = forms.findIndex(({ test }) => test?.(count));
      if (explicit >= 0) return explicit;
      return byCategory[categories.indexOf(sampleCategory(locale, count))] ?? byCategory.at(-1) ?? forms.length - 1;
    },
  );
}
