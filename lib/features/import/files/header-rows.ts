import type { TableRow } from "../../../formats/tables/read-table";
import type { FileRow, FileTable, ScoreHeader } from "./file-table";

type Header = FileTable["header"];

/** Each column is called by whichever names a field: both of its headings together, the lower, or the upper. */
function joined(upper: Header, lower: TableRow, isKnown: (name: string) => boolean): Header {
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) => {
    const [above = "", below = ""] = [upper.cells[at], lower.cells[at]];
    return [`${above} ${below}`.trim(), below, above].find(isKnown) ?? (below || above);
  });
  return { line: lower.line, firstLine: upper.firstLine ?? upper.line, cells };
}

/** A header takes in the rows that its cells are merged with, and a neighbour with which it names more fields. */
export function wholeHeader(best: TableRow, rows: readonly FileRow[], score: ScoreHeader): Header {
  const isKnown = (name: string): boolean => score([name]) >= 1;
  const known = ({ cells }: TableRow): number => cells.filter(isKnown).length;
  const rowAt = (line: number): FileRow | undefined => rows.find((row) => row.line === line);
  // A record under the header may hold a field's name too, but has values under the headings that are known.
  const areOne = (upper: TableRow, lower: TableRow): boolean =>
    known(joined(upper, lower, isKnown)) > Math.max(known(upper), known(lower)) &&
    lower.cells.every((cell, at) => !cell || isKnown(cell) || !isKnown(upper.cells[at] ?? ""));

  let header: Header = best;
  const above = rowAt(best.line - 1);
  if (above && (rowAt(best.line)?.continues || areOne(above, best))) header = joined(above, best, isKnown);
  for (let below = rowAt(header.line + 1); below; below = rowAt(header.line + 1)) {
    if (!below.continues && !areOne(header, below)) break;
    header = joined(header, below, isKnown);
  }
  return header;
}
