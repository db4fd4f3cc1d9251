import { saidBy } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { excerpt, type Problem } from "../../formats/tables/problems";
import type { Reading } from "../../formats/tables/read-number";
import { canViewLocale } from "../../model/access/locale-rights";
import { findLocale } from "../../model/localization/locales";
import { findField } from "../../model/resources/fields-of";
import { REQUIRED, versionNameSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import type { Values } from "../../schema/row";
import { parseStamp, type Stamp, STAMP_COLUMN } from "../export/stamp";
import { cellAt, type FileRow } from "./files/file-table";
import type { Job } from "./job";
import { type Column, isAddress, isOwnership } from "./match-columns";
import type { Note } from "./notes";
import { isRounded } from "./read-cells";
import type { Sample } from "./report";

/** A row of the file on its way in. */
export interface Entry {
  row: FileRow;
  key: string | number | undefined;
  locale: string;
  version: string | undefined;
  stamp?: Stamp;
  /** By field. A cell's problem counts only once it is clear that the cell changes something. */
  readings: Map<Column, Reading>;
  problems: Problem[];
  notes: Set<Note>;
}

/** What became of an entry. One with problems has none. */
export interface Result {
  outcome: "created" | "changed" | "unchanged" | "skipped";
  isReady?: boolean;
  /** The other locales that were copied into a new version. */
  copied?: string[];
  /** Those that miss a new partial row's values, since they have their own. */
  overriding?: string[];
  sample?: () => Promise<Sample>;
}

export function addProblem(job: Job, { row, problems }: Entry, field: string | undefined, message: Said): void {
  const { line, item, cells } = row;
  const column = job.columns.find((other) => other.field.name === field);
  // What is said of a hidden field may quote its value.
  if (field && findField(job.whole, field) && !findField(job.resource, field)) {
    problems.push({ line, item, message: say("A field that you may not see does not allow this.") });
    return;
  }
  if (!column) {
    problems.push({ line, item, message: field ? say("{subject}: {message}", { subject: field, message }) : message });
    return;
  }
  const { index, name } = column;
  problems.push({ line, item, column: { index, name }, value: excerpt(cells[index] ?? "") || undefined, message });
}

/** Settles an edit that conflicts with the site's, if it does, as was chosen. */
export function mayOverwrite(job: Job, entry: Entry, field: string, conflict: Said | undefined): boolean {
  if (!conflict) return true;
  const { conflict: choice = "error" } = job.choices;
  if (choice === "error") addProblem(job, entry, field, conflict);
  else entry.notes.add(choice === "keep" ? "kept" : "overwritten");
  return choice === "overwrite";
}

function readAddress(context: Context, job: Job, entry: Entry, { name }: Column["field"], value: unknown): void {
  if (name === job.choices.key) entry.key = value as string | number;
  if (name === "locale") {
    const locale = findLocale(context.config, String(value));
    // Refused before any row is looked at, or the answer would tell what is there.
    if (locale && !canViewLocale(context, locale))
      addProblem(job, entry, name, say("{name} may not see {locale}.", { name: context.actor.name, locale }));
    else if (locale) entry.locale = locale;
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
    for (const issue of error?.issues ?? []) addProblem(job, entry, name, saidBy(issue));
  }
}

/** Why a row as a whole is no record. */
function rowProblem(job: Job, { line, cells, kinds }: FileRow): Problem | undefined {
  const stray = cells.findIndex((cell, at) => cell && at >= job.width);
  if (stray >= 0) {
    const message = say("This has no heading. If it belongs to the cell before, put that cell in quotes.");
    return { line, column: { index: stray, name: "" }, value: excerpt(cells[stray] ?? ""), message };
  }
  const value = excerpt(cells.find(Boolean) ?? "");
  const cause = job.strayRows.get(line);
  if (cause) return { line, value, message: cause };
  if (job.columns.length > 1 && job.columns.every(({ index, name }) => cells[index] === name))
    return { line, value, message: say("This row repeats the header. Remove it.") };
  const covered = job.columns.find(({ index }) => kinds?.[index] === "merged");
  if (!covered) return undefined;
  const message = say(
    "This cell is merged with the one before it. Split the two, or remove the row if it is a heading.",
  );
  return { line, column: { index: covered.index, name: covered.name }, message };
}

function readStamp(job: Job, entry: Entry): void {
  const { line, item, cells } = entry.row;
  const index = job.originColumns.stamp;
  const text = cells[index];
  if (!text || !job.choices.key) return;
  entry.stamp = parseStamp(text);
  if (entry.stamp) return;
  const message = say("This is not as the export wrote it. Put it back, or empty it to write every cell of the row.");
  entry.problems.push({ line, item, column: { index, name: STAMP_COLUMN }, value: excerpt(text), message });
}

export function readEntry(context: Context, job: Job, row: FileRow): Entry {
  const { locale = context.config.globalLocale, version, key } = job.choices;
  const entry: Entry = { row, key: undefined, locale, version, readings: new Map(), problems: [], notes: new Set() };
  const problem = rowProblem(job, row);
  if (problem) return { ...entry, problems: [problem] };

  readStamp(job, entry);
  for (const column of job.columns) {
    const { field, index } = column;
    if (!row.cells[index]) continue;
    const reading = column.read(cellAt(row, index));
    if (!isAddress(field)) entry.readings.set(column, reading);
    if (!isAddress(field) && field.name !== key) continue;
    if ("problem" in reading) addProblem(job, entry, field.name, reading.problem);
    else readAddress(context, job, entry, field, reading.value);
  }
  return entry;
}

/** The values of some of an entry's cells. Those that cannot be read become its problems. */
export function valuesOf(job: Job, entry: Entry, readings: Iterable<[Column, Reading]>): Values {
  const values: Values = {};
  for (const [{ field, index }, reading] of readings) {
    if (isRounded(field, cellAt(entry.row, index))) entry.notes.add("rounded");
    if ("problem" in reading) addProblem(job, entry, field.name, reading.problem);
    else values[field.name] = reading.value;
  }
  return values;
}

/** For a new record, a blank cell is a field left out. Its first row has nothing to inherit from, and so is whole. */
export function newValues(job: Job, entry: Entry): Values {
  for (const column of job.columns) {
    const { name, required, hasDefault, isFilledIn } = column.field;
    if (required && !hasDefault && !isFilledIn && !entry.readings.has(column)) addProblem(job, entry, name, REQUIRED);
  }
  return valuesOf(
    job,
    entry,
    [...entry.readings].filter(([{ field }]) => !isOwnership(field)),
  );
}
