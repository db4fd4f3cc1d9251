import { parse } from "csv-parse";
import { say } from "../../../base/errors/say";
import { GUARDED_CELLS, unguardCell } from "../../../formats/catalogs/export-marks";
import { failureAt } from "../../../formats/tables/problems";
import { findHeader, rowParser, type TableRow, withoutDeclaration } from "../../../formats/tables/read-table";
import {
  type CellKind,
  type FileRow,
  type FileTable,
  MAX_COLUMNS,
  MAX_ROW_LENGTH,
  type ScoreHeader,
  tooManyColumns,
} from "./file-table";
import { wholeHeader } from "./header-rows";

/** `="007"`, with which other programs keep a spreadsheet from reading text as a number. */
const QUOTED_FORMULA = /^="((?:[^"]|"")*)"$/;

function fileRow({ line, cells: given }: TableRow): FileRow {
  if (given.findLastIndex(Boolean) >= MAX_COLUMNS) throw tooManyColumns(line);
  const kinds: CellKind[] = [];
  const cells = given.slice(0, MAX_COLUMNS).map((cell, at) => {
    const quoted = QUOTED_FORMULA.exec(cell)?.[1];
    if (quoted === undefined) return unguardCell(cell, GUARDED_CELLS.csv);
    kinds[at] = "literal";
    return quoted.replaceAll('""', '"').trim();
  });
  return { line, cells, kinds };
}

async function* rowsOf(pieces: AsyncIterable<string>, delimiter: string): AsyncGenerator<FileRow> {
  const { options, rows, explain } = rowParser(delimiter);
  // Its errors arrive through the callbacks below.
  const parser = parse({ ...options, max_record_size: MAX_ROW_LENGTH }).on("error", () => {});
  let rowLength = 0;
  async function parsed(text?: string): Promise<FileRow[]> {
    const before = parser.info.records;
    const error = await new Promise((done) => (text === undefined ? parser.end(done) : parser.write(text, done)));
    if (error) throw explain(error);
    // The parser's own limit does not count separators.
    rowLength = parser.info.records > before ? 0 : rowLength + (text?.length ?? 0);
    if (rowLength > MAX_ROW_LENGTH) {
      const message = say("This record is too long. Is a bracket or a quote missing?");
      throw failureAt({ line: parser.info.lines, message });
    }
    return rows
      .splice(0)
      .map(fileRow)
      .filter(({ cells }) => cells.some(Boolean));
  }
  let isFirst = true;
  for await (const text of pieces) {
    yield* await parsed(isFirst ? withoutDeclaration(text) : text);
    isFirst = false;
  }
  yield* await parsed();
}

/** CSV, TSV and their kin. `start` is enough of the text to find the header in. */
export async function openDelimited(
  text: () => AsyncIterable<string>,
  start: string,
  score: ScoreHeader,
): Promise<FileTable> {
  const scoreCells: ScoreHeader = (cells) =>
    score(cells.slice(0, MAX_COLUMNS).map((cell) => QUOTED_FORMULA.exec(cell)?.[1] ?? cell));
  const { header, delimiter } = findHeader(start, scoreCells);
  const rows = (): AsyncIterable<FileRow> => rowsOf(text(), delimiter);
  const first: FileRow[] = [];
  for await (const row of rows()) if (first.push(row) && row.line > header.line) break;
  // `start` may end inside the header.
  const whole = first.find(({ line }) => line === header.line) ?? header;
  return { header: wholeHeader(whole, first, score), hasHeaderRow: true, rows };
}
