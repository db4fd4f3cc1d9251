import { type Rephrase, say, sayAgain } from "../../base/errors/say";
import type { Problem } from "../../formats/tables/problems";
import type { TableRow } from "../../formats/tables/read-table";
import { BYTE_ORDER_MARK, delimitedLine, unambiguous } from "../export/delimited";
import type { FileRow } from "./files/file-table";

// The bad rows as a CSV file that can be corrected and imported again. Its own three columns match no field, and come
// first so that a row with too many cells keeps them at its end.

export function badRowsHeader({ cells }: TableRow, rephrase: Rephrase): string {
  const own = [say("Line in the file"), say("Column at fault"), say("Cause of the fault")];
  return BYTE_ORDER_MARK + delimitedLine([...own.map((text) => sayAgain(text, rephrase)), ...cells], ",");
}

export function badRowLine({ line, cells, kinds }: FileRow, problems: readonly Problem[]): string {
  const columns = problems.flatMap(({ column }) => (column ? column.name || `#${column.index + 1}` : []));
  const causes = problems.map(({ message }) => message);
  const given = cells.map((cell, index) => (kinds?.[index] === "number" ? unambiguous(cell) : cell));
  return delimitedLine([String(line), columns.join("; "), causes.join(" "), ...given], ",");
}
