import { splitTable, type Table } from "../../import/read-table";
import { type CatalogFormat, dialectOf } from "../catalog-file";
import { invalidAt } from "../problems";
import type { Reading } from "../reading";
import { readLocaleTable } from "./table";
import { headerScore } from "./table-header";

export function readCsv(text: string, from?: CatalogFormat): Reading {
  // Where rows end in a line feed alone, a carriage return inside quotes is part of a text.
  const lines = /^[^\r\n]*\r/.test(text) ? text.replace(/\r\n?/g, "\n") : text;
  const split = (keepsSpaces: boolean): Table =>
    splitTable(lines, headerScore, { keepsSpaces, fail: ({ line, message }) => invalidAt(line, message) });
  const table = split(true);
  // Spaces around a text count, unless the header shows that they are only there to line the columns up.
  const isPadded = table.header.cells.some((cell, at) => at > 0 && cell.trim() && cell !== cell.trim());
  return readLocaleTable(isPadded ? split(false) : table, "csv", dialectOf(from));
}
