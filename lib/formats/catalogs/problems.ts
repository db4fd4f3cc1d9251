import { AlmanacError, type ErrorCode } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { MAX_CELLS, MAX_COLUMNS, MAX_DEPTH, MAX_KEYS } from "./limits";

export const atLine = (line: number | undefined, problem: Said): Said =>
  line ? say("Line {line}: {problem}", { line, problem }) : problem;

export const invalidAt = (line: number | undefined, problem: Said, code: ErrorCode = "invalid"): AlmanacError =>
  new AlmanacError(code, atLine(line, problem));

/** The reason is the parser's own, or else the text that it stopped at. */
export const malformed = (line: number | undefined, format: string, reason: string): AlmanacError =>
  invalidAt(
    line,
    say("This is not valid {format}: {reason}", { format, reason: reason.split("\n")[0]?.slice(0, 200) }),
  );

export const tooLarge = (problem: Said, line?: number): AlmanacError => invalidAt(line, problem, "too-large");

export const tooDeep = (line?: number, limit = MAX_DEPTH): AlmanacError =>
  tooLarge(say("This is nested more than {limit} levels deep.", { limit }), line);

export const tooLong = (line: number | undefined, limit: number): AlmanacError =>
  tooLarge(say("This comes to more than {limit} characters.", { limit }), line);

export const tooBig = (bytes: number): AlmanacError =>
  tooLarge(say("This holds more than {limit} MiB. Split it.", { limit: bytes / 1024 / 1024 }));

export const tooMany = (): AlmanacError =>
  tooLarge(say("The file has more than {limit} keys or rows. Split it.", { limit: MAX_KEYS }));

export const tooWide = (line: number | undefined): AlmanacError =>
  tooLarge(say("A file can have at most {max} columns.", { max: MAX_COLUMNS }), line);

export const tooManyCells = (): AlmanacError =>
  tooLarge(say("The sheets span more than {limit} cells.", { limit: MAX_CELLS }));
