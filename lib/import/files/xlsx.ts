import { posix } from "node:path";
import { unescapeFromXml } from "../../catalogs/export-marks";
import { columnNumber } from "../../catalogs/formats/unzip-sheets";
import { invalidField } from "../../errors/almanac-error";
import { say } from "../../errors/say";
import { emptyFile, HEADER_SEARCH_ROWS } from "../read-table";
import { type Cell, type FileRow, type FileTable, MAX_COLUMNS, type ScoreHeader, tooManyColumns } from "./file-table";
import { wholeHeader } from "./header-rows";
import type { ImportFile } from "./import-file";
import { type Archive, openArchive } from "./xlsx-archive";
import { type Merge, readMerges, unmerger } from "./xlsx-merges";
import { numberCell, type NumberFormat, readFormats } from "./xlsx-numbers";
import { type SharedStrings, spoolStrings, textGatherer } from "./xlsx-strings";

interface Workbook {
  archive: Archive;
  sheets: { name: string; path: string; isHidden: boolean }[];
  formats: NumberFormat[];
  strings: SharedStrings;
  countsFrom1904: boolean;
}

const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";

async function partsOf(archive: Archive, owner: string): Promise<{ id: string; type: string; path: string }[]> {
  const folder = posix.dirname(owner);
  const parts: { id: string; type: string; path: string }[] = [];
  await archive.read(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`), {
    open(_tag, { Id = "", Type = "", Target = "" }) {
      const path = posix.resolve("/", folder, Target).slice(1);
      if (archive.has(path)) parts.push({ id: Id, type: posix.basename(Type), path });
    },
  });
  return parts;
}

async function openWorkbook(file: ImportFile): Promise<Workbook> {
  const archive = await openArchive(file);
  const main = (await partsOf(archive, "")).find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const parts = await partsOf(archive, main);
  const sheets: Workbook["sheets"] = [];
  let countsFrom1904 = false;
  await archive.read(main, {
    open(tag, { name = "", state = "visible", date1904 = "", ...others }) {
      if (tag === "workbookPr" && isSet(date1904)) countsFrom1904 = true;
      const id = Object.entries(others).find(([attribute]) => attribute.endsWith(":id"))?.[1];
      const part = parts.find((other) => other.id === id && other.type === "worksheet");
      if (tag === "sheet" && part) sheets.push({ name, path: part.path, isHidden: state !== "visible" });
    },
  });
  const pathOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.path;
  const formats = await readFormats(archive, pathOf("styles"));
  return { archive, sheets, formats, countsFrom1904, strings: await spoolStrings(archive, pathOf("sharedStrings")) };
}

interface Sheet {
  path: string;
  merges: Merge[];
  /** Filled as it is read: the first and last of each run, counted from 1. */
  hiddenColumns: Map<number, number>;
}

interface StoredCell {
  type: string;
  style: number;
  formula?: string;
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
  const gatherer = textGatherer();
  const unmerge = unmerger(merges);
  const rowOn = (line: number): FileRow & Required<Pick<FileRow, "kinds" | "shown">> => ({
    line,
    cells: [],
    kinds: [],
    shown: [],
  });
  let row = rowOn(0);
  let cell: StoredCell = { type: "n", style: 0 };
  let [index, isInFormula] = [-1, false];
  const parsing = workbook.archive.pieces(path, {
    text: (text) => (isInFormula ? void (cell.formula += text) : gatherer.text(text)),
    open(tag, attributes) {
      gatherer.open(tag, attributes);
      const { r, t = "n", s = "0", hidden, min, max } = attributes;
      if (tag === "col" && isSet(hidden) && Number(min) <= MAX_COLUMNS) hiddenColumns.set(Number(min), Number(max));
      if (tag === "row") [row, index] = [{ ...rowOn(Number(r) || row.line + 1), isHidden: isSet(hidden) }, -1];
      if (tag === "f") [cell.formula, isInFormula] = ["", true];
      if (tag !== "c") return;
      index = r ? columnNumber(r.replace(/\d+$/, "")) - 1 : index + 1;
      cell = { type: t, style: Number(s) };
    },
    close(tag) {
      gatherer.close(tag);
      isInFormula = false;
      if (tag === "row" && row.cells.length > 0) {
        unmerge(row);
        rows.push({ ...row, cells: Array.from(row.cells, (text) => text ?? "") });
      }
      if (tag !== "c") return;
      const { text, kind, shown } = cellOf(workbook, cell, gatherer.take());
      if (!text) return;
      if (index >= MAX_COLUMNS) throw tooManyColumns(row.line);
      if (cell.formula && addsUpColumn(cell.formula, index)) row.hasSum = true;
      [row.cells[index], row.kinds[index], row.shown[index]] = [text, kind, shown];
    },
  });
  try {
    while (!(await parsing.next()).done) yield* rows.splice(0);
  } finally {
    await parsing.return(undefined);
  }
}

/** Reads the named sheet, or else the visible one whose header scores highest. */
export async function openXlsx(file: ImportFile, score: ScoreHeader, named?: string): Promise<FileTable> {
  const workbook = await openWorkbook(file);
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
