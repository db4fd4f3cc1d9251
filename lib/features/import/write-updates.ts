import { dropPlans } from "../../content/drafts/plans";
import { noteTranslations } from "../../content/translation/note-translation";
import { addHeldRows, addRows, contentOf } from "../../content/writes/new-row";
import { prepareValues } from "../../content/writes/prepare-values";
import { updateEachRow } from "../../content/writes/store-rows";
import { syncedChanges, syncedWrites } from "../../content/writes/synced-fields";
import { requireRight } from "../../model/access/context";
import { owns } from "../../model/inheritance/merge";
import { localeChain } from "../../model/localization/locales";
import { SCHEDULE } from "../../model/publishing/held";
import { findField } from "../../model/resources/fields-of";
import type { Context } from "../../model/types";
import { changedValues, pickValues, type Row, type Values } from "../../schema/row";
import type { Entry, Result } from "./entries";
import type { Target } from "./find-target";
import { BadEntries, blaming, checking, isSound } from "./isolate";
import type { Job } from "./job";
import { notePrices } from "./note-prices";
import { sampleOf } from "./samples";

export interface Update extends Target {
  entry: Entry;
  input: Values;
  /** `base`, with a list of names for each relation. */
  held: Values;
}

interface Planned extends Update {
  changes: Values;
  synced: Values;
}

export const hasContent = ({ resource, columns, choices }: Job): boolean =>
  columns.some(({ field }) => field.name !== choices.key && resource.fields.includes(field));

/** An added row is not ready unless the import publishes. Without readiness, that takes holding it back. */
const holdsBack = ({ whole, choices }: Job): boolean => !whole.traits.visible && !choices.publish;

/** A row is not added only to repeat what is shown without it, unless the file has no content and so asks for just that. */
function isNeeded(job: Job, { row, changes }: Planned): boolean {
  if (row) return Object.keys(changes).length > 0;
  return (
    !hasContent(job) ||
    "withheld" in changes ||
    "ownFields" in changes ||
    Object.keys(contentOf(job.resource, changes)).length > 0
  );
}

function checkSynced(tx: Context, { whole: resource }: Job, update: Planned): void {
  const { entry, base, changes, siblings, copies } = update;
  const otherRows = [...siblings, ...copies.map(({ source }) => source)];
  const locale = resource.traits.locale ? entry.locale : undefined;
  update.synced = syncedChanges(tx, resource, { locale, base, values: changes, otherRows });
  if (Object.keys(update.synced).length > 0 && siblings.some((row) => row.publishReady !== false))
    requireRight(tx, "publish", resource);
}

/** The other locales' copies share the window, and are ready with the row only if what they copy was ready. */
function newRows({ entry, base, changes, synced, copies }: Planned): { locale: string; values: Values }[] {
  const own = { ...base, ...changes };
  const others = copies.map(({ locale, source, values }) => ({
    locale,
    values: {
      ...values,
      ...synced,
      ...pickValues(own, SCHEDULE),
      ...(own.publishReady === true && { publishReady: source.publishReady }),
    },
  }));
  return [{ locale: entry.locale, values: own }, ...others];
}

async function store(tx: Context, job: Job, planned: readonly Planned[]): Promise<void> {
  const { whole: resource } = job;
  const entriesOf = (items: readonly { entry: Entry }[]): Entry[] => items.map(({ entry }) => entry);
  const own = planned.flatMap(({ entry, row, changes }) => (row ? [{ entry, row, values: changes }] : []));
  const others = planned.flatMap(({ entry, siblings, synced, base, changes }) =>
    syncedWrites(resource, { ...base, ...changes }, synced, siblings).map((write) => ({ ...write, entry })),
  );
  const additions = planned.filter(({ row }) => !row).map((update) => ({ ...update, copies: newRows(update) }));
  const owners = additions.flatMap(({ entry, copies }) => copies.map(() => entry));

  await blaming(job, entriesOf(others), updateEachRow(tx, resource, others, "sync"));
  const updated = await blaming(job, entriesOf(own), updateEachRow(tx, resource, own, "update"));
  await dropPlans(
    tx,
    resource,
    own.map(({ row }) => row),
    updated,
  );
  const add = holdsBack(job) ? addHeldRows : addRows;
  const added = additions.length > 0 ? await blaming(job, owners, add(tx, resource, additions)) : [];
  const translations = planned.map(({ entry, row, rows, changes, isLocalization }) => {
    const fresh = added.filter((_row, index) => owners[index] === entry);
    const written = row ?? (fresh[0] as Row);
    const { ownFields } = { ...written, ...changes };
    const values = ownFields ? pickValues(changes, ownFields) : isLocalization ? written : changes;
    return { row: written, rows: [...rows, ...fresh], values };
  });
  await noteTranslations(tx, resource, translations);
}

/** Changes or adds one row in each of some records, with the steps of `updateRow` and `createRow`, a batch at a time. */
export async function writeUpdates(tx: Context, job: Job, updates: readonly Update[]): Promise<Result[]> {
  const { whole: resource, choices } = job;
  const entries = updates.map(({ entry }) => entry);
  const prepared = await blaming(job, entries, prepareValues(tx, resource, updates));
  const planned = updates
    .map((update, index): Planned => ({
      ...update,
      changes: changedValues(update.base, prepared[index] ?? {}),
      synced: {},
    }))
    .filter((update) => isNeeded(job, update));
  for (const update of planned) checking(job, update.entry, () => checkSynced(tx, job, update));
  if (!entries.every(isSound)) throw new BadEntries();
  // A source cannot take a write back.
  if (!(resource.source && choices.dryRun)) await store(tx, job, planned);

  const changed = planned.map(({ entry, row, base, changes, version, copies, held }): Result => {
    const after: Values = { ...base, ...changes, version: resource.traits.version ? version : undefined };
    const overrides = (source: Row, locale: string): boolean =>
      localeChain(tx.config, locale).includes(entry.locale) &&
      ((after.ownFields ?? []) as string[]).some(
        (name) => owns(source, name) && findField(job.resource, name)?.synced === false,
      );
    notePrices(job, entry, after, changes);
    return {
      outcome: "changed",
      isReady: resource.traits.visible ? after.publishReady === true : Boolean(row) || !holdsBack(job),
      [base.ownFields ? "overriding" : "copied"]: copies.flatMap(({ locale, source }) =>
        !base.ownFields || overrides(source, locale) ? locale : [],
      ),
      sample: () => sampleOf(tx, job, entry, after, changes, held),
    };
  });
  return [...changed, ...Array<Result>(updates.length - planned.length).fill({ outcome: "unchanged" })];
}
