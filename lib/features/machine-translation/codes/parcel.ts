import type { Said } from "../../../base/errors/say";
import type { Inline } from "../../xliff/inline-codes";

export type Code = Exclude<Inline, string>;

/** Whole sentences, with the codes inside them. */
export type Segment = readonly Inline[];

export type Checked<Value> = { value: Value } | { problem: Said };

/** A text as it goes to an engine. All that is not in its segments stays on the site. */
export interface Parcel {
  segments: readonly Segment[];
  /** Is given a translation of each segment that has passed `readCodes`. */
  assemble: (translations: readonly Segment[]) => Checked<string>;
}

/** The kind of a code whose content is not for translation. It travels as one that stands alone. */
export const VERBATIM = "x-html-code";

export const travelsAsPair = ({ kind, children }: Code): boolean => children !== undefined && kind !== VERBATIM;

/** The text that an engine gets to see. */
export const wordsOf = (segment: Segment): string =>
  segment
    .map((part) => (typeof part === "string" ? part : travelsAsPair(part) ? wordsOf(part.children ?? []) : ""))
    .join("");

/** Collects the segments of a text. Each call gives the function that puts one's translation back. */
export class Segments {
  readonly all: Segment[] = [];

  /** The spaces around it stay here, and so does all of it if it has no letters. */
  add(run: Segment): (translations: readonly Segment[]) => Inline[] {
    if (!/\p{L}/u.test(wordsOf(run))) return () => [...run];
    const [first, last] = [run[0], run.at(-1)];
    const before = typeof first === "string" ? first.slice(0, first.length - first.trimStart().length) : "";
    const after = typeof last === "string" ? last.slice(last.trimEnd().length) : "";
    const trimmed = run.map((part, at) =>
      typeof part === "string"
        ? part.slice(at === 0 ? before.length : 0, part.length - (at === run.length - 1 ? after.length : 0))
        : part,
    );
    const position = this.all.push(trimmed) - 1;
    return (translations) => [before, ...(translations[position] ?? []), after];
  }
}
