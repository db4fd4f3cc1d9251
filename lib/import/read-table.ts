import { CsvError, type Options, parse } from "csv-parse/sync";
import { AlmanacError } from "../errors/almanac-error";
import { importFailure } from "./problems";

export interface TableRow {
  /** The line on which the row begins, counted from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  header: TableRow;
  rows: TableRow[];
  /** Lines above the header that hold text. */
  skippedLines: number[];
}

const DELIMITERS = [",", "\t", ";", "|"];
const HEADER_SEARCH_ROWS = 20;

const lineBreaksIn = (cells: readonly string[]): number => cells.join("").split("\n").length - 1;

function parseRows(text: string, delimiter: string, options: Options = {}): TableRow[] {
  const rows: TableRow[] = [];
  let line = 1;
  const collect = (cells: string[]): null => {
    const trimmed = cells.map((cell) => cell.trim());
    if (trimmed.some(Boolean)) rows.push({ line, cells: trimmed });
    line += 1 + lineBreaksIn(cells);
    return null;
  };
  try {
    // Quotes inside a cell that does not begin with one are text, as in: 12" single.
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      ...options,
      on_record: collect,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (options.to !== undefined) return rows;
    const message =
      error.code === "CSV_QUOTE_NOT_CLOSED" ? "A quote opens in this row and is never closed." : error.message;
    const index = typeof error.column === "number" ? error.column : undefined;
    throw importFailure([{ line, column: index === undefined ? undefined : { index, name: "" }, message }]);
  }
  return rows;
}

/**
 * Splits CSV or TSV into a header and rows. The delimiter and the header are the pair under which a row names the most
 * known columns, which passes over a title above the table.
 */
export function readTable(text: string, isKnownColumn: (name: string) => boolean): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  // The declaration's line stays, empty, so that line numbers are the file's.
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const candidates = (declared?.[1] ? [declared[1]] : DELIMITERS).flatMap((delimiter) =>
    parseRows(body, delimiter, { to: HEADER_SEARCH_ROWS, to_line: HEADER_SEARCH_ROWS * 5 })
      .slice(0, HEADER_SEARCH_ROWS)
      .map((header) => ({ delimiter, header, known: header.cells.filter(isKnownColumn).length })),
  );
  const [best] = candidates.sort(
    (a, b) => b.known - a.known || a.header.line - b.header.line || b.header.cells.length - a.header.cells.length,
  );
  if (!best) {
    parseRows(body, ",");
    throw new AlmanacError("invalid", "The file is empty.");
  }
  const { header, delimiter } = best;
  const rows = parseRows(body, delimiter);
  return {
    header,
    rows: rows.filter((row) => row.line > header.line),
    skippedLines: rows.filter((row) => row.line < header.line).map((row) => row.line),
  };
}
