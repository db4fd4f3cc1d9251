import { GUARDED_CELLS } from "../export-marks";
import type { CatalogExport } from "./export";
import { tableRows } from "./table";

export const quoteCell = (cell: string): string =>
  /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

/** Without the byte-order mark, Excel reads UTF-8 as a code page. */
export function writeCsv(catalog: CatalogExport): string {
  return `\uFEFF${tableRows(catalog, GUARDED_CELLS.csv)
    .map((cells) => `${cells.map(quoteCell).join(",")}\n`)
    .join("")}`;
}
