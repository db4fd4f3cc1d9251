import { say } from "../../base/errors/say";
import type { CatalogEntry, CatalogNote } from "./catalog-file";
import { notesIn } from "./icu/parts";
import { referenceResolver } from "./icu/references";
import { toIcu } from "./icu/to-icu";
import { MAX_TEXT_LENGTH, MAX_TOTAL_LENGTH } from "./limits";
import { tooLong } from "./problems";
import type { Draft } from "./reading";

const hasText = ({ parts }: Draft): boolean =>
  parts.some((part) => (typeof part === "string" ? part !== "" : part.kind !== "note"));

/** Turns each locale's drafts into ICU entries and notes. Of two texts for one key, the later wins. */
export function collectEntries(byLocale: ReadonlyMap<string, Draft[]>): {
  entries: CatalogEntry[];
  notes: CatalogNote[];
} {
  const entries: CatalogEntry[] = [];
  const notes: CatalogNote[] = [];
  let total = 0;
  for (const [locale, drafts] of byLocale) {
    const winners = new Map(drafts.filter(hasText).map((draft) => [draft.key, draft]));
    const resolve = referenceResolver(winners, locale);
    for (const draft of drafts) {
      const { key, line, comment } = draft;
      const place = { locale, key, ...(line && { line }) };
      if (hasText(draft) && winners.get(key) !== draft) {
        notes.push({
          ...place,
          message: say("This text was left out, because the file has another for the same key."),
        });
        continue;
      }
      const parts = resolve(draft);
      const text = toIcu(parts);
      total += key.length + text.length;
      if (text.length > MAX_TEXT_LENGTH) throw tooLong(line, MAX_TEXT_LENGTH);
      if (total > MAX_TOTAL_LENGTH) throw tooLong(line, MAX_TOTAL_LENGTH);
      const distinct = new Map(notesIn(parts).map((message) => [String(message), message]));
      for (const message of distinct.values()) notes.push({ ...place, message });
      if (text) entries.push({ ...place, text, ...(comment && { comment }) });
    }
  }
  return { entries, notes };
}
