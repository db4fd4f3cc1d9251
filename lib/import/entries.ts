import type { Context } from "../access/context";
import { say } from "../errors/say";
import { findLocale } from "../localization/locales";
import { holdsList } from "../resources/field";
import { REQUIRED, versionNameSchema } from "../resources/value-schemas";
import type { Values } from "../schema/row";
import type { FileRow } from "./files/file-table";
import type { Job } from "./job";
import { type Column, isAddress } from "./match-columns";
import { excerpt, type Problem } from "./problems";
import type { Reading } from "./read-number";
import type { Sample } from "./report";

/** A row of the file on its way in. */
export interface Entry {
  row: FileRow;
  key: string | number | undefined;
  locale: string;
  version: string | undefined;
  /** By field. A cell's problem counts only once it is clear that the cell changes something. */
  readings: Map<Column, Reading>;
  problems: Problem[];
}

/** What became of an entry. One with problems has none. */
export interface Result {
  outcome: "created" | "changed" | "unchanged" | "skipped";
  isReady?: boolean;
  /** The other locales that were copied into a new version. */
  copied?: string[];
  sample?: () => Sample;
}

const TOTAL = /^(grand total|totals?|sum|summe|gesamt|合計):?$/i;

export function addProblem(job: Job, { row, problems }: Entry, field: string | undefined, message: string): void {
  const { line, item, cells } = row;
  const column = job.columns.find((other) => other.field.name === field);
  if (!column) {
    problems.push({ line, item, message: field ? say("{subject}: {message}", { subject: field, message }) : message });
    return;
  }
  const { index, name } = column;
  problems.push({ line, item, column: { index, name }, value: excerpt(cells[index] ?? "") || undefined, message });
}

function readAddress(context: Context, job: Job, entry: Entry, { name }: Column["field"], value: unknown): void {
  if (name === job.choices.key) entry.key = value as string | number;
  if (name === "locale") {
    const locale = findLocale(context.config, String(value));
    if (locale) entry.locale = locale;
    else
      addProblem(
        job,
        entry,
        name,
        say("This must be one of {choices}.", { choices: context.config.locales.join(", ") }),
      );
  }
  if (name === "version") {
    const { data, error } = versionNameSchema.safeParse(value);
    entry.version = data;
    for (const { message } of error?.issues ?? []) addProblem(job, entry, name, message);
  }
}

export function readEntry(context: Context, job: Job, row: FileRow, isLastOfMany: boolean): Entry {
  const { locale = context.config.globalLocale, version, key } = job.choices;
  const entry: Entry = { row, key: undefined, locale, version, readings: new Map(), problems: [] };
  const { line, item, cells, kinds } = row;
  const stray = cells.findIndex((cell, at) => cell && at >= job.width);
  const first = cells.find(Boolean) ?? "";
  if (stray >= 0) {
    const message = say("This has no heading. If it belongs to the cell before, put that cell in quotes.");
    entry.problems.push({ line, column: { index: stray, name: "" }, value: excerpt(cells[stray] ?? ""), message });
  } else if (isLastOfMany && !item && TOTAL.test(first)) {
    const message = say("This looks like a row of totals. Remove it or, if it is a record, move it up a row.");
    entry.problems.push({ line, value: first, message });
  }
  if (entry.problems.length > 0) return entry;

  for (const column of job.columns) {
    const { field, index } = column;
    const cell = cells[index];
    if (!cell) continue;
    const reading = column.read(cell, kinds?.[index]);
    if (!isAddress(field)) entry.readings.set(column, reading);
    if (!isAddress(field) && field.name !== key) continue;
    if ("problem" in reading) addProblem(job, entry, field.name, reading.problem);
    else readAddress(context, job, entry, field, reading.value);
  }
  return entry;
}

/** The values of some of an entry's cells. Those that cannot be read become its problems. */
function valuesOf(job: Job, entry: Entry, readings: Iterable<[Column, Reading]>): Values {
  const values: Values = {};
  for (const [{ field }, reading] of readings) {
    if ("problem" in reading) addProblem(job, entry, field.name, reading.problem);
    else values[field.name] = reading.value;
  }
  return values;
}

/** For a new record, a blank cell is a field left out. */
export function newValues(job: Job, entry: Entry): Values {
  for (const column of job.columns) {
    const { name, required, hasDefault, isFilledIn } = column.field;
    if (required && !hasDefault && !isFilledIn && !entry.readings.has(column)) addProblem(job, entry, name, REQUIRED);
  }
  return valuesOf(job, entry, entry.readings);
}

/** For a record that exists: the cells that do not say what it holds already, and the blank ones if those clear. */
export function updatedValues(job: Job, entry: Entry, isAsHeld: (column: Column, cell: string) => boolean): Values {
  const { cells, kinds } = entry.row;
  const readings = job.columns.flatMap((column): [Column, Reading][] => {
    const { field, index } = column;
    const reading = entry.readings.get(column);
    if (isAddress(field) || field.name === job.choices.key) return [];
    if (!reading && (job.choices.blank !== "clear" || kinds?.[index] === "absent")) return [];
    if (isAsHeld(column, cells[index] ?? "")) return [];
    const empty = holdsList(field) || field.type === "relation" ? [] : field.required ? field.defaultValue : null;
    return [[column, reading ?? { value: empty ?? null }]];
  });
  return valuesOf(job, entry, readings);
}
