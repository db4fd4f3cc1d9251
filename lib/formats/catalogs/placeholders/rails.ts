import type { Part } from "../icu/parts";
import { NAME_AFTER_PERCENT } from "./braces";
import { printfRules } from "./printf";
import { type Rule, scan } from "./scan";

// Rails fills only placeholders with a name. `%d` and `%n` belong to its date and number patterns.
const NAMED_PRINTF = printfRules("ruby").map(({ pattern, read }): Rule => ({
  pattern,
  read: (match, position) => (/^%[%<]/.test(match[0]) ? read(match, position) : undefined),
}));

export function readRailsText(text: string): Part[] {
  return scan(text, /%[{<]/.test(text) ? [NAME_AFTER_PERCENT, ...NAMED_PRINTF] : []);
}
