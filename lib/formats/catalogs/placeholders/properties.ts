import { withPlainApostrophes } from "../../messages/apostrophes";
import { withLiteralMarkup } from "../icu/keep-icu";
import type { Part } from "../icu/parts";
import { NAME_IN_DOUBLE_BRACES } from "./braces";
import { readJava } from "./java";
import { looksLikePrintf, printfRules } from "./printf";
import { scan } from "./scan";

const PRINTF = printfRules("java");
const NAMED_OR_CHOICE = /(?<![$#{])\{\s*(\p{L}\w*\s*[,}]|\d+\s*,\s*(plural|select|selectordinal)\b)/u;

/** A properties file does not say what formats its texts. It is MessageFormat, unless a text shows something else. */
export function readPropertiesText(text: string, locale: string): Part[] {
  const icu = NAMED_OR_CHOICE.test(text) && withLiteralMarkup(withPlainApostrophes(text));
  if (icu) return icu;
  if (/\{\{ *[\w.-]+ *\}\}/.test(text)) return scan(text, [NAME_IN_DOUBLE_BRACES]);
  // Mozilla's files write `%S`.
  const printf = text.replace(/(%(?:\d\$)?)S\b/g, "$1s");
  return !/\{\d/.test(text) && looksLikePrintf(printf) ? scan(printf, PRINTF) : readJava(text, locale);
}
