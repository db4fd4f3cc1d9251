import { z } from "zod";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { GUARDED_CELLS, unguardCell } from "../../formats/catalogs/export-marks";
import { decodeText } from "../../formats/tables/decode";
import { describeProblem, excerpt, failureAt } from "../../formats/tables/problems";
import { splitTable, type TableRow } from "../../formats/tables/read-table";
import { viewableLocales } from "../../model/access/locale-rights";
import { count, text } from "../../model/contracts/schemas";
import type { Config, Context } from "../../model/types";
import { glossaryTerms } from "../../schema/translation-tables";
import { batches } from "../../store/database/batches";
import { BYTE_ORDER_MARK, delimitedLine } from "../export/delimited";
import { findNamedLocale } from "../xliff/target-locale";
import {
  allTerms,
  changedTerm,
  storeTerm,
  type TermState,
  type TermValues,
  termValues,
  withGlossary,
} from "./edit-terms";

export const MAX_GLOSSARY_BYTES = 2 * 1024 * 1024;

export async function exportGlossary(context: Context): Promise<string> {
  const terms = await allTerms(context);
  const isTarget = (locale: string): boolean =>
    locale !== context.config.globalLocale || terms.some((one) => one.translations[locale]);
  const locales = viewableLocales(context).filter(isTarget);
  const rows = terms.map(({ term, isKept, note, translations }) => [
    term,
    isKept ? "yes" : "no",
    note ?? "",
    ...locales.map((one) => translations[one] ?? ""),
  ]);
  return (
    BYTE_ORDER_MARK + [["term", "keep", "note", ...locales], ...rows].map((cells) => delimitedLine(cells, ",")).join("")
  );
}

const NAMES: Record<string, RegExp> = {
  term: /^(terms?|source)$/i,
  isKept: /^(keep|do not translate)$/i,
  note: /^(notes?|comments?)$/i,
};
/** Around a table that was copied out of Markdown. */
const FENCE = /^```\w*$/gm;
const [YES, NO] = [/^(y|yes|true|1|x|ja|wahr|oui|vrai)$/i, /^(n|no|false|0|nein|falsch|non|faux)$/i];

/** For each cell: `term`, `isKept`, `note` or a locale. Without a column of terms, the global locale's is that. */
function columnsOf(config: Config, cells: readonly string[]): (string | undefined)[] {
  const columns = cells.map(
    (cell) =>
      Object.keys(NAMES).find((name) => NAMES[name]?.test(cell)) ?? findNamedLocale(config, cell.replace(/\s+/g, "-")),
  );
  return columns.includes("term")
    ? columns
    : columns.map((column) => (column === config.globalLocale ? "term" : column));
}

function valuesOf({ line, cells }: TableRow, header: TableRow, columns: readonly (string | undefined)[]): TermValues {
  const fail = (index: number, message: Said): AlmanacError =>
    failureAt({
      line,
      column: { index, name: header.cells[index] ?? "" },
      value: excerpt(cells[index] ?? ""),
      message,
    });
  const stray = cells.findIndex((cell, index) => cell && index >= header.cells.length);
  if (stray >= 0) throw fail(stray, say("This cell has no heading. Put a text that holds the separator in quotes."));
  const filled = columns.flatMap((column, index) =>
    column && cells[index] ? [[column, unguardCell(cells[index], GUARDED_CELLS.csv)]] : [],
  );
  const { term = "", isKept, note, ...translations } = Object.fromEntries(filled) as Partial<Record<string, string>>;
  if (isKept && !YES.test(isKept) && !NO.test(isKept))
    throw fail(columns.indexOf("isKept"), say("This must be yes or no."));
  const { data, error } = termValues.safeParse({
    term,
    note,
    translations,
    isKept: isKept ? YES.test(isKept) : undefined,
  });
  if (data) return data;
  throw fail(columns.indexOf(String(error.issues[0]?.path.at(-1))), error.issues[0]?.message ?? "");
}

export const glossaryReport = z.object({
  added: count,
  changed: count,
  unchanged: count,
  ignoredColumns: z.array(text),
});

/** Adds and changes terms, all of them or none. An empty cell leaves what is there. */
export function importGlossary(
  context: Context,
  bytes: Buffer,
  { dryRun, encoding }: { dryRun?: boolean | undefined; encoding?: string | undefined } = {},
): Promise<z.output<typeof glossaryReport>> {
  return withGlossary(context, async (tx) => {
    if (bytes.length > MAX_GLOSSARY_BYTES)
      throw new AlmanacError("too-large", say("A glossary file can have at most 2 MiB."));
    const score = (cells: string[]): number => {
      const known = columnsOf(tx.config, cells).filter(Boolean);
      return known.includes("term") ? known.length : 0;
    };
    const { header, rows } = splitTable(decodeText(bytes, encoding).replace(FENCE, ""), score);
    const columns = columnsOf(tx.config, header.cells);
    const twice = columns.findIndex((column, index) => column && columns.indexOf(column) < index);
    if (!columns.includes("term")) throw failureAt({ line: header.line, message: say("No column is headed “term”.") });
    if (twice >= 0)
      throw failureAt({
        line: header.line,
        value: header.cells[twice],
        message: say("An earlier column means the same."),
      });

    const stored = new Map((await tx.db.select().from(glossaryTerms)).map((term) => [term.term, term]));
    const [lines, added] = [new Map<string, number>(), [] as TermState[]];
    let changed = 0;
    for (const row of rows) {
      const [{ line }, values] = [row, valuesOf(row, header, columns)];
      const [before, earlier] = [stored.get(values.term), lines.get(values.term)];
      if (earlier)
        throw failureAt({
          line,
          value: values.term,
          message: say("This term is also in line {line}.", { line: earlier }),
        });
      lines.set(values.term, line);
      try {
        const after = changedTerm(tx, before, values);
        if (after && !before) added.push(after);
        if (after && before) changed++;
        if (after && before && !dryRun) await storeTerm(tx, before, after);
      } catch (error) {
        throw isAlmanacError(error)
          ? new AlmanacError(error.code, describeProblem({ line, message: error.said.message }))
          : error;
      }
    }
    for (const batch of dryRun ? [] : batches(added, 6)) await tx.db.insert(glossaryTerms).values(batch);
    const ignoredColumns = header.cells.filter((cell, index) => cell && !columns[index]);
    return { added: added.length, changed, unchanged: rows.length - added.length - changed, ignoredColumns };
  });
}
