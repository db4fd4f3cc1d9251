import { diffArrays } from "diff";

export interface DiffPart {
  text: string;
  kind: "same" | "removed" | "added";
}

/** Beyond this many changed words, the texts are shown as replaced whole. */
const MAX_EDITS = 2000;

const segmenter = new Intl.Segmenter("und", { granularity: "word" });

/** By Unicode's rules, so that Japanese has words too. The segmenter is slow on long texts, so it is given pieces. */
function wordsOf(text: string): string[] {
  const pieces = text.match(/\s+|\S{1,400}/gu) ?? [];
  return pieces.flatMap((piece) => Array.from(segmenter.segment(piece), ({ segment }) => segment));
}

export function wordDiff(before: string, after: string): DiffPart[] {
  const changes = diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MAX_EDITS }) ?? [
    { value: [before], removed: true, added: false },
    { value: [after], removed: false, added: true },
  ];
  const parts: DiffPart[] = [];
  let [removed, added] = ["", ""];
  const flush = (): void => {
    if (removed) parts.push({ text: removed, kind: "removed" });
    if (added) parts.push({ text: added, kind: "added" });
    [removed, added] = ["", ""];
  };
  for (const [position, change] of changes.entries()) {
    const text = change.value.join("");
    // A lone space between two changes joins them, so that a reworded phrase reads as a phrase.
    const isJoint = text === " " && position > 0 && position < changes.length - 1 && !change.added && !change.removed;
    if (change.removed || isJoint) removed += text;
    if (change.added || isJoint) added += text;
    if (change.removed || change.added || isJoint) continue;
    flush();
    parts.push({ text, kind: "same" });
  }
  flush();
  return parts;
}
