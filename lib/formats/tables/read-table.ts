import { CsvError, type Options, parse } from "csv-parse/sync";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { failureAt, type Problem } from "./problems";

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

export interface RowParser {
  options: Options;
  /** Fills as the parser goes. Whoever reads a stream empties it. */
  rows: TableRow[];
  /** A parser's error as one that names the line. */
  explain: (error: unknown) => unknown;
}

/** For text whose lines end in a line feed, whether it is parsed whole or as a stream. */
export function rowParser(delimiter: string, { keepsSpaces, fail = failureAt }: SplitOptions = {}): RowParser {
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
  const explain = (error: unknown): unknown => {
    const { code, column, message } = error as CsvError;
    if (!String(code).includes("CSV_")) return error;
    const isOpen = code === "CSV_QUOTE_NOT_CLOSED" || code === "CSV_MAX_RECORD_SIZE";
    return fail({
      line,
      column: typeof column === "number" ? { index: column, name: "" } : undefined,
      message: isOpen ? say("A quote opens in this row and is never closed.") : message,
    });
  };
  return { options: { ...dialect, raw: true, on_record: collect }, rows, explain };
}

function parseRows(text: string, delimiter: string, split: SplitOptions, limits?: Options): TableRow[] {
  const { options, rows, explain } = rowParser(delimiter, split);
  try {
    parse(text, { ...options, ...limits });
  } catch (error) {
    if (!limits || !(error instanceof CsvError)) throw explain(error);
  }
  return rows;
}

export const emptyFile = (): AlmanacError => new AlmanacError("invalid", say("The file is empty."));

const DECLARATION = /^"?sep=(.)"?(?=\n)/i;

/** The line of `sep=;` stays, empty, so that line numbers are the file's. */
export const withoutDeclaration = (text: string): string => text.replace(DECLARATION, "");

/** The delimiter and the header are the pair under which a row scores highest, which passes over a title. */
export function findHeader(
  text: string,
  scoreHeader: (cells: string[]) => number,
  split: SplitOptions = {},
): { delimiter: string; header: TableRow } {
  const declared = DECLARATION.exec(text)?.[1];
  const body = withoutDeclaration(text);
  const candidates = (declared ? [declared] : DELIMITERS).flatMap((delimiter) =>
    parseRows(body, delimiter, split, { to: HEADER_SEARCH_ROWS, to_line: HEADER_SEARCH_ROWS * 5 })
      .slice(0, HEADER_SEARCH_ROWS)
      .map((header) => ({ delimiter, header, score: scoreHeader(header.cells) })),
  );
  const [best] = candidates.sort(
    (a, b) => b.score - a.score || a.header.line - b.header.line || b.header.cells.length - a.header.cells.length,
  );
  if (best) return best;
  parseRows(body, ",", split);
  throw emptyFile();
}

/** Splits CSV or TSV into a header and rows. */
export function splitTable(text: string, scoreHeader: (cells: string[]) => number, split: SplitOptions = {}): Table {
  const { header, delimiter } = findHeader(text, scoreHeader, split);
  const rows = parseRows(withoutDeclaration(text), delimiter, split);
  return {
    header,
    rows: rows.filter((row) => row.line > header.line),
    skippedLines: rows.filter((row) => row.line < header.line).map((row) => row.line),
  };
}
