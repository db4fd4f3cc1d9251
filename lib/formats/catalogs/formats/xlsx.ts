import { say } from "../../../base/errors/say";
import { HEADER_SEARCH_ROWS, type Table, type TableRow } from "../../tables/read-table";
import { unreadableWorkbook } from "../../xlsx/archive";
import { unescapeFromXml } from "../../xlsx/cell-text";
import { numberCell } from "../../xlsx/numbers";
import { sheetReader, type StoredCell } from "../../xlsx/read-sheet";
import { sharedStrings } from "../../xlsx/strings";
import { isSet, openWorkbook } from "../../xlsx/workbook";
import { type CatalogFormat, type CatalogNote, dialectOf } from "../catalog-file";
import { MAX_CELLS } from "../limits";
import { tooManyCells } from "../problems";
import type { Reading } from "../reading";
import { openMeasured } from "./measure-sheets";
import { noHeader, readLocaleTable } from "./table";
import { headerScore } from "./table-header";

const notText = (line: number): CatalogNote => ({
  line,
  message: say("A cell in this row holds a date or an error in place of text. Check it."),
});

interface Sheet {
  sheet: string;
  rows: TableRow[];
  datedLines: Set<number>;
}

async function openSheets(bytes: Buffer): Promise<{ sheets: Sheet[]; errorLines: number[] }> {
  const workbook = await openWorkbook(await openMeasured(bytes));
  const strings: string[] = [];
  for await (const texts of sharedStrings(workbook)) for (const text of texts) strings.push(unescapeFromXml(text));

  const isDate = ({ type, style }: StoredCell): boolean =>
    type === "d" || (type === "n" && workbook.formats[style]?.type === "date");
  function textOf(cell: StoredCell, stored: string): string {
    if (cell.type === "b") return String(isSet(stored));
    if (cell.type === "n")
      return numberCell(stored, isDate(cell) ? { type: "date" } : undefined, workbook.countsFrom1904).text;
    const text = cell.type === "s" ? strings[Number(stored)] : unescapeFromXml(stored);
    if (text === undefined) throw unreadableWorkbook(say("{path} is missing", { path: `sharedStrings[${stored}]` }));
    return text;
  }

  const sheets: Sheet[] = [];
  const errorLines: number[] = [];
  let cellsBefore = 0;
  // A file that is listed twice was measured only once.
  for (const { name, path } of new Map(workbook.sheets.map((sheet) => [sheet.path.toLowerCase(), sheet])).values()) {
    const rows: TableRow[] = [];
    const datedLines = new Set<number>();
    let row: TableRow = { line: 0, cells: [] };
    let [height, width] = [0, 0];
    const reader = sheetReader({
      row: (line) => void (row = { line, cells: [] }),
      cell(cell, stored) {
        if (cell.type === "e") return void errorLines.push(row.line);
        if (!stored) return;
        if (row.cells.length === 0) rows.push(row);
        [height, width] = [Math.max(height, row.line, rows.length), Math.max(width, cell.index + 1)];
        if (cellsBefore + height * width > MAX_CELLS) throw tooManyCells();
        if (isDate(cell)) datedLines.add(row.line);
        row.cells[cell.index] = textOf(cell, stored);
      },
    });
    await workbook.archive.read(path, reader);
    cellsBefore += height * width;
    for (const row of rows) row.cells = Array.from({ length: width }, (_, at) => row.cells[at] ?? "");
    sheets.push({ sheet: name, rows: rows.filter(({ cells }) => cells.some((cell) => cell.trim())), datedLines });
  }
  return { sheets, errorLines };
}

function tableOf(all: TableRow[]): Table | undefined {
  const [header] = all.slice(0, HEADER_SEARCH_ROWS).sort((a, b) => headerScore(b.cells) - headerScore(a.cells));
  if (!header || headerScore(header.cells) === 0) return undefined;
  const at = all.indexOf(header);
  return { header, rows: all.slice(at + 1), skippedLines: all.slice(0, at).map(({ line }) => line) };
}

/** Reads every sheet that has a header of locales. */
export async function readXlsx(bytes: Buffer, from?: CatalogFormat): Promise<Reading> {
  const { sheets, errorLines } = await openSheets(bytes);
  const readings = sheets.map(({ sheet, rows, datedLines }): Reading => {
    const table = tableOf(rows);
    if (!table) {
      const message = say("The sheet “{sheet}” has no header of locales, and was left out.", { sheet });
      return { format: "xlsx", sections: [], notes: rows.length > 0 ? [{ message }] : [] };
    }
    const reading = readLocaleTable(table, "xlsx", dialectOf(from));
    const dated = table.rows.filter(({ line }) => datedLines.has(line));
    return { ...reading, notes: [...(reading.notes ?? []), ...dated.map(({ line }) => notText(line))] };
  });
  const sections = readings.flatMap((reading) => reading.sections);
  if (sections.length === 0) throw noHeader(1);
  return {
    format: "xlsx",
    sections,
    notes: [...readings.flatMap(({ notes = [] }) => notes), ...errorLines.map(notText)],
    revision: readings.find(({ revision }) => revision !== undefined)?.revision,
  };
}
