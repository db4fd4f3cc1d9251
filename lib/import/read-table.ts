import { CsvError, type Options, parse } from "csv-parse/sync";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { importFailure, type Problem } from "./problems";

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

export interface SplitOptions {
  /** Leaves a cell the spaces around it. */
  keepsSpaces?: boolean;
  fail?: (problem: Problem) => Error;
}

const DELIMITERS = [",", "\t", ";", "|"];
export const HEADER_SEARCH_ROWS = 20;
const CODE_FENCE = /^```\w*$/;
const TOTAL = /^(grand total|totals?|sum|summe|gesamt|合計):?$/i;

const lineBreaksIn = (cells: readonly string[]): number => cells.join("").split("\n").length - 1;

/**
 * The parser leaves a cell its opening quote when anything follows the closing one. That is right for `"Jaws" at 50`,
 * wrong when only spaces follow, and over several lines it means that a stray quote has swallowed the rows between.
 */
function settleQuotes(cells: string[], raw: string, dialect: Options): string[] {
  if (!cells.some((cell) => cell.startsWith('"'))) return cells;
  try {
    const [settled = cells] = parse(raw, { ...dialect, rtrim: true });
    return settled.map((cell, at) => (cells[at]?.startsWith('"') ? cell : (cells[at] ?? cell)));
  } catch (error) {
    const column = cells.findIndex((cell) => cell.startsWith('"') && cell.includes("\n"));
    if (column < 0) return cells;
    throw Object.assign(error as CsvError, { code: "CSV_QUOTE_NOT_CLOSED", column });
  }
}

function parseRows(text: string, delimiter: string, split: SplitOptions, options: Options = {}): TableRow[] {
  const { keepsSpaces, fail = (problem: Problem) => importFailure([problem]) } = split;
  const dialect: Options = {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    // Quotes inside a cell that does not begin with one are text, as in: 12" single.
    relax_quotes: true,
    ltrim: !keepsSpaces && delimiter !== "\t",
  };
  const rows: TableRow[] = [];
  let line = 1;
  const collect = (parsed: unknown): null => {
    const { record, raw } = parsed as { record: string[]; raw: string };
    const cells = settleQuotes(record, raw, dialect).map((cell) => (keepsSpaces ? cell : cell.trim()));
    if (cells.some((cell) => cell.trim())) rows.push({ line, cells });
    line += 1 + lineBreaksIn(record);
    return null;
  };
  try {
    parse(text, { ...dialect, ...options, raw: true, on_record: collect });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (options.to !== undefined) return rows;
    const message =
      error.code === "CSV_QUOTE_NOT_CLOSED" ? say("A quote opens in this row and is never closed.") : error.message;
    const index = typeof error.column === "number" ? error.column : undefined;
    throw fail({ line, column: index === undefined ? undefined : { index, name: "" }, message });
  }
  return rows;
}

/** Drops the fence that closes a table pasted from Markdown. A row of totals could be a record, so it is refused. */
function withoutFooter(rows: TableRow[]): TableRow[] {
  const last = rows.at(-1);
  const [first = "", ...others] = last?.cells.filter(Boolean) ?? [];
  if (CODE_FENCE.test(first) && others.length === 0) return rows.slice(0, -1);
  if (!last || rows.length === 1 || !TOTAL.test(first)) return rows;
  const message = `"${first}" looks like a row of totals. Remove it or, if it is a record, move it up a row.`;
  throw importFailure([{ line: last.line, message }]);
}

/**
 * Splits CSV or TSV into a header and rows. The delimiter and the header are the pair under which a row scores highest,
 * which passes over a title above the table.
 */
export function splitTable(text: string, scoreHeader: (cells: string[]) => number, split: SplitOptions = {}): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  // The declaration's line stays, empty, so that line numbers are the file's.
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const candidates = (declared?.[1] ? [declared[1]] : DELIMITERS).flatMap((delimiter) =>
    parseRows(body, delimiter, split, { to: HEADER_SEARCH_ROWS, to_line: HEADER_SEARCH_ROWS * 5 })
      .slice(0, HEADER_SEARCH_ROWS)
      .map((header) => ({ delimiter, header, score: scoreHeader(header.cells) })),
  );
  const [best] = candidates.sort(
    (a, b) => b.score - a.score || a.header.line - b.header.line || b.header.cells.length - a.header.cells.length,
  );
  if (!best) {
    parseRows(body, ",", split);
    throw new AlmanacError("invalid", say("The file is empty."));
  }
  const { header, delimiter } = best;
  const rows = parseRows(body, delimiter, split);
  return {
    header,
    rows: rows.filter((row) => row.line > header.line),
    skippedLines: rows.filter((row) => row.line < header.line).map((row) => row.line),
  };
}

/** A table of records, whose header is the row that names the most known columns. */
export function readTable(text: string, isKnownColumn: (name: string) => boolean): Table {
  const table = splitTable(text, (cells) => cells.filter(isKnownColumn).length);
  return { ...table, rows: withoutFooter(table.rows) };
}
