import type { XmlReader } from "./archive";
import { textGatherer } from "./strings";
import { isSet } from "./workbook";

export interface StoredCell {
  /** Its column, counted from 0. */
  index: number;
  type: string;
  style: number;
  formula?: string;
}

interface SheetListener {
  /** The first and last of a run, counted from 1. */
  hiddenColumns?: (min: number, max: number) => void;
  row: (line: number, isHidden: boolean) => void;
  cell: (cell: StoredCell, stored: string | undefined) => void;
  rowEnd?: () => void;
}

export const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** Tells of a sheet's rows and cells as its XML goes by. */
export function sheetReader(on: SheetListener): XmlReader {
  const gatherer = textGatherer();
  let cell: StoredCell = { index: -1, type: "n", style: 0 };
  let [line, index, isInFormula] = [0, -1, false];
  return {
    text: (text) => (isInFormula ? void (cell.formula += text) : gatherer.text(text)),
    open(tag, attributes) {
      gatherer.open(tag, attributes);
      const { r, t = "n", s = "0", hidden, min, max } = attributes;
      if (tag === "col" && isSet(hidden)) on.hiddenColumns?.(Number(min), Number(max));
      if (tag === "row") {
        [line, index] = [Number(r) || line + 1, -1];
        on.row(line, isSet(hidden));
      }
      if (tag === "f") [cell.formula, isInFormula] = ["", true];
      if (tag !== "c") return;
      index = r ? columnNumber(r.replace(/\d+$/, "")) - 1 : index + 1;
      cell = { index, type: t, style: Number(s) };
    },
    close(tag) {
      gatherer.close(tag);
      isInFormula = false;
      if (tag === "row") on.rowEnd?.();
      if (tag === "c") on.cell(cell, gatherer.take());
    },
  };
}
