// In ICU an apostrophe before a brace or a tag begins a quotation, so `d'{name}` is valid, and shows "d{name}".
import { type Said, say } from "../../base/errors/say";
import { placeholdersOf, spell } from "./check-message";

const QUOTATION = /''|'[{}<>](?:''|[^'])*('?)/g;
/** Only in a plural is `#` a placeholder, and can be quoted. */
const PLURAL = /,\s*(?:plural|selectordinal)\s*,/;
const QUOTED_COUNT = /\p{L}'#(?![#{}<'])/u;
const PLACEHOLDER = /\{\s*([\p{L}\p{N}_]+)\s*[,}]|<\/?([a-zA-Z][\w-]*)>/gu;
const AFTER_WORD = /\p{L}$/u;

/** A quotation that was meant is closed right after what it quotes, and does not hide what the source fills in. */
function findSwallowed(text: string, source?: string): string | undefined {
  if (!/'[{}<>#]/.test(text)) return undefined;
  const used = new Set(placeholdersOf(text).map(spell));
  const offered = new Set(source === undefined ? [] : placeholdersOf(source).map(spell));
  for (const { 0: quoted, 1: closing, index: at } of text.matchAll(QUOTATION)) {
    if (quoted === "''" || (source !== text && source?.includes(quoted))) continue;
    const isTight = Boolean(closing) && /[{}<>#]$/.test(quoted.slice(0, -1).replace(/('')+$/, ""));
    const isElision = !isTight && (!closing || AFTER_WORD.test(text.slice(Math.max(0, at - 2), at)));
    for (const [, name, tag] of quoted.matchAll(PLACEHOLDER)) {
      const placeholder = name ? `{${name}}` : `<${tag}>`;
      const isLost = offered.has(placeholder) && !used.has(placeholder);
      // Quoted markup is how other formats' HTML is kept.
      if (name ? isElision || isLost : isElision && offered.has(placeholder)) return placeholder;
    }
  }
  const plural = text.search(PLURAL);
  return plural >= 0 && QUOTED_COUNT.test(text.slice(plural)) ? "#" : undefined;
}

/** For a text that is being saved. One that is already there still renders, so it is not passed over. */
export function apostropheProblem(text: string, source?: string): Said | undefined {
  const placeholder = findSwallowed(text, source);
  return (
    placeholder &&
    say("An apostrophe turns {placeholder} into plain text. Write two apostrophes for one that is to be shown.", {
      placeholder,
    })
  );
}

/** For formats whose writers forget to double it, as in `l'{name}`. */
export const withPlainApostrophes = (text: string): string =>
  text.replace(/(?<=\p{L})'(?=\{\s*[\p{L}\p{N}_]|<[a-zA-Z])/gu, "''");
