// A column of keys and a column for each locale, from CSV or from a sheet.
import { say } from "../../../base/errors/say";
import type { Table } from "../../tables/read-table";
import type { CatalogNote, Dialect } from "../catalog-file";
import { EMPTY_KEY, GUARDED_CELLS, revisionIn, unguardCell } from "../export-marks";
import { MAX_CELLS, MAX_COLUMNS, MAX_KEYS } from "../limits";
import { TEXT_READERS } from "../placeholders/by-dialect";
import { countSigns } from "../placeholders/count-signs";
import { invalidAt, tooMany, tooManyCells, tooWide } from "../problems";
import type { Reading } from "../reading";
import { columnsOf, headerScore, keyColumnOf } from "./table-header";

export const noHeader = (line?: number): Error =>
  invalidAt(
    line,
    say("The table needs a header with a column of keys and a column for each locale, as in Key, en-US, de-DE."),
  );

/** Texts that are all valid ICU stay as they are, unless the heading is that of QOR's export. */
function dialectOfTexts(keyHeading: string, texts: string[]): Dialect {
  const { icu, numbered, notIcu, template, i18next } = countSigns(texts);
  const isFromQor = /^translation keys$/i.test(keyHeading.trim());
  if (isFromQor && template >= icu + numbered) return "qor";
  if (notIcu === 0 || Math.max(template, i18next) <= icu + numbered) return "icu";
  return template >= i18next ? "qor" : "i18next";
}

export function readLocaleTable(
  { header, rows, skippedLines }: Table,
  format: "csv" | "xlsx",
  from?: Dialect,
): Reading {
  const wide = [header, ...rows].find(({ cells }) => cells.findLastIndex((cell) => cell.trim()) >= MAX_COLUMNS);
  if (wide) throw tooWide(wide.line);
  if (rows.length > MAX_KEYS) throw tooMany();
  if (headerScore(header.cells) === 0) throw noHeader(header.line);
  const columns = columnsOf(header.cells);
  const keyAt = keyColumnOf(columns);
  const commentAt = columns.findIndex(({ role }) => role === "comment");
  const locales = columns.flatMap((column, at) => (column.role === "locale" ? { locale: column.locale, at } : []));
  if (rows.length * locales.length > MAX_CELLS) throw tooManyCells();
  const isRead = (at: number): boolean => at === keyAt || at === commentAt || columns[at]?.role === "locale";
  const cellOf = (cells: string[], at: number): string =>
    cells[at]?.trim() ? unguardCell(cells[at], GUARDED_CELLS[format]) : "";

  const leftOutRow = (line: number): CatalogNote => ({
    line,
    message: say("This row holds no message, and was left out."),
  });
  const notes = skippedLines.map(leftOutRow);
  const unread = new Set<number>();
  const keyed = rows.filter(({ line, cells }) => {
    const key = cellOf(cells, keyAt);
    if (!key) return void notes.push(leftOutRow(line));
    // An unquoted comma in a text shifts the rest of the row into the wrong locales.
    if (format === "csv" && cells.slice(header.cells.length).some((cell) => cell.trim()))
      throw invalidAt(
        line,
        say("This row has more cells than the header. Put a text that holds the separator in quotes."),
      );
    cells.forEach((cell, at) => cell.trim() && !isRead(at) && unread.add(at));
    if (key !== key.trim())
      notes.push({ key, line, message: say("This key begins or ends with a space, which was kept.") });
    return true;
  });
  for (const at of unread) {
    const column = header.cells[at]?.trim() || at + 1;
    notes.push({
      line: header.line,
      message: say("The column “{column}” names no locale, and was left out.", { column }),
    });
  }

  const keyHeading = header.cells[keyAt] ?? "";
  const read =
    TEXT_READERS[
      from ??
        dialectOfTexts(
          keyHeading,
          keyed.flatMap(({ cells }) => locales.map(({ at }) => cellOf(cells, at))),
        )
    ];
  const sections = locales.map(({ locale: named, at }) => ({
    locale: named,
    drafts: (locale: string) =>
      keyed
        .filter(({ cells }) => cells[at])
        .map(({ line, cells }) => ({
          key: cells[keyAt] === EMPTY_KEY ? "" : cellOf(cells, keyAt),
          line,
          comment: cellOf(cells, commentAt),
          parts: read(cellOf(cells, at), locale),
        })),
  }));
  return { format, sections, notes, revision: revisionIn(keyHeading) };
}
