import { BLOCKS } from "../../../base/rich-text/elements";
import { parseRichText } from "../../../base/rich-text/rich-text";
import type { Field } from "../../../model/resources/field";
import { fromInline, type Inline, toInline } from "../../xliff/inline-codes";
import { type Code, type Parcel, type Segment, Segments, wordsOf } from "./parcel";

const MAX_SEGMENT = 2000;

const BLOCK_KINDS = ["image", ...BLOCKS.map((tag) => `x-html-${tag}`)];

const isBlock = (part: Inline): part is Code => typeof part !== "string" && BLOCK_KINDS.includes(part.kind);

type Refill = (translations: readonly Segment[]) => Inline[];

/** Cuts a long paragraph between sentences, and never inside a code. */
function shortened(run: Segment, locale: string): Segment[] {
  if (wordsOf(run).length <= MAX_SEGMENT) return [run];
  const segmenter = new Intl.Segmenter(locale, { granularity: "sentence" });
  const sentences: Inline[][] = [[]];
  for (const part of run) {
    const [first = "", ...rest] =
      typeof part === "string" ? [...segmenter.segment(part)].map(({ segment }) => segment) : [part];
    sentences.at(-1)?.push(first);
    for (const sentence of rest) sentences.push([sentence]);
  }
  const pieces: Inline[][] = [];
  for (const sentence of sentences) {
    const last = pieces.at(-1);
    if (last && wordsOf([...last, ...sentence]).length <= MAX_SEGMENT) last.push(...sentence);
    else pieces.push(sentence);
  }
  return pieces;
}

/** Each run of text between blocks is a segment, so an engine cannot touch a list's or a table's structure. */
function collect(parts: readonly Inline[], segments: Segments, locale: string): Refill {
  const refills: Refill[] = [];
  let run: Inline[] = [];
  function endRun(): void {
    refills.push(...shortened(run, locale).map((piece) => segments.add(piece)));
    run = [];
  }
  for (const part of parts) {
    if (!isBlock(part)) {
      run.push(part);
      continue;
    }
    endRun();
    const inside = part.children && collect(part.children, segments, locale);
    refills.push((translations) => [inside ? { ...part, children: inside(translations) } : part]);
  }
  endRun();
  return (translations) => refills.flatMap((refill) => refill(translations));
}

export function fieldParcel(field: Field, text: string, sourceLocale: string): Parcel {
  const segments = new Segments();
  const refill = collect(toInline(field, text), segments, sourceLocale);
  return {
    segments: segments.all,
    assemble(translations) {
      const read = fromInline(field, text, refill(translations));
      if ("problem" in read) return read;
      const problem = field.type === "richText" && parseRichText(read.text).problem;
      return problem ? { problem } : { value: read.text };
    },
  };
}
