import { type Said, say } from "../../base/errors/say";

export type DecimalMark = "point" | "comma";

/** A cell's value, or why it has none. */
export type Reading<Value = unknown> = { value: Value } | { problem: Said };

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d+))?$/,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?$/,
};

function readAs(cell: string, mark: DecimalMark): string | undefined {
  const match = SPELLINGS[mark].exec(cell.normalize("NFKC").replace("\u2212", "-"));
  if (!match || !(match[2] || match[3])) return undefined;
  return `${match[1]}${match[2]?.replace(/\D/g, "") || "0"}${match[3] ? `.${match[3]}` : ""}`;
}

/** The mark that a cell shows, `either` if its value depends on the mark, and nothing if it does not matter. */
export function decimalMarkOf(cell: string): DecimalMark | "either" | undefined {
  const [point, comma] = [readAs(cell, "point"), readAs(cell, "comma")];
  if (point === comma) return undefined;
  return point && comma ? "either" : point ? "point" : "comma";
}

/** Gives plain digits with a decimal point. What is no number is passed on, for validation to name. */
export function readNumber(cell: string, mark: DecimalMark | undefined): Reading<string> {
  const shown = decimalMarkOf(cell);
  if (shown === "either" && !mark) return { problem: say("The mark in this number may or may not be a decimal one.") };
  if (shown === "comma" && mark === "point") return { problem: say("This is not a number with a decimal point.") };
  if (shown === "point" && mark === "comma") return { problem: say("This is not a number with a decimal comma.") };
  return { value: readAs(cell, mark ?? (shown === "comma" ? "comma" : "point")) ?? cell };
}
