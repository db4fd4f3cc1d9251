import { posix } from "node:path";
import { unescapeFromXml } from "../../catalogs/export-marks";
import { columnNumber } from "../../catalogs/formats/unzip-sheets";
import { invalidField } from "../../errors/almanac-error";
import { say } from "../../errors/say";
import { failureAt } from "../problems";
import { emptyFile, HEADER_SEARCH_ROWS } from "../read-table";
import { type CellKind, type FileRow, type FileTable, MAX_COLUMNS, type ScoreHeader } from "./file-table";
import type { ImportFile } from "./import-file";
import { type Archive, openArchive } from "./xlsx-archive";
import { numberCell, type NumberFormat, readFormats } from "./xlsx-numbers";
import { type SharedStrings, spoolStrings, textGatherer } from "./xlsx-strings";

interface Workbook {
  archive: Archive;
  sheets: { name: string; path: string; isHidden: boolean }[];
  formats: NumberFormat[];
  strings: SharedStrings;
  countsFrom1904: boolean;
}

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
      if (tag === "workbookPr" && /^(1|true)$/.test(date1904)) countsFrom1904 = true;
      const id = Object.entries(others).find(([attribute]) => attribute.endsWith(":id"))?.[1];
      const part = parts.find((other) => other.id === id && other.type === "worksheet");
      if (tag === "sheet" && part) sheets.push({ name, path: part.path, isHidden: state !== "visible" });
    },
  });
  const pathOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.path;
  const formats = await readFormats(archive, pathOf("styles"));
  return { archive, sheets, formats, countsFrom1904, strings: await spoolStrings(archive, pathOf("sharedStrings")) };
}

interface StoredCell {
  type: string;
  style: number;
  hasFormula: boolean;
}

function cellOf(
  workbook: Workbook,
  { type, style, hasFormula }: StoredCell,
  stored: string | undefined,
): [string, CellKind?] {
  // Only a spreadsheet program works a formula out, and the one that wrote this file did not.
  if (!stored) return hasFormula && type !== "str" ? ["=", "error"] : [""];
  if (type === "n") return numberCell(stored, workbook.formats[style], workbook.countsFrom1904);
  if (type === "b") return [String(stored === "1" || stored === "true")];
  const text = type === "s" ? workbook.strings.at(Number(stored)) : stored;
  return type === "e" || text === undefined
    ? [stored, "error"]
    : [unescapeFromXml(text).replace(/\r\n?/g, "\n").trim()];
}

async function* rowsOf(workbook: Workbook, path: string): AsyncGenerator<FileRow> {
  const rows: FileRow[] = [];
  const gatherer = textGatherer();
  let row = { line: 0, cells: [] as string[], kinds: [] as (CellKind | undefined)[] };
  let cell: StoredCell = { type: "n", style: 0, hasFormula: false };
  let index = -1;
  const parsing = workbook.archive.pieces(path, {
    text: gatherer.text,
    open(tag, attributes) {
      gatherer.open(tag, attributes);
      const { r, t = "n", s = "0" } = attributes;
      if (tag === "row") [row, index] = [{ line: Number(r) || row.line + 1, cells: [], kinds: [] }, -1];
      if (tag === "f") cell.hasFormula = true;
      if (tag !== "c") return;
      index = r ? columnNumber(r.replace(/\d+$/, "")) - 1 : index + 1;
      cell = { type: t, style: Number(s), hasFormula: false };
    },
    close(tag) {
      gatherer.close(tag);
      if (tag === "row" && row.cells.length > 0)
        rows.push({ ...row, cells: Array.from(row.cells, (text) => text ?? "") });
      if (tag !== "c") return;
      const [text, kind] = cellOf(workbook, cell, gatherer.take());
      if (!text) return;
      if (index >= MAX_COLUMNS)
        throw failureAt({
          line: row.line,
          message: say("A file can have at most {max} columns.", { max: MAX_COLUMNS }),
        });
      [row.cells[index], row.kinds[index]] = [text, kind];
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
    for (const sheet of workbook.sheets.filter(({ name }) => (named ? name === named : names.includes(name)))) {
      let seen = 0;
      for await (const header of rowsOf(workbook, sheet.path)) {
        candidates.push({ sheet, header, score: score(header.cells) });
        if (++seen === HEADER_SEARCH_ROWS) break;
      }
    }
    const [best] = candidates.sort((a, b) => b.score - a.score);
    if (!best) throw emptyFile();
    return {
      header: best.header,
      hasHeaderRow: true,
      rows: () => rowsOf(workbook, best.sheet.path),
      sheets: { names, chosen: best.sheet.name },
      close: workbook.strings.close,
    };
  } catch (error) {
    await workbook.strings.close();
    throw error;
  }
}
