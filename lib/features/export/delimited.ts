import { GUARDED_CELLS, guardCell } from "../../formats/catalogs/export-marks";
import { quoteCell } from "../../formats/catalogs/writers/csv";
import { decimalMarkOf } from "../../formats/tables/read-number";
import type { Field } from "../../model/resources/field";
import { cellText } from "./cell-text";
import type { FormatWriter } from "./writer";

/** Without it, Excel reads UTF-8 as a code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** `1.234` could be over a thousand. `1.2340` cannot. */
export const unambiguous = (number: string): string => (decimalMarkOf(number) === "either" ? `${number}0` : number);

/** Text that a spreadsheet would run as a formula gets an apostrophe, which the importer takes off again. */
export function delimitedLine(cells: readonly string[], delimiter: string): string {
  const safe = (cell: string): string => (/^-\d+(\.\d+)?$/.test(cell) ? cell : guardCell(cell, GUARDED_CELLS.csv));
  return `${cells.map((cell) => quoteCell(safe(cell))).join(delimiter)}\r\n`;
}

export function delimitedWriter(fields: readonly Field[], delimiter: string): FormatWriter {
  const cellOf = (field: Field, value: unknown): string =>
    field.type === "decimal" ? unambiguous(cellText(field, value)) : cellText(field, value);
  return {
    start: () =>
      BYTE_ORDER_MARK +
      delimitedLine(
        fields.map(({ name }) => name),
        delimiter,
      ),
    rows: (rows) =>
      rows
        .map((row) =>
          delimitedLine(
            fields.map((field) => cellOf(field, row[field.name])),
            delimiter,
          ),
        )
        .join(""),
    end: () => "",
  };
}
