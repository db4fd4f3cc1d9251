export type DecimalMark = "point" | "comma";

/** A cell's value, or why it has none. */
export type Reading<Value = unknown> = { value: Value } | { problem: string };

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d+))?$/,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?$/,
};

function readAs(cell: string, mark: DecimalMark): string | undefined {
  const match = SPELLINGS[mark].exec(cell.normalize("NFKC").replace("\u2212", "-"));
  if (!match || !(match[2] || match[3])) return undefined;
  return `${match[1]}${match[2]?.replace(/\D/g, "") || "0"}${match[3] ? `.${match[3]}` : ""}`;
}

/** The mark that a column's cells show, if all those that can be read only one way agree. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const fitting = (["point", "comma"] as const).filter((mark) =>
    cells.every((cell) => readAs(cell, mark) ?? !readAs(cell, mark === "point" ? "comma" : "point")),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Gives plain digits with a decimal point. What is no number is passed on, for validation to name. */
export function readNumber(cell: string, mark: DecimalMark | undefined): Reading<string> {
  if (mark) {
    const value = readAs(cell, mark);
    return value ? { value } : { problem: `This is not a number with a decimal ${mark}.` };
  }
  const [point, comma] = [readAs(cell, "point"), readAs(cell, "comma")];
  if (point && comma && point !== comma) {
    return { problem: `This can be ${point} or ${comma}. Say which with --decimal point or --decimal comma.` };
  }
  return { value: point ?? comma ?? cell };
}
