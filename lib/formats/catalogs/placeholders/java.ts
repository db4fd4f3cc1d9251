// java.text.MessageFormat. Unlike in ICU, every apostrophe opens a quote, and `choice` takes the place of `plural`.
import { pluralByRule } from "../icu/fit-plural";
import { argument, keptLiteral, type Part } from "../icu/parts";
import { numberStyle } from "./number-style";
import { escapeRule, type Rule, scan } from "./scan";

const ELEMENT = /\{ *(\d{1,3}) *(?:, *(\w+) *(?:,((?:[^{}]|\{[^{}]*\}){0,2000}))?)?\}/y;

function readChoice(index: string, pattern: string, locale: string): Part[] | undefined {
  const cases = pattern.split("|").map((text) => /^\s*(-?[\d.]+)([#<≤])([^]*)$/.exec(text));
  if (!cases.every((match) => match !== null)) return undefined;
  const forms = cases.map(([, , , text = ""]) => readJava(text, locale));
  const pick = (count: number): number =>
    cases.findLastIndex(([, limit, sign]) => (sign === "<" ? count > Number(limit) : count >= Number(limit)));
  return pluralByRule(index, forms, locale, (count) => Math.max(0, pick(count)));
}

function styleOf(type: string, style: string): string | undefined {
  if (!style) return /^(number|date|time)$/.test(type) ? type : undefined;
  if (/^(number,(integer|percent)|(date|time),(short|medium|long|full))$/.test(`${type},${style}`))
    return `${type}, ${style}`;
  const [digits, decimals] = /^[#,]*0?(?:\.(0+))?$/.exec(style) ?? [];
  return type === "number" && digits
    ? numberStyle({ decimals: decimals?.length ?? 0, isGrouped: digits.includes(",") })
    : undefined;
}

export function readJava(text: string, locale: string): Part[] {
  const element: Rule = {
    pattern: ELEMENT,
    read([source, index = "", type, pattern = ""]) {
      if (!type) return argument(index);
      if (type === "choice") return readChoice(index, pattern, locale) ?? keptLiteral(source);
      const style = styleOf(type, pattern.trim());
      return argument(index, { style: style ?? styleOf(type, ""), lost: style ? undefined : source });
    },
  };
  // Translators often forget to double an apostrophe. One that quotes no brace is kept, as they meant it.
  const quote: Rule = { pattern: /(?<!\p{L})'([{}][^']{0,200})'/uy, read: ([, quoted = ""]) => [quoted] };
  return scan(text, [escapeRule(/''/y, "'"), quote, element]);
}
