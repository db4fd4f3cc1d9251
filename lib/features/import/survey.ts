import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { excerpt, FEW } from "../../formats/tables/problems";
import { decimalMarkOf, type Reading, readNumber } from "../../formats/tables/read-number";
import { isNumber } from "../../model/resources/field";
import type { FileRow, FileTable } from "./files/file-table";
import { dataRows } from "./files/open-table";
import type { Column, OriginColumns } from "./match-columns";
import type { Question } from "./questions";
import type { Spelling } from "./read-cells";
import { dateOrderOf, readDate } from "./read-date";
import { TotalsFinder } from "./totals";

/** What a first pass over a file finds, before the database is touched. */
export interface Survey {
  rowCount: number;
  linesAbove: number[];
  /** The first few. */
  hiddenLines: number[];
  /** By line: why it is no record. */
  strayRows: Map<number, string>;
  /** By column: its first cell that is not blank. */
  examples: string[];
  spellings: Map<Column, Spelling>;
  /** Those that the file leaves open, whether or not they have been answered. */
  questions: Question[];
}

interface Evidence {
  column: Column;
  option: keyof Spelling;
  shown: Set<string>;
  /** The first cell that can be read both ways. */
  open?: FileRow;
}

/** What a sheet hides is left out. But a filter on an export must not lose the edits that were made before it. */
export const isLeftOut = (row: FileRow, { stamp }: OriginColumns): boolean =>
  Boolean(row.isHidden) && !row.cells[stamp];

const sole = (values: ReadonlySet<string>): string | undefined => (values.size === 1 ? [...values][0] : undefined);

function questionAbout({ column: { index, name }, option }: Evidence, { line, item, cells }: FileRow): Question {
  const cell = cells[index] ?? "";
  const text = (reading: Reading<string>): string => ("value" in reading ? reading.value : cell);
  const day = cell.replace(/,?[ T]\d+:.*/, "");
  const answers =
    option === "decimal"
      ? (["point", "comma"] as const).map((value) => ({ value, reading: text(readNumber(cell, value)) }))
      : (["dmy", "mdy"] as const).map((value) => ({ value, reading: text(readDate(day, value)) }));
  const [first, second] = answers.map(({ reading }) => reading);
  const message = say("This can be {first} or {second}.", { first, second });
  return { option, line, item, column: { index, name }, value: cell, message, answers };
}

/** A column is read as it was said to be, else as its own cells show, else as the file's other columns do. */
export async function surveyTable(
  table: FileTable,
  columns: readonly Column[],
  origin: OriginColumns,
  given: Spelling,
  signal?: AbortSignal,
): Promise<Survey> {
  const survey: Survey = {
    rowCount: 0,
    linesAbove: [],
    hiddenLines: [],
    strayRows: new Map(),
    examples: [],
    spellings: new Map(),
    questions: [],
  };
  const numberColumns = columns.filter(({ field }) => isNumber(field) && field.name !== "id").map(({ index }) => index);
  const totals = new TotalsFinder(numberColumns, table.header.cells.filter(Boolean).length);
  const evidence = columns.flatMap((column): Evidence[] => {
    const option = isNumber(column.field) ? "decimal" : column.field.type.startsWith("date") && "dateOrder";
    return option ? [{ column, option, shown: new Set() }] : [];
  });
  for await (const row of dataRows(table, (line) => survey.linesAbove.push(line))) {
    signal?.throwIfAborted();
    if (isLeftOut(row, origin)) {
      if (survey.hiddenLines.length <= FEW) survey.hiddenLines.push(row.line);
      continue;
    }
    survey.rowCount++;
    if (table.hasHeaderRow && !row.cells[origin.stamp]) totals.add(row);
    for (const index of table.header.cells.keys()) survey.examples[index] ||= excerpt(row.cells[index] ?? "", 60);
    for (const found of evidence) {
      const cell = row.cells[found.column.index];
      if (!cell || row.kinds?.[found.column.index] === "number") continue;
      const shown = found.option === "decimal" ? decimalMarkOf(cell) : dateOrderOf(cell);
      if (shown === "either") found.open ??= row;
      else if (shown) found.shown.add(shown);
    }
  }
  if (survey.rowCount === 0) throw new AlmanacError("invalid", say("The file has no rows to import."));
  survey.strayRows = totals.result();

  for (const found of evidence) {
    const { column, option, shown, open } = found;
    const inFile = new Set(evidence.flatMap((other) => (other.option === option ? [...other.shown] : [])));
    const settled = sole(shown) ?? sole(inFile);
    survey.spellings.set(column, { [option]: given[option] ?? settled });
    if (open && !settled && !survey.questions.some((asked) => asked.option === option))
      survey.questions.push(questionAbout(found, open));
  }
  return survey;
}
