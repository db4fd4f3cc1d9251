import { say } from "../../base/errors/say";
import { readNumber } from "../../formats/tables/read-number";
import { cellAt, type FileRow } from "./files/file-table";

const WORDS =
  "(grand |sub-? ?)?totals?|sum|(gesamt|zwischen|end)?summe|(ins)?gesamt|(gesamt)?ergebnis|total général|sous-total|totale|totaal|合計|総計|小計|المجموع|الإجمالي";
const LABEL = new RegExp(`^(${WORDS})\\s*:?$`, "i");
/** As in "Fiction total" and "Total (3 books)", but also in "Total Recall". */
const IN_LABEL = new RegExp(`(^|\\s)(${WORDS})([\\s:]|$)`, "i");
const LONGEST_LABEL = 60;
const MOST_NOTES = 20;

const TOTALS = say("This looks like a row of totals. Remove it or, if it is a record, move it to the top.");
const NOTE = say("This looks like a note under the totals. Remove it.");

/** The two ways to read a number. Which is right is known only once the whole file has been seen. */
const MARKS = ["point", "comma"] as const;

interface Sum {
  index: number;
  mark: (typeof MARKS)[number];
  ofAll: number;
  ofGroup: number;
}

function amountIn(row: FileRow, { index, mark }: Sum): number {
  const { text, kind } = cellAt(row, index);
  if (!text || kind === "number" || /^\d+$/.test(text)) return Number(text);
  const reading = readNumber(text, mark);
  return "value" in reading ? Number(reading.value) || 0 : 0;
}

/** Takes a table's rows in order, and finds those that add up the others, with the notes under the last of them. */
export class TotalsFinder {
  private readonly found = new Map<number, string>();
  private readonly sums: Sum[];
  private count = 0;
  /** The lines from a label on, for as long as no record has followed it. */
  private ending: { line: number; isNote: boolean }[] = [];

  constructor(
    numberColumns: readonly number[],
    private readonly width: number,
  ) {
    this.sums = numberColumns.flatMap((index) => MARKS.map((mark) => ({ index, mark, ofAll: 0, ofGroup: 0 })));
  }

  private addsUp(row: FileRow): boolean {
    return this.sums.some((sum) => {
      const amount = amountIn(row, sum);
      return amount !== 0 && [sum.ofAll, sum.ofGroup].some((total) => Math.abs(total - amount) < 0.011);
    });
  }

  add(row: FileRow): void {
    const { line, cells, kinds } = row;
    const first = cells.findIndex(Boolean);
    const label = kinds?.[first] === "literal" || this.count === 0 ? "" : (cells[first] ?? "");
    const filled = cells.filter(Boolean);
    const isLabelled = label.length <= LONGEST_LABEL && LABEL.test(label);
    const mayBeLabelled =
      this.count > 1 &&
      label.length <= LONGEST_LABEL &&
      IN_LABEL.test(label) &&
      filled.slice(1).every((cell) => !/\p{L}{4}/u.test(cell));
    const isSure = row.hasSum || ((isLabelled || mayBeLabelled) && this.addsUp(row));
    if (isSure) this.found.set(line, TOTALS);
    if (isSure || isLabelled) {
      this.ending = [...this.ending.slice(-MOST_NOTES), { line, isNote: false }];
      for (const sum of this.sums) sum.ofGroup = 0;
      return;
    }
    const isNote = this.ending.length > 0 && this.ending.length <= MOST_NOTES && filled.length === 1 && this.width > 1;
    this.ending = isNote ? [...this.ending, { line, isNote }] : [];
    this.count++;
    for (const sum of this.sums) {
      const amount = amountIn(row, sum);
      sum.ofAll += amount;
      sum.ofGroup += amount;
    }
  }

  /** By line: why it is no record. */
  result(): Map<number, string> {
    for (const { line, isNote } of this.ending) this.found.set(line, isNote ? NOTE : TOTALS);
    return this.found;
  }
}
