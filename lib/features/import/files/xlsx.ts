import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { emptyFile, HEADER_SEARCH_ROWS } from "../../../formats/tables/read-table";
import { openArchive } from "../../../formats/xlsx/archive";
import { unescapeFromXml } from "../../../formats/xlsx/cell-text";
import { numberCell } from "../../../formats/xlsx/numbers";
import { columnNumber, sheetReader, type StoredCell } from "../../../formats/xlsx/read-sheet";
import { isSet, openWorkbook, type Workbook as StoredWorkbook } from "../../../formats/xlsx/workbook";
import { type Cell, type FileRow, type FileTable, MAX_COLUMNS, type ScoreHeader, tooManyColumns } from "./file-table";
import { wholeHeader } from "./header-rows";
import type { ImportFile } from "./import-file";
import { type Merge, readMerges, unmerger } from "./xlsx-merges";
import { type SharedStrings, spoolStrings } from "./xlsx-strings";

type Workbook = StoredWorkbook & { strings: SharedStrings };

interface Sheet {
  path: string;
  merges: Merge[];
  /** Filled as it is read: the first and last of each run, counted from 1. */
  hiddenColumns: Map<number, number>;
}

function cellOf(workbook: Workbook, { type, style, formula }: StoredCell, stored: string | undefined): Cell {
  // Only a spreadsheet program works a formula out, and the one that wrote this file did not.
  if (!stored) return formula !== undefined && type !== "str" ? { text: "=", kind: "error" } : { text: "" };
  if (type === "n") return numberCell(stored, workbook.formats[style], workbook.countsFrom1904);
  if (type === "b") return { text: String(isSet(stored)) };
  const text = type === "s" ? workbook.strings.at(Number(stored)) : stored;
  if (type === "e" || text === undefined) return { text: stored, kind: "error" };
  const kind = /^".*"$/s.test(formula ?? "") ? "literal" : "text";
  return { text: unescapeFromXml(text).replace(/\r\n?/g, "\n").trim(), kind };
}

/** `SUM(B2:B9)` in column B, or the total row of a table. */
function addsUpColumn(formula: string, index: number): boolean {
  const [, from, to] = /^(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+\)$/.exec(formula) ?? [];
  return from ? from === to && columnNumber(from) === index + 1 : /^SUBTOTAL\(\d+,[\w.]*\[[^@#[\]]+\]\)$/.test(formula);
}

async function* rowsOf(workbook: Workbook, { path, merges, hiddenColumns }: Sheet): AsyncGenerator<FileRow> {
  const rows: FileRow[] = [];
  const unmerge = unmerger(merges);
  const rowOn = (line: number): FileRow & Required<Pick<FileRow, "kinds" | "shown">> => ({
    line,
    cells: [],
    kinds: [],
    shown: [],
  });
  let row = rowOn(0);
  const reader = sheetReader({
    hiddenColumns: (min, max) => void (min <= MAX_COLUMNS && hiddenColumns.set(min, max)),
    row: (line, isHidden) => void (row = { ...rowOn(line), isHidden }),
    rowEnd() {
      if (row.cells.length === 0) return;
      unmerge(row);
      rows.push({ ...row, cells: Array.from(row.cells, (text) => text ?? "") });
    },
    cell(cell, stored) {
      const { index } = cell;
      const { text, kind, shown } = cellOf(workbook, cell, stored);
      if (!text) return;
      if (index >= MAX_COLUMNS) throw tooManyColumns(row.line);
      if (cell.formula && addsUpColumn(cell.formula, index)) row.hasSum = true;
      [row.cells[index], row.kinds[index], row.shown[index]] = [text, kind, shown];
    },
  });
  const parsing = workbook.archive.pieces(path, reader);
  try {
    while (!(await parsing.next()).done) yield* rows.splice(0);
  } finally {
    await parsing.return(undefined);
  }
}

/** Reads the named sheet, or else the visible one whose header scores highest. */
export async function openXlsx(file: ImportFile, score: ScoreHeader, named?: string): Promise<FileTable> {
  const opened = await openWorkbook(await openArchive(file));
  const workbook = { ...opened, strings: await spoolStrings(opened) };
  try {
    const names = workbook.sheets.filter(({ name, isHidden }) => !isHidden || name === named).map(({ name }) => name);
    if (named !== undefined && !names.includes(named))
      throw invalidField(
        "sheet",
        say("{name} is not one of {list}.", { name: JSON.stringify(named), list: names.join(", ") }),
      );
    const candidates = [];
    for (const { name, path } of workbook.sheets.filter(({ name }) =>
      named ? name === named : names.includes(name),
    )) {
      const sheet: Sheet = { path, merges: await readMerges(workbook.archive, path), hiddenColumns: new Map() };
      const first: FileRow[] = [];
      for await (const row of rowsOf(workbook, sheet)) if (first.push(row) === HEADER_SEARCH_ROWS) break;
      const [row] = first.map((other) => ({ other, score: score(other.cells) })).sort((a, b) => b.score - a.score);
      if (row) candidates.push({ name, sheet, header: wholeHeader(row.other, first, score) });
    }
    const [best] = candidates.sort((a, b) => score(b.header.cells) - score(a.header.cells));
    if (!best) throw emptyFile();
    return {
      header: best.header,
      hasHeaderRow: true,
      rows: () => rowsOf(workbook, best.sheet),
      sheets: { names, chosen: best.name },
      isColumnHidden: (index) => [...best.sheet.hiddenColumns].some(([min, max]) => index + 1 >= min && index < max),
      close: workbook.strings.close,
    };
  } catch (error) {
    await workbook.strings.close();
    throw error;
  }
}
