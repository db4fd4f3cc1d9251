// What may be wrong with a translation. None of it is a reason to refuse one. The browser runs these as one types.
import type { TextFormat } from "../../schema/translation-tables";
import { loosely, type Term } from "../glossary/find-terms";
import { wordsOf } from "../memory/text-formats";
import { missingNumbers } from "./numbers";

export type Warning =
  | { kind: "numbers"; numbers: string[] }
  | { kind: "ending"; mark: string }
  | { kind: "length"; length: number; limit: number | undefined }
  | { kind: "term"; term: Term };

export interface Checked {
  source: string;
  target: string;
  format: TextFormat;
  /** The target's. */
  locale: string;
  /** Those that the source has. */
  terms: readonly Term[];
  maxLength?: number | undefined;
}

const ENDING = /([.!?:…。｡．！？：؟۔।॥։።;;])[\s\p{Pe}\p{Pf}\p{Pi}\p{Cf}"']*$/u;
const QUESTION = /[?？؟;;]/;
const WIDE = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}]/gu;

function lostEnding(source: string, target: string, locale: string): string | undefined {
  const [wanted, found] = [source, target].map((text) => ENDING.exec(text.slice(-40))?.[1]);
  // Thai and Lao end a sentence with a space, and Japanese may end a question with a full stop.
  if (!wanted || /^(th|lo)\b/.test(locale)) return undefined;
  const isStillAsked = !/[?？؟]/.test(wanted) || QUESTION.test(found ?? "") || /^ja\b/.test(locale);
  return found && isStillAsked ? undefined : wanted;
}

/** In the room of Latin letters. */
const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, "")].length + (text.match(WIDE)?.length ?? 0);

/** A translated term may be part of a longer word, or have an ending. */
function hasTerm(words: string, { target, isKept }: Term): boolean {
  const [text, term] = [loosely(words), loosely(target)];
  return isKept ? text.includes(term) : text.toLowerCase().includes(term.toLowerCase().replace(/^ال/, ""));
}

export function warningsOf({ format, locale, terms, maxLength, ...texts }: Checked): Warning[] {
  const [source = "", target = ""] = [texts.source, texts.target].map((text) => wordsOf(text, format).trim());
  // A source that stands untranslated has a state of its own.
  if (!target || texts.source === texts.target) return [];
  const bare = (words: string): string => (format === "icu" ? words.replace(/\{[^{}]*\}/g, " ") : words);
  const numbers = missingNumbers(bare(source), bare(target));
  const mark = lostEnding(source, target, locale);
  const limit = maxLength !== undefined && texts.target.length > maxLength ? maxLength : undefined;
  const isLong = widthOf(target) > Math.max(widthOf(source) * 1.7, widthOf(source) + 20);
  return [
    ...(numbers.length > 0 ? [{ kind: "numbers", numbers } as const] : []),
    ...(mark ? [{ kind: "ending", mark } as const] : []),
    ...(limit || isLong ? [{ kind: "length", length: texts.target.length, limit } as const] : []),
    ...terms.filter((term) => !hasTerm(target, term)).map((term) => ({ kind: "term", term }) as const),
  ];
}
