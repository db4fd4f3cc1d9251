// The column that says which fields a partial row owns.
import { type Said, say } from "../../base/errors/say";
import { withTied } from "../../model/inheritance/ownership";
import { namesOf } from "../../model/resources/fields-of";
import { sameValue, type Values } from "../../schema/row";
import { addProblem, type Entry, mayOverwrite, valuesOf } from "./entries";
import { cellAt } from "./files/file-table";
import type { Job } from "./job";
import type { Located } from "./known-names";
import { isOwnership } from "./match-columns";
import type { Origin } from "./origins";

/** A row's list as an export shows it to the actor. `null` is a whole row's. */
export function seenList({ resource }: Job, { ownFields }: Values): string[] | null {
  return ownFields ? namesOf(resource.fields).filter((name) => (ownFields as string[]).includes(name)) : null;
}

const wasExported = (job: Job, origin: Origin | undefined, list: string[] | null): boolean =>
  origin?.states.some((state) => sameValue(seenList(job, state), list)) ?? false;

/** The list in a line, unless that only repeats the row which the line was made from. */
export function editedList(job: Job, entry: Entry, origin: Origin | undefined): string[] | undefined {
  const [, reading] = [...entry.readings].find(([{ field }]) => isOwnership(field)) ?? [];
  const list = reading && "value" in reading ? seenList(job, { ownFields: reading.value }) : null;
  return list && !wasExported(job, origin, list) ? list : undefined;
}

/** A list would undo what its editor has not seen: a field that was taken on since, or edited and is now given back. */
function conflictOf(job: Job, { origin, target }: Located, list: string[] | null): Said | undefined {
  const { row } = target;
  if (!origin?.stamp || !row || origin.row?.rowId !== row.rowId) return undefined;
  const held = seenList(job, row);
  const givenBack = (held ?? namesOf(job.resource.fields)).filter((name) => list && !list.includes(name));
  const isAsExported = (state: Values): boolean =>
    sameValue(seenList(job, state), held) &&
    givenBack.every((name) =>
      row.ownItems?.[name] ? row.revision === origin.stamp?.revision : sameValue(state[name], row[name]),
    );
  return origin.states.some(isAsExported)
    ? undefined
    : say("What this row owns was edited both in the file and on the site.");
}

/** The value to write for the column, if any. An emptied cell makes the row whole. */
export function mergeOwnFields(job: Job, line: Located): Values {
  const { entry, origin, target } = line;
  const column = job.columns.find(({ field }) => isOwnership(field));
  if (!column || cellAt(entry.row, column.index).kind === "absent") return {};
  const reading = entry.readings.get(column);
  if (reading && "problem" in reading) return valuesOf(job, entry, [[column, reading]]);
  const isCleared = !reading && target.row && job.choices.blank === "clear" && !wasExported(job, origin, null);
  const list = isCleared ? null : editedList(job, entry, origin);
  const held = seenList(job, target.base);
  if (list === undefined || sameValue(list, held)) return {};

  const editable = withTied(job.whole, namesOf(job.resource.fields.filter(({ readOnly }) => !readOnly)));
  const isMoved = (name: string): boolean => (list?.includes(name) ?? true) !== (held?.includes(name) ?? true);
  const fixed = namesOf(job.resource.fields).find((name) => isMoved(name) && !editable.includes(name));
  if (fixed) {
    addProblem(job, entry, "ownFields", say("You may not change {field}.", { field: fixed }));
    return {};
  }
  return mayOverwrite(job, entry, "ownFields", conflictOf(job, line, list)) ? { ownFields: list } : {};
}
