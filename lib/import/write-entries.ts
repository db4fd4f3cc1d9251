import type { Context } from "../access/context";
import { requireFieldRights } from "../access/field-rights";
import { requireEditRow } from "../access/row-rights";
import { groupBy } from "../collections/group-by";
import { relatedIds, relationFields } from "../content/related";
import { say } from "../errors/say";
import { cellText, jsonValue } from "../export/cell-text";
import { type Named, withRelatedNames } from "../export/related-names";
import { createRecords } from "../operations/create-record";
import { freeVersionName, requireCreateRow } from "../operations/new-row";
import { prepareValues } from "../operations/prepare-values";
import { editableFields } from "../resources/fields-of";
import { changedValues, type Values } from "../schema/row";
import { addProblem, type Entry, newValues, type Result, updatedValues } from "./entries";
import { findTarget, type Target } from "./find-target";
import { blaming, checking, isSound } from "./isolate";
import type { Job } from "./job";
import { findByKeys } from "./keys";
import { type Linked, linkRelations } from "./link-names";
import type { Column } from "./match-columns";
import { sampleOf } from "./samples";
import { type Update, writeUpdates } from "./write-updates";

export interface Written {
  results: Result[];
  linked: Linked[];
  /** Entries for a record that the batch has had already. They wait, to see what it wrote. */
  waiting: Entry[];
}

interface Creation {
  entry: Entry;
  input: Values;
}

/** What the choices add to every row. */
function publishing({ resource, choices, event }: Job): Values {
  return {
    ...(choices.publish && resource.traits.visible && { publishReady: true }),
    ...(event && { eventId: event.id }),
  };
}

/** Reading a cell trims it and evens out its line ends. */
const asRead = (text: string): string => text.replace(/\r\n?/g, "\n").trim();

function planUpdate(tx: Context, job: Job, entry: Entry, target: Target, { values: held, names }: Named): Update {
  const { resource } = job;
  const textOf = (name: string): string => {
    const field = editableFields(resource).find((other) => other.name === name);
    return field ? cellText(field, held[name]) : "";
  };
  // Comparing as text keeps what a cell cannot carry: spaces at its ends, a namesake, a related record in the trash.
  const isAsHeld = ({ field }: Column, cell: string): boolean =>
    asRead(cell) === asRead(cellText(field, held[field.name])) ||
    (field.type === "relation" && cell === JSON.stringify(jsonValue(field, held[field.name])));
  const input = { ...updatedValues(job, entry, isAsHeld), ...publishing(job) };
  for (const { name, table } of relationFields(resource).filter((field) => field.name in input)) {
    const heldId = (text: string): number | undefined =>
      relatedIds(target.base, name).find((id) => names.get(table)?.get(id)?.normalize("NFC") === text);
    input[name] = (input[name] as string[]).map((text) => heldId(text) ?? text);
  }
  return { ...target, entry, input, textOf };
}

function checkRights(tx: Context, { resource }: Job, { entry, row, base, input }: Update): void {
  if (row) requireEditRow(tx, resource, row);
  else requireCreateRow(tx, resource, entry.locale);
  requireFieldRights(tx, resource, input, base);
}

async function writeCreations(tx: Context, job: Job, creations: readonly Creation[]): Promise<Result[]> {
  const { resource, choices, event } = job;
  const versionOf = ({ version }: Entry): string | undefined =>
    event && resource.traits.version ? freeVersionName([], event.name) : version;
  const results: Result[] = [];
  for (const group of groupBy(creations, ({ entry }) => `${entry.locale} ${entry.version}`).values()) {
    const entries = group.map(({ entry }) => entry);
    const [first] = entries as [Entry];
    const place = { locale: first.locale, version: versionOf(first), addGlobalRow: true };
    // A source cannot take a write back.
    const writing: Promise<Values[]> =
      resource.source && choices.dryRun
        ? prepareValues(tx, resource, group)
        : createRecords(tx, resource, { ...place, values: group.map(({ input }) => input) });
    for (const [index, row] of (await blaming(job, entries, writing)).entries()) {
      const { entry, input } = group[index] as Creation;
      results.push({
        outcome: "created",
        isReady: row.publishReady !== false,
        sample: () => sampleOf(job, entry, row, input),
      });
    }
  }
  return results;
}

/** Finds what each entry of a batch is to do, and does it. */
export async function writeEntries(tx: Context, job: Job, entries: readonly Entry[]): Promise<Written> {
  const { key, unknown = "error" } = job.choices;
  const found = await findByKeys(tx, job, entries);
  const [results, waiting, creations]: [Result[], Entry[], Creation[]] = [[], [], []];
  const matched: { entry: Entry; target: Target }[] = [];
  const taken = new Set<unknown>();
  for (const entry of entries) {
    const [rows, ...others] = found.get(entry.key) ?? [];
    const record = rows?.[0]?.id ?? (entry.key === undefined ? entry : `new ${entry.key}`);
    if (others.length > 0) addProblem(job, entry, key, say("Several records have this key."));
    else if (taken.has(record)) waiting.push(entry);
    else if (rows) matched.push({ entry, target: findTarget(tx, job, entry, rows) });
    else if (!key || unknown === "create")
      creations.push({ entry, input: { ...newValues(job, entry), ...publishing(job) } });
    else if (unknown === "skip") results.push({ outcome: "skipped" });
    else
      addProblem(job, entry, key, entry.key === undefined ? say("The key is blank.") : say("No record has this key."));
    taken.add(record);
  }

  const relations = relationFields({ fields: job.columns.map(({ field }) => field) });
  const named = await withRelatedNames(
    tx,
    relations,
    matched.map(({ entry, target }) => ({ ...target.base, locale: entry.locale })),
  );
  const planned = matched.map(({ entry, target }, index) => planUpdate(tx, job, entry, target, named[index] as Named));
  // A row that says what is there already takes no rights, and wakes no hook.
  const isIdle = ({ entry, row, input }: Update): boolean =>
    isSound(entry) && row !== undefined && Object.keys(changedValues(row, input)).length === 0;
  results.push(...planned.filter(isIdle).map((): Result => ({ outcome: "unchanged" })));
  const active = planned.filter((update) => !isIdle(update));
  for (const update of active) checking(job, update.entry, () => checkRights(tx, job, update));

  const sound = <Item extends { entry: Entry }>(items: Item[]): Item[] => items.filter(({ entry }) => isSound(entry));
  const linked = await linkRelations(tx, job, sound([...creations, ...active]));
  results.push(...(await writeUpdates(tx, job, sound(active))), ...(await writeCreations(tx, job, sound(creations))));
  return { results, linked, waiting };
}
