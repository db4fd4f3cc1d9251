import type { Part } from "../icu/parts";
import { MAX_TEXT_LENGTH } from "../limits";
import { tooLong } from "../problems";

/** Counts the placeholders that take the next argument without naming it. */
export interface Position {
  next: number;
}

/** The pattern is sticky. Without a result from `read`, the next rule is tried. */
export interface Rule {
  pattern: RegExp;
  read(match: RegExpExecArray, position: Position): Part[] | undefined;
}

export const escapeRule = (pattern: RegExp, text: string): Rule => ({ pattern, read: () => [text] });

/** Splits a text into what the rules recognize and the plain text between. */
export function scan(text: string, rules: readonly Rule[]): Part[] {
  if (text.length > MAX_TEXT_LENGTH) throw tooLong(undefined, MAX_TEXT_LENGTH);
  const parts: Part[] = [];
  const position = { next: 0 };
  let plainFrom = 0;
  for (let at = 0; at < text.length; at++) {
    for (const { pattern, read } of rules) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      const found = match && read(match, position);
      if (!found) continue;
      if (at > plainFrom) parts.push(text.slice(plainFrom, at));
      parts.push(...found);
      plainFrom = at + match[0].length;
      at = plainFrom - 1;
      break;
    }
  }
  return plainFrom < text.length ? [...parts, text.slice(plainFrom)] : parts;
}
