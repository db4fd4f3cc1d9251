// A name in an update means a record that the row points at already, before it means any other of that name.
import { relatedIds, relationFields } from "../../content/reads/related";
import { resourceOfTable } from "../../model/config/find-resource";
import type { FieldOfType } from "../../model/resources/field";
import type { Context } from "../../model/types";
import type { Values } from "../../schema/row";
import { type Named, withRelatedNames } from "../export/related-names";
import { markOf } from "../export/stamp";
import type { Entry } from "./entries";
import type { Target } from "./find-target";
import type { Job } from "./job";
import { type Origin, pastTexts } from "./origins";

export interface Located {
  entry: Entry;
  target: Target;
  origin: Origin | undefined;
}

export interface Known {
  /** The target's values, with a list of names for each relation. */
  held: Values;
  /** By relation: the cell's names, with ids for those that are known. */
  lists: Map<string, (string | number)[]>;
  /** Whether a related record has a name to show. One in the trash has none. */
  isNamed: (field: FieldOfType<"relation">, id: number) => boolean;
}

const asRead = (name: string): string => name.replace(/\r\n?/g, "\n").trim().normalize("NFC");

/** Each record is taken once, so that namesakes stay two. */
function claim(
  list: (string | number)[],
  ids: readonly number[],
  namesOf: (id: number) => (string | undefined)[],
): void {
  for (const [at, name] of list.entries()) {
    if (typeof name !== "string") continue;
    const hasName = (id: number): boolean =>
      name === `#${id}` || namesOf(id).some((own) => own && asRead(own) === name);
    list[at] = ids.find((id) => !list.includes(id) && hasName(id)) ?? name;
  }
}

export async function knownNames(tx: Context, job: Job, located: readonly Located[]): Promise<Known[]> {
  const relations = relationFields({ fields: job.columns.map(({ field }) => field) });
  const named = await withRelatedNames(
    tx,
    relations,
    located.flatMap(({ entry, target, origin }) => [
      { ...target.base, locale: entry.locale },
      { ...origin?.states[0], locale: origin?.locale ?? entry.locale },
    ]),
  );
  const items = located.map((item, at) => {
    const [held, exported] = [named[2 * at], named[2 * at + 1]] as [Named, Named];
    const namesOf = (table: string, id: number): (string | undefined)[] =>
      [exported, held].map(({ names }) => names.get(table)?.get(id));
    return { ...item, held, exported, namesOf, lists: new Map() as Known["lists"] };
  });

  for (const field of relations) {
    const column = job.columns.find((other) => other.field === field);
    const open = items.flatMap(({ entry, target, origin, exported, namesOf, lists }) => {
      const reading = column && entry.readings.get(column);
      if (!reading || "problem" in reading) return [];
      const list: (string | number)[] = [...(reading.value as string[])];
      const ids = [origin?.states[0] ?? {}, target.base].flatMap((row) => relatedIds(row, field.name));
      claim(list, ids, (id) => namesOf(field.table, id));
      lists.set(field.name, list);
      // Only an export can hold names that have changed since.
      const mayBeOld = origin?.stamp
        ? !origin.stamp.marks.includes(markOf(field, exported.values[field.name] as string[]))
        : job.choices.key === "id" || job.originColumns.id >= 0;
      const left = ids.filter((id) => !list.includes(id));
      return mayBeOld && list.some((name) => typeof name === "string") ? [{ list, left }] : [];
    });
    const related = resourceOfTable(tx.config, field.table);
    const past = await pastTexts(
      tx,
      related,
      related.titleField,
      open.flatMap(({ left }) => left),
    );
    for (const { list, left } of open) claim(list, left, (id) => past.get(id)?.map(({ text }) => text) ?? []);
  }
  return items.map(({ held, lists, namesOf }) => ({
    held: held.values,
    lists,
    isNamed: ({ table }, id) => namesOf(table, id).some((name) => name !== undefined),
  }));
}
