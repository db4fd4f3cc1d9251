// Decides which cells of a line are written to a record that exists. For an export that comes back, this is a merge of
// three: the row as it was exported, the row as it is, and the line.
import { type Said, say } from "../../base/errors/say";
import { relatedIds } from "../../content/reads/related";
import { excerpt } from "../../formats/tables/problems";
import type { Reading } from "../../formats/tables/read-number";
import { owns } from "../../model/inheritance/merge";
import { holdsList } from "../../model/resources/field";
import type { Context } from "../../model/types";
import { sameValue, type Values } from "../../schema/row";
import { cellText } from "../export/cell-text";
import { markOf, textMark, valueMark } from "../export/stamp";
import { mayOverwrite, valuesOf } from "./entries";
import { cellAt } from "./files/file-table";
import type { Job } from "./job";
import { type Known, knownNames, type Located } from "./known-names";
import { type Column, isAddress, isOwnership } from "./match-columns";
import { pastTexts, type PastTexts } from "./origins";
import { mergeOwnFields } from "./own-fields";
import { isSpreadsheetFormOf } from "./spreadsheet-damage";

export interface Merged extends Located {
  /** The values to write. A relation's is a list of ids and names. */
  input: Values;
  /** The target's values, with a list of names for each relation. */
  held: Values;
}

type Line = Located & Known & { past: ReadonlyMap<string, PastTexts> };

/** Reading a cell trims it and evens out its line ends. */
const asRead = (text: string): string => text.replace(/\r\n?/g, "\n").trim();

/** Whether a cell says what a state of the row holds. As text, it also says what it cannot carry, like outer spaces. */
function says({ entry, lists, isNamed }: Line, column: Column, state: Values): boolean {
  const { field, index } = column;
  const reading = entry.readings.get(column);
  if (field.type === "relation") {
    const list = reading ? lists.get(field.name) : [];
    return sameValue(
      list,
      relatedIds(state, field.name).filter((id) => isNamed(field, id) || list?.includes(id)),
    );
  }
  if (asRead(entry.row.cells[index] ?? "") === asRead(cellText(field, state[field.name]))) return true;
  return reading !== undefined && "value" in reading && sameValue(reading.value, state[field.name]);
}

function isUnedited(line: Line, column: Column): boolean {
  const { entry, origin, target, past } = line;
  const { field, index } = column;
  if (!origin) return false;
  const reading = entry.readings.get(column) ?? { value: [] };
  if (
    field.type === "relation" &&
    "value" in reading &&
    origin.stamp?.marks.includes(markOf(field, reading.value as string[]))
  )
    return true;
  if (origin.states.some((state) => says(line, column, state))) return true;
  const cell = asRead(entry.row.cells[index] ?? "");
  const inherited = [textMark(field, cell), ...(cell && "value" in reading ? [valueMark(field, reading.value)] : [])];
  if (inherited.some((mark) => origin.stamp?.marks.includes(mark))) return true;
  // Without a stamp, the export may be of any age.
  const texts = origin.stamp ? undefined : past.get(field.name)?.get(target.id);
  const isOfAnyLocale = origin.row && !owns(origin.row, field.name);
  return (
    texts?.some(({ locale, text }) => (isOfAnyLocale || locale === origin.locale) && asRead(text) === cell) ?? false
  );
}

/** Why an edited cell would overwrite something that its editor has not seen. */
function conflictOf({ entry, origin, target, held }: Line, { field }: Column): Said | undefined {
  if (!origin?.stamp) return undefined;
  const isOwnRow = origin.locale === entry.locale && (origin.version ?? target.version) === target.version;
  if (isOwnRow && !target.row) return say("This row has been deleted since the export.");
  // Another locale or version that was chosen on purpose is expected to differ.
  if (!target.row || !(isOwnRow || origin.stamp.standsInFor === entry.locale)) return undefined;
  if (origin.states.some((state) => sameValue(state[field.name], target.base[field.name]))) return undefined;
  const value = JSON.stringify(excerpt(cellText(field, held[field.name])));
  if (!isOwnRow)
    return say("The export showed a fallback, but {locale} has {value} here.", { locale: entry.locale, value });
  return origin.states.length > 0
    ? say("This was edited both in the file and on the site, where it is {value}.", { value })
    : say("The site has {value}, and the exported revision is not kept, so it is unknown which is newer.", { value });
}

/** What to write for a cell, if anything. */
function mergeCell(job: Job, line: Line, column: Column): Reading | undefined {
  const { entry, origin, target, held, lists, isNamed } = line;
  const { field, index } = column;
  const cell = cellAt(entry.row, index);
  const reading = entry.readings.get(column);
  if (cell.kind === "absent" || says(line, column, target.base) || isUnedited(line, column)) return undefined;
  if (!reading && job.choices.blank !== "clear") {
    if (origin?.stamp && origin.states.length > 0) entry.notes.add("emptied");
    return undefined;
  }

  const textIn = (state: Values): string => cellText(field, (field.type === "relation" ? held : state)[field.name]);
  const isReformatted = (state: Values): boolean => isSpreadsheetFormOf(field, textIn(state), cell);
  if (origin?.states.some(isReformatted)) return void entry.notes.add("restored");
  if (reading && "problem" in reading) return reading;
  if (isReformatted(held)) {
    const value = JSON.stringify(excerpt(textIn(held)));
    return {
      problem: say('This is what a spreadsheet makes of {value}. If you mean it, write it as ="…".', { value }),
    };
  }

  if (!mayOverwrite(job, entry, field.name, conflictOf(line, column))) return undefined;

  if (field.type !== "relation")
    return reading ?? { value: holdsList(field) ? [] : field.required ? (field.defaultValue ?? null) : null };
  const list = lists.get(field.name) ?? [];
  // A record in the trash is in no export, and so was not taken out of the cell.
  const unseen =
    origin?.stamp && field.many ? relatedIds(target.base, field.name).filter((id) => !isNamed(field, id)) : [];
  return { value: [...list, ...unseen] };
}

export async function mergeCells(tx: Context, job: Job, located: readonly Located[]): Promise<Merged[]> {
  const columns = job.columns.filter(
    ({ field }) => !isAddress(field) && !isOwnership(field) && field.name !== job.choices.key,
  );
  const known = await knownNames(tx, job, located);
  const unstamped = located.flatMap(({ origin, target }) => (origin && !origin.stamp ? target.id : []));
  const past = new Map<string, PastTexts>();
  for (const { field } of columns.filter((column) => column.field.translated))
    past.set(field.name, await pastTexts(tx, job.resource, field.name, unstamped));

  return located.map((item, at) => {
    const line = { ...item, ...(known[at] as Known), past };
    const readings = columns.flatMap((column): [Column, Reading][] => {
      const reading = mergeCell(job, line, column);
      return reading ? [[column, reading]] : [];
    });
    return {
      ...item,
      held: line.held,
      input: { ...valuesOf(job, item.entry, readings), ...mergeOwnFields(job, item) },
    };
  });
}
