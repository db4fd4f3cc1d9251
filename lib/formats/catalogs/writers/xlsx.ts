import { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { LONGEST_EXCEL_CELL } from "../../xlsx/cell-text";
import { STYLES } from "../../xlsx/parts";
import { sheetWriter, textCell } from "../../xlsx/write-sheet";
import { GUARDED_CELLS } from "../export-marks";
import type { CatalogExport } from "./export";
import { tableRows } from "./table";

const COLUMN_WIDTH = 50;

export async function writeXlsx(catalog: CatalogExport): Promise<Uint8Array> {
  const rows = tableRows(catalog, GUARDED_CELLS.xlsx);
  const [key] = rows.find((cells) => cells.some((cell) => cell.length > LONGEST_EXCEL_CELL)) ?? [];
  if (key !== undefined)
    throw new AlmanacError(
      "too-large",
      say("“{key}” is too long for a cell in Excel. Choose another format.", { key: key.slice(0, 100) }),
    );
  const [headings = [], ...messages] = rows;
  const layout = headings.map(() => ({ width: COLUMN_WIDTH, style: STYLES.wrapped }));
  const sheet = sheetWriter("Messages", layout);
  const data = messages.map((cells) => cells.map((cell) => cell && textCell(cell, STYLES.wrapped)));
  return new Uint8Array(Buffer.concat([sheet.start(headings), sheet.rows(data), sheet.end()]));
}
