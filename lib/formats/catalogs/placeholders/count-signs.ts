import { icuProblem } from "../icu/keep-icu";
import { looksLikePrintf } from "./printf";

const NO_SIGNS = {
  icu: 0,
  onlyIcu: 0,
  notIcu: 0,
  numbered: 0,
  template: 0,
  i18next: 0,
  rails: 0,
  symfony: 0,
  printf: 0,
  reference: 0,
  kataras: 0,
};

/** How many texts show each syntax. */
export type Signs = typeof NO_SIGNS;

const ONLY_ICU = /\{\s*[\p{L}\w]+\s*,\s*(plural|select|selectordinal|number|date|time)\b|\{@[^{}]+\}/u;
// `%{name}` and `${key}` are valid ICU too, so they do not speak for it.
const ICU_ARGUMENT = /(?<![%${])\{\s*[\p{L}_][\p{L}\w]*\s*\}/u;
const NUMBERED = /(?<![%${])\{\d+\}/;
const TEMPLATE = /\{\{-?\s*(\.|\$\d|(p|t|T|tr|if|call|printf|range|with)\s+["$.(\w])/;
const I18NEXT = /\{\{-?\s*[\p{L}\w][^{}]*\}\}|\$t\(/u;

export function countSigns(texts: Iterable<string>, isKey: (name: string) => boolean = () => false): Signs {
  const signs = { ...NO_SIGNS };
  const count = (sign: keyof Signs, isShown: boolean): void => void (signs[sign] += Number(isShown));
  for (const text of texts) {
    if (!/[%{$]/.test(text)) continue;
    const isValid = !icuProblem(text);
    const isOnlyIcu = isValid && ONLY_ICU.test(text);
    count("notIcu", !isValid);
    count("onlyIcu", isOnlyIcu);
    if (isOnlyIcu || (isValid && (ICU_ARGUMENT.test(text) || NUMBERED.test(text)))) {
      count(isOnlyIcu || ICU_ARGUMENT.test(text) ? "icu" : "numbered", true);
      continue;
    }
    count("numbered", NUMBERED.test(text) && !text.includes("|"));
    count(TEMPLATE.test(text) ? "template" : "i18next", TEMPLATE.test(text) || I18NEXT.test(text));
    count("kataras", /\{\{-?\s*tr\s/.test(text));
    count("rails", /%(\{\w+\}|<\w+>)/.test(text));
    const isSymfony = /(?<![\w%])%[a-zA-Z_]\w{2,}%/.test(text);
    count(isSymfony ? "symfony" : "printf", isSymfony || looksLikePrintf(text));
    count(
      "reference",
      [...text.matchAll(/(?:\$\{|\{#)([^{}]+)\}/g)].some(([source, key = ""]) => source.startsWith("{") || isKey(key)),
    );
  }
  return signs;
}
