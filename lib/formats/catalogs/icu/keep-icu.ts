import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { type Said, say } from "../../../base/errors/say";
import { apostropheProblem, withPlainApostrophes } from "../../messages/apostrophes";
import { messageProblem } from "../../messages/check-message";
import { replaceIncludes } from "../../messages/format/includes";
import { note, type Part } from "./parts";
import { quoteIcu } from "./to-icu";

export const icuProblem = (text: string): Said | undefined => messageProblem(replaceIncludes(text, () => "…"));

function* literalsIn(elements: MessageFormatElement[], isInPlural = false): Generator<[number, number, string]> {
  for (const element of elements) {
    if (element.type === TYPE.literal && element.location)
      yield [element.location.start.offset, element.location.end.offset, quoteIcu(element.value, isInPlural)];
    if ("options" in element)
      for (const { value } of Object.values(element.options)) yield* literalsIn(value, element.type === TYPE.plural);
  }
}

/** The same message with its markup as text, or `undefined` if markup is not all that is wrong with it. */
export function withLiteralMarkup(given: string): Part[] | undefined {
  if (!given.includes("<")) return icuProblem(given) ? undefined : keepIcu(given);
  // Quoted anew, a placeholder that an apostrophe has swallowed would look as if that were meant.
  const text = apostropheProblem(given) ? withPlainApostrophes(given) : given;
  try {
    const literals = [...literalsIn(parse(text, { ignoreTag: true, captureLocation: true }))].sort(([a], [b]) => a - b);
    const pieces = literals.map(([start, , icu], at) => text.slice(literals[at - 1]?.[1] ?? 0, start) + icu);
    const quoted = pieces.join("") + text.slice(literals.at(-1)?.[1] ?? 0);
    return icuProblem(quoted) ? undefined : [{ kind: "icu", text: quoted }];
  } catch {
    return undefined;
  }
}

/** Valid ICU stays as it is, to the character. */
export function keepIcu(text: string): Part[] {
  const problem = icuProblem(text);
  if (!problem) {
    const warning = apostropheProblem(text);
    return text ? [{ kind: "icu", text }, ...(warning ? [note(warning)] : [])] : [];
  }
  const repaired = withLiteralMarkup(text);
  return repaired
    ? [...repaired, note(say("The markup is not valid in ICU, and was kept as literal text."))]
    : [text, note(say("{problem} It was kept as literal text.", { problem }))];
}
