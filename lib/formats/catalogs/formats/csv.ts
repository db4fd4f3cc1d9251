import { splitTable, type Table } from "../../tables/read-table";
import { type CatalogFormat, dialectOf } from "../catalog-file";
import { checkLines, hasMoreThan } from "../check-size";
import { MAX_CELLS } from "../limits";
import { invalidAt, tooManyCells, tooWide } from "../problems";
import type { Reading } from "../reading";
import { readLocaleTable } from "./table";
import { headerScore } from "./table-header";

/** Excel's last column, up to which it may pad a row with separators. */
const WIDEST_ROW = 16_384;

function checkSize(text: string): void {
  const bare = text.replace(/(?<=^|[,;|\t\n])"[^"]*(?:""[^"]*)*"/g, (quoted) => (quoted.length > 2 ? "x" : ""));
  checkLines(bare, /^[,;|\t ]*[^,;|\s]/gm);
  if (hasMoreThan(MAX_CELLS, /[,;|\t]/g, bare)) throw tooManyCells();
  const wide = bare.split("\n").findIndex((row) => row.length > WIDEST_ROW && hasMoreThan(WIDEST_ROW, /[,;|\t]/g, row));
  if (wide >= 0) throw tooWide(wide === 0 ? 1 : undefined);
}

export function readCsv(text: string, from?: CatalogFormat): Reading {
  // Where rows end in a line feed alone, a carriage return inside quotes is part of a text.
  const lines = /^[^\r\n]*\r/.test(text) ? text.replace(/\r\n?/g, "\n") : text;
  checkSize(lines);
  const split = (keepsSpaces: boolean): Table =>
    splitTable(lines, headerScore, { keepsSpaces, fail: ({ line, message }) => invalidAt(line, message) });
  const table = split(true);
  // Spaces around a text count, unless the header shows that they are only there to line the columns up.
  const isPadded = table.header.cells.some((cell, at) => at > 0 && cell.trim() && cell !== cell.trim());
  return readLocaleTable(isPadded ? split(false) : table, "csv", dialectOf(from));
}
