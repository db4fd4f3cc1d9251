import type { TableRow } from "../read-table";

/**
 * What a format knows of a cell beyond its text: a `number` has a decimal point whatever the language, a `string` is
 * one of JSON's, an `error` is a spreadsheet's, and an `absent` cell is a key that a JSON record does not have.
 */
export type CellKind = "number" | "string" | "error" | "absent";

export interface FileRow extends TableRow {
  item?: number;
  kinds?: (CellKind | undefined)[];
}

/** A file of any format, as a header and rows that can be gone through more than once. */
export interface FileTable {
  header: TableRow;
  /** Every row that holds anything, the header and what is above it included if the format has those. */
  rows: () => AsyncIterable<FileRow>;
  /** JSON's header is no row of the file. */
  hasHeaderRow: boolean;
  sheets?: { names: string[]; chosen: string };
  /** Set where the encoding was told from the text alone. */
  detectedEncoding?: string;
  close?: () => Promise<void>;
}

export type ScoreHeader = (cells: string[]) => number;

export const MAX_COLUMNS = 1000;
/** Keeps a quote or a bracket that never closes from drawing the whole file into memory. */
export const MAX_ROW_LENGTH = 5_000_000;

/** Digits without an exponent. */
export function plainNumber(value: number): string {
  const text = String(value);
  return text.includes("e")
    ? value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 17 })
    : text;
}
