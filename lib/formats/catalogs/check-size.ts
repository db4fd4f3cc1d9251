// Parsers take hundreds of bytes and some microseconds for each key, so a file is counted before one of them starts.
import { say } from "../../base/errors/say";
import { MAX_KEYS, MAX_LINES } from "./limits";
import { tooLarge, tooMany } from "./problems";

/** Stops counting at the limit. The pattern is global. */
export function hasMoreThan(limit: number, pattern: RegExp, text: string): boolean {
  const matches = text.matchAll(pattern);
  for (let count = 0; count <= limit; count++) if (matches.next().done) return false;
  return true;
}

/** For formats that go by lines. `key` finds the lines that begin a message. */
export function checkLines(text: string, key = /^[ \t]*[^\s#;!]/gm): void {
  if (hasMoreThan(MAX_LINES, /\n/g, text))
    throw tooLarge(say("The file has more than {limit} lines. Split it.", { limit: MAX_LINES }));
  if (hasMoreThan(MAX_KEYS, key, text)) throw tooMany();
}
