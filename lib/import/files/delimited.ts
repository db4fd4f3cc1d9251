import { parse } from "csv-parse";
import { GUARDED_CELLS, unguardCell } from "../../catalogs/export-marks";
import { findHeader, rowParser, withoutDeclaration } from "../read-table";
import { type FileRow, type FileTable, MAX_ROW_LENGTH, type ScoreHeader } from "./file-table";

async function* rowsOf(pieces: AsyncIterable<string>, delimiter: string): AsyncGenerator<FileRow> {
  const { options, rows, explain } = rowParser(delimiter);
  // Its errors arrive through the callbacks below.
  const parser = parse({ ...options, max_record_size: MAX_ROW_LENGTH }).on("error", () => {});
  async function parsed(text?: string): Promise<FileRow[]> {
    const error = await new Promise((done) => (text === undefined ? parser.end(done) : parser.write(text, done)));
    if (error) throw explain(error);
    return rows
      .splice(0)
      .map(({ line, cells }) => ({ line, cells: cells.map((cell) => unguardCell(cell, GUARDED_CELLS.csv)) }));
  }
  let isFirst = true;
  for await (const text of pieces) {
    yield* await parsed(isFirst ? withoutDeclaration(text) : text);
    isFirst = false;
  }
  yield* await parsed();
}

/** CSV, TSV and their kin. `start` is enough of the text to hold the header. */
export function openDelimited(text: () => AsyncIterable<string>, start: string, score: ScoreHeader): FileTable {
  const { header, delimiter } = findHeader(start, score);
  return { header, hasHeaderRow: true, rows: () => rowsOf(text(), delimiter) };
}
