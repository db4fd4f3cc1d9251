import writeSheet, { type Cell } from "write-excel-file/universal";
import { AlmanacError } from "../../errors/almanac-error";
import { say } from "../../errors/say";
import { escapeForXml, GUARDED_CELLS, hexOf, LONGEST_EXCEL_CELL } from "../export-marks";
import type { CatalogExport } from "./export";
import { tableRows } from "./table";

const COLUMN_WIDTH = 50;

/** The writer looks its strings up in a plain object, where it would find `constructor` and `__proto__`. */
const escapeCell = (cell: string): string =>
  cell in Object.prototype ? `_x${hexOf(cell)}_${cell.slice(1)}` : escapeForXml(cell);

export async function writeXlsx(catalog: CatalogExport): Promise<Uint8Array> {
  const rows = tableRows(catalog, GUARDED_CELLS.xlsx);
  const [key] = rows.find((cells) => cells.some((cell) => cell.length > LONGEST_EXCEL_CELL)) ?? [];
  if (key !== undefined)
    throw new AlmanacError(
      "too-large",
      say("“{key}” is too long for a cell in Excel. Choose another format.", { key: key.slice(0, 100) }),
    );
  // The format `@` keeps a cell text when someone edits it, even if it then begins with `=`.
  const data = rows.map((cells, at) =>
    cells.map((cell): Cell => ({
      type: String,
      value: escapeCell(cell),
      format: "@",
      wrap: true,
      alignVertical: "top",
      ...(at === 0 && { fontWeight: "bold" }),
    })),
  );
  const columns = rows[0]?.map(() => ({ width: COLUMN_WIDTH }));
  const blob = await writeSheet(data, { sheet: "Messages", columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
