// Postgres's own trigrams are optional, and find no letters in Japanese or Arabic under the C locale. So each text gets
// MinHash buckets, which a plain index can search: like texts share some, however long they are.
import { createHash } from "node:crypto";
import { wordDiff } from "../../content/history/word-diff";

const IDEOGRAPHIC = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const MAX_READ = 2000;
/** How many minima make each bucket. Two find texts that are half alike, and three stay rare among many such texts. */
const BANDS = [...Array<number>(12).fill(2), ...Array<number>(20).fill(3)];
const MINIMA = BANDS.reduce((sum, size) => sum + size);
/** In a short text, one changed ending would count as a whole word lost. */
const MAX_BY_LETTERS = 40;

export const digestOf = (...parts: readonly unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 22);

const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036F\u0640\u064B-\u065F\u0670]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Each run of three letters, or of two in a script where one says as much as a syllable. */
function gramsOf(words: string): Set<number> {
  const text = ` ${fold(words.slice(0, MAX_READ))} `;
  const grams = new Set<number>();
  for (let at = 1; at < text.length; at++) {
    const pair = mix(text.charCodeAt(at - 1) * 65_536 + text.charCodeAt(at));
    if (text.charCodeAt(at) > 0x2e7f && IDEOGRAPHIC.test(text.charAt(at))) grams.add(pair);
    else if (at + 1 < text.length) grams.add(mix(pair + text.charCodeAt(at + 1)));
  }
  return grams;
}

/** Texts of different scopes share none. */
export function bucketsOf(words: string, scope: string): number[] {
  const grams = gramsOf(words);
  if (grams.size === 0) return [];
  const minima = new Int32Array(MINIMA).fill(0x7fffffff);
  for (const gram of grams)
    for (let at = 0; at < MINIMA; at++)
      minima[at] = Math.min(minima[at] as number, mix(gram ^ Math.imul(at + 1, 0x9e3779b9)));
  const salt = [...scope].reduce((hash, letter) => mix(hash + letter.charCodeAt(0)), 0);
  let next = 0;
  return BANDS.map((size) => minima.subarray(next, (next += size)).reduce((hash, one) => mix(hash ^ one), salt));
}

/** From 0 to 1, and quick. */
export function likenessByLetters(a: string, b: string): number {
  const [first, second] = [gramsOf(a), gramsOf(b)];
  return (2 * [...first].filter((gram) => second.has(gram)).length) / (first.size + second.size || 1);
}

/** From 0 to 1. */
export function likenessOf(a: string, b: string): number {
  const same = wordDiff(a, b).reduce((sum, { kind, text }) => sum + (kind === "same" ? text.length : 0), 0);
  const byWords = (2 * same) / (a.length + b.length || 1);
  return a.length > MAX_BY_LETTERS ? byWords : Math.max(byWords, likenessByLetters(a, b));
}
