import { groupBy } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { asPlanned } from "../../content/drafts/plans";
import { createRecords } from "../../content/writes/create-record";
import { freeVersionName, requireCreateRow } from "../../content/writes/new-row";
import { prepareValues } from "../../content/writes/prepare-values";
import { only } from "../../content/writes/store-rows";
import { requireFieldRights } from "../../model/access/field-rights";
import { viewableRows } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import type { Context } from "../../model/types";
import { changedValues, type Values } from "../../schema/row";
import { addProblem, type Entry, newValues, type Result } from "./entries";
import { asPartial, findTarget } from "./find-target";
import { blaming, checking, isSound } from "./isolate";
import type { Job } from "./job";
import { findByKeys } from "./keys";
import type { Located } from "./known-names";
import { type Linked, linkRelations } from "./link-names";
import { mergeCells, type Merged } from "./merge-cells";
import { notePrices } from "./note-prices";
import { findOrigins, type Match } from "./origins";
import { editedList } from "./own-fields";
import { sampleOf } from "./samples";
import { hasContent, type Update, writeUpdates } from "./write-updates";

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

/** Where each line is from, and where it goes. */
async function locate(tx: Context, job: Job, matches: readonly Match[]): Promise<Located[]> {
  const seen = matches.map(({ entry, rows }) => ({ entry, rows: viewableRows(tx, rows) }));
  const origins = await findOrigins(tx, job, seen);
  // A dry run's answer is the same whatever the actor may not see.
  const known = job.choices.dryRun ? seen : matches;
  const inEvent = job.event
    ? await asPlanned(
        tx.db,
        job.whole,
        known.flatMap(({ rows }) => rows),
      )
    : [];
  const planned = groupBy(inEvent, ({ id }) => id);
  return known.map(({ entry, rows }, at) => {
    const origin = origins[at];
    const target = findTarget(tx, job, entry, rows, planned.get(only(rows).id) ?? rows);
    const inherits = job.choices.inherit || editedList(job, entry, origin);
    return { entry, origin, target: inherits ? asPartial(tx, job, entry, target) : target };
  });
}

/** Gives nothing for a line of an export that was not edited, and that is not of the row which it would write. */
function planUpdate(job: Job, { entry, target, origin, input, held }: Merged): Update | undefined {
  const isEdited = Object.keys(input).length > 0;
  const isElsewhere = origin && (!target.row || origin.locale !== entry.locale);
  if (!isEdited && isElsewhere && hasContent(job)) return undefined;
  if (isEdited && origin?.stamp?.standsInFor && !job.choices.locale && origin.locale === entry.locale)
    entry.notes.add("fallback");
  return { ...target, entry, held, input: { ...input, ...publishing(job) } };
}

function checkRights(tx: Context, { resource }: Job, { entry, row, base, input }: Update): void {
  if (row) requireEditRow(tx, resource, row);
  else requireCreateRow(tx, resource, entry.locale);
  requireFieldRights(tx, resource, input, base);
}

async function writeCreations(tx: Context, job: Job, creations: readonly Creation[]): Promise<Result[]> {
  const { whole: resource, choices, event } = job;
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
      notePrices(job, entry, row, input);
      if (!resource.traits.visible && !choices.publish) entry.notes.add("live");
      results.push({
        outcome: "created",
        isReady: row.publishReady !== false,
        sample: () => sampleOf(tx, job, entry, row, input),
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
  const matched: Match[] = [];
  const taken = new Set<unknown>();
  for (const entry of entries) {
    const [rows, ...others] = found.get(entry.key) ?? [];
    const record = rows?.[0]?.id ?? (entry.key === undefined ? entry : `new ${entry.key}`);
    if (others.length > 0) addProblem(job, entry, key, say("Several records have this key."));
    else if (taken.has(record)) waiting.push(entry);
    else if (rows) matched.push({ entry, rows });
    else if (!key || unknown === "create")
      creations.push({ entry, input: { ...newValues(job, entry), ...publishing(job) } });
    else if (unknown === "skip") results.push({ outcome: "skipped" });
    else
      addProblem(job, entry, key, entry.key === undefined ? say("The key is blank.") : say("No record has this key."));
    taken.add(record);
  }

  const located = await locate(tx, job, matched);
  const active: Update[] = [];
  for (const merged of await mergeCells(tx, job, located)) {
    const update = planUpdate(job, merged);
    // A row that says what is there already takes no rights, and wakes no hook.
    const isIdle = !update || (update.row && Object.keys(changedValues(update.row, update.input)).length === 0);
    if (!isIdle) active.push(update);
    else if (isSound(merged.entry)) results.push({ outcome: "unchanged" });
  }
  for (const update of active) checking(job, update.entry, () => checkRights(tx, job, update));

  const sound = <Item extends { entry: Entry }>(items: Item[]): Item[] => items.filter(({ entry }) => isSound(entry));
  const linked = await linkRelations(tx, job, sound([...creations, ...active]));
  results.push(...(await writeUpdates(tx, job, sound(active))), ...(await writeCreations(tx, job, sound(creations))));
  return { results, linked, waiting };
}
