import type { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { failureAt } from "../../../formats/tables/problems";
import type { TableRow } from "../../../formats/tables/read-table";

/** What a format knows of a cell beyond its text. */
export type CellKind =
  /** It has a decimal point, whatever the language. */
  | "number"
  /** One of JSON's. */
  | "string"
  /** A workbook's. */
  | "text"
  /** A workbook's, which it shows in another spelling. */
  | "date"
  /** Written as `="…"`, and so meant exactly as it is. */
  | "literal"
  | "error"
  /** Covered by the cell to its left. */
  | "merged"
  /** A key that a JSON record does not have. */
  | "absent";

export interface FileRow extends TableRow {
  item?: number;
  kinds?: (CellKind | undefined)[];
  /** A workbook's numbers as their formats show them, with a decimal point and without signs of currency. */
  shown?: (string | undefined)[];
  isHidden?: boolean;
  /** One of its formulas adds up its own column. */
  hasSum?: boolean;
  /** One of its cells is merged with the row above. */
  continues?: boolean;
}

export interface Cell {
  text: string;
  kind?: CellKind;
  shown?: string;
}

export const cellAt = ({ cells, kinds, shown }: FileRow, index: number): Cell => ({
  text: cells[index] ?? "",
  kind: kinds?.[index],
  shown: shown?.[index],
});

/** A file of any format, as a header and rows that can be gone through more than once. */
export interface FileTable {
  /** Of a header of several rows, `line` is the last. */
  header: TableRow & { firstLine?: number };
  /** Every row that holds anything, the header and what is above it included if the format has those. */
  rows: () => AsyncIterable<FileRow>;
  /** JSON's header is no row of the file. */
  hasHeaderRow: boolean;
  sheets?: { names: string[]; chosen: string };
  isColumnHidden?: (index: number) => boolean;
  /** Set where the encoding was told from the text alone. */
  detectedEncoding?: string;
  close?: () => Promise<void>;
}

export type ScoreHeader = (cells: string[]) => number;

export const MAX_COLUMNS = 1000;
/** Keeps a quote or a bracket that never closes from drawing the whole file into memory. */
export const MAX_ROW_LENGTH = 5_000_000;

export const tooManyColumns = (line: number): AlmanacError =>
  failureAt({ line, message: say("A file can have at most {max} columns.", { max: MAX_COLUMNS }) });

/** `9.78E+12`: more digits than it gives, as a spreadsheet shows a number that is too long for its cell. */
export function isShortened(text: string): boolean {
  const [, fraction = "", exponent] = /^-?[1-9](?:[.,](\d{1,14}))?E\+(\d{2,3})$/i.exec(text) ?? [];
  return Number(exponent) > fraction.length;
}
