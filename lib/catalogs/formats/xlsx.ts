import { zipSync } from "fflate";
import readSheets, { type Sheet } from "read-excel-file/universal";
import { isAlmanacError } from "../../errors/almanac-error";
import { say } from "../../errors/say";
import { HEADER_SEARCH_ROWS, type Table, type TableRow } from "../../import/read-table";
import { type CatalogFormat, type CatalogNote, dialectOf } from "../catalog-file";
import { malformed } from "../problems";
import type { Reading } from "../reading";
import { noHeader, readLocaleTable } from "./table";
import { headerScore } from "./table-header";
import { unzipSheets } from "./unzip-sheets";

const notText = (line: number): CatalogNote => ({
  line,
  message: say("A cell in this row holds a date or an error in place of text. Check it."),
});

const textOf = (cell: unknown): string =>
  cell instanceof Date ? cell.toISOString().replace("T00:00:00.000Z", "") : String(cell ?? "");

async function openSheets(bytes: Uint8Array): Promise<{ sheets: Sheet[]; errorLines: number[] }> {
  try {
    const files = unzipSheets(bytes);
    // Packed again without compression, so that the reader sees only what has been measured.
    const measured = zipSync(Object.fromEntries(files), { level: 0 });
    // The reader gives a cell such as #NAME? as blank.
    const errors = [...files.values()].flatMap((xml) => [
      ...xml.toString().matchAll(/<c r="[A-Z]+(\d+)"[^<>]* t="e"/g),
    ]);
    return {
      sheets: await readSheets(new Blob([measured]), { trim: false }),
      errorLines: errors.map(([, row]) => Number(row)),
    };
  } catch (error) {
    throw isAlmanacError(error) ? error : malformed(undefined, "XLSX", (error as Error).message);
  }
}

function tableOf(all: TableRow[]): Table | undefined {
  const [header] = all.slice(0, HEADER_SEARCH_ROWS).sort((a, b) => headerScore(b.cells) - headerScore(a.cells));
  if (!header || headerScore(header.cells) === 0) return undefined;
  const at = all.indexOf(header);
  return { header, rows: all.slice(at + 1), skippedLines: all.slice(0, at).map(({ line }) => line) };
}

/** Reads every sheet that has a header of locales. */
export async function readXlsx(bytes: Uint8Array, from?: CatalogFormat): Promise<Reading> {
  const { sheets, errorLines } = await openSheets(bytes);
  const readings = sheets.map(({ sheet, data }): Reading => {
    const rows = data
      .map((row, at) => ({ line: at + 1, cells: row.map(textOf) }))
      .filter(({ cells }) => cells.some((cell) => cell.trim()));
    const table = tableOf(rows);
    if (!table) {
      const message = say("The sheet “{sheet}” has no header of locales, and was left out.", { sheet });
      return { format: "xlsx", sections: [], notes: rows.length > 0 ? [{ message }] : [] };
    }
    const reading = readLocaleTable(table, "xlsx", dialectOf(from));
    const dated = table.rows.filter(({ line }) => data[line - 1]?.some((cell) => cell instanceof Date));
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
