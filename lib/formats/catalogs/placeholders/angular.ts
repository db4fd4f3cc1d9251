// Angular's ICU has plural and select, but no quoting, no `#` and no need for `other`.
import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { icuProblem } from "../icu/keep-icu";
import { argument, keptLiteral, type Part } from "../icu/parts";
import { toIcu } from "../icu/to-icu";
import { NAME_IN_DOUBLE_BRACES } from "./braces";
import { scan } from "./scan";

function toParts(elements: MessageFormatElement[]): Part[] {
  return elements.flatMap((element): Part[] => {
    if (element.type === TYPE.literal) return [element.value];
    if (element.type === TYPE.pound) return ["#"];
    if (!("options" in element)) return argument(element.value);
    const branches = new Map(
      Object.entries(element.options).map(([selector, { value }]) => [selector, toParts(value)]),
    );
    if (!branches.has("other")) branches.set("other", []);
    return [{ kind: element.type === TYPE.plural ? "plural" : "select", name: element.value, branches }];
  });
}

export function readAngular(text: string): Part[] {
  if (!/\{\s*\w+\s*,\s*(plural|select)\s*,/.test(text)) return scan(text, [NAME_IN_DOUBLE_BRACES]);
  try {
    const parts = toParts(parse(text.replaceAll("'", "''"), { ignoreTag: true, requiresOtherClause: false }));
    return icuProblem(toIcu(parts)) ? keptLiteral(text) : parts;
  } catch {
    return keptLiteral(text);
  }
}
