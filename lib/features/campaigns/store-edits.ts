// Writes what was worked out on records' rows in memory, with the rights and the checks of any other write.
import { groupBy } from "../../base/collections/group-by";
import { invalidFields, isAlmanacError } from "../../base/errors/almanac-error";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { noteTranslations } from "../../content/translation/note-translation";
import { addHeldRows, type Addition, addRows, contentOf } from "../../content/writes/new-row";
import { patchRows } from "../../content/writes/patch-rows";
import { prepareValues } from "../../content/writes/prepare-values";
import { updateEachRow } from "../../content/writes/store-rows";
import { fieldRefusal } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { seenResource } from "../../model/access/seen";
import { owns } from "../../model/inheritance/merge";
import { changedFields, withTied } from "../../model/inheritance/ownership";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { findField, namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { changedValues, EVENT_WINDOW, pickValues, type Row, sameValue, type Values } from "../../schema/row";

export interface Edited {
  /** The record's rows as they are shown. */
  stored: readonly Row[];
  /** The same `withPlans`. */
  before: readonly Row[];
  /** Any row that is not one of those objects is written. */
  after: readonly Row[];
}

interface Edit {
  record: Edited;
  /** None for a new one. */
  row: Row | undefined;
  next: Row;
  /** What the row shows, or would without values of its own. */
  base: Values;
  values: Values;
}

function editsOf({ config, now }: Context, resource: Resource, record: Edited): Edit[] {
  return record.after
    .filter((next) => !record.before.includes(next))
    .map((next) => {
      const row = record.stored.find(({ rowId }) => rowId === next.rowId);
      const base = row ?? inheritedValues(config, resource, next, record.before, now().getTime()) ?? {};
      const changed = changedFields(resource, base, next).filter((name) => owns(next, name));
      return { record, row, next, base, values: pickValues(next, changed) };
    });
}

/** Throws if the actor may not store a record's edits. A field that only goes along with one of theirs takes no right. */
export function requireRightToEdits(context: Context, resource: Resource, record: Edited): void {
  const editable = namesOf(seenResource(context, resource).fields.filter(({ readOnly }) => !readOnly));
  const carried = withTied(resource, editable);
  for (const { row, next, values } of editsOf(context, resource, record)) {
    requireEditRow(context, resource, resource.traits.visible ? next : { locale: next.locale });
    const moved = namesOf(resource.fields).filter((name) => owns(row ?? { ownFields: [] }, name) !== owns(next, name));
    const renewed = Object.keys(changedValues(row?.replacedValues ?? {}, next.replacedValues ?? {}));
    const refused =
      Object.keys(values).find((name) => !editable.includes(name)) ??
      [...moved, ...renewed].find((name) => !carried.includes(name));
    if (refused) throw fieldRefusal(context, resource, refused);
    if (Object.keys(values).some((name) => findField(resource, name)?.synced)) requireEditLocale(context);
  }
}

/** Runs hooks and validators. An error names the first row at fault. */
async function prepared(
  tx: Context,
  resource: Resource,
  edits: readonly Edit[],
  indexOf: (row: Row) => number,
): Promise<Values[]> {
  // Without its event, since the schedule is not what changes, and in a dry run the event does not exist.
  const changes = edits.map(({ record, next, base, values }) => ({
    input: values,
    base: { ...next, ...contentOf(resource, base), eventId: null },
    rows: record.stored,
  }));
  try {
    const all = await prepareValues(tx, resource, changes);
    return all.map((values) => ({ ...contentOf(resource, values), ...pickValues(values, ["ownFields"]) }));
  } catch (error) {
    const index = isAlmanacError(error) ? error.issues[0]?.index : undefined;
    const edit = edits[index ?? -1];
    if (!edit || !isAlmanacError(error)) throw error;
    const own = invalidFields(error.said.issues.filter((issue) => issue.index === index));
    return naming(referenceTo(resource, edit.next), indexOf(edit.next), () => Promise.reject(own));
  }
}

function additionsOf(tx: Context, resource: Resource, edits: readonly Edit[]): Addition[] {
  const stored = ["eventId", "ownFields", ...EVENT_WINDOW, ...(resource.traits.visible ? ["publishReady"] : [])];
  return [...groupBy(edits, ({ next }) => `${next.id} ${next.version}`).values()].map((own) => ({
    id: own[0].next.id,
    rows: own[0].record.stored,
    version: own[0].next.version ?? tx.config.firstVersion,
    copies: own.map(({ next, values }) => ({
      locale: next.locale ?? tx.config.globalLocale,
      values: { ...contentOf(resource, next), ...pickValues(next, [...stored, "replacedValues"]), ...values },
    })),
  }));
}

/** To be called with all content locked, unless it is a dry run. Gives how many rows it writes. */
export async function storeEdits(
  tx: Context,
  resource: Resource,
  records: readonly Edited[],
  { dryRun = false, indexOf = () => 0 }: { dryRun?: boolean; indexOf?: (row: Row) => number } = {},
): Promise<number> {
  for (const record of records) requireRightToEdits(tx, resource, record);
  const planned = records.flatMap((record) => editsOf(tx, resource, record));
  const checked = await prepared(tx, resource, planned, indexOf);
  if (dryRun) return planned.length;
  const edits = planned.map((edit, index) => ({ ...edit, values: checked[index] as Values }));

  const writes = edits.flatMap(({ row, next, values }) => {
    if (!row) return [];
    const changes = { ...changedValues(row, pickValues(next, ["ownFields", "replacedValues"])), ...values };
    return Object.keys(changes).length > 0 ? { row, values: changes } : [];
  });
  const updated = await updateEachRow(tx, resource, writes, "update");
  const added = edits.filter(({ row }) => !row);
  const isHeld = ({ next }: Edit): boolean => !resource.traits.visible && next.publishReady === false;
  const written = [
    ...updated,
    ...(await addRows(
      tx,
      resource,
      additionsOf(
        tx,
        resource,
        added.filter((edit) => !isHeld(edit)),
      ),
    )),
    ...(await addHeldRows(tx, resource, additionsOf(tx, resource, added.filter(isHeld)))),
  ];

  const addressOf = ({ id, version, locale }: Row): string => JSON.stringify([id, version, locale]);
  const byAddress = new Map(edits.map((edit) => [addressOf(edit.next), edit]));
  const done = written.map((row) => ({ ...(byAddress.get(addressOf(row)) as Edit), row }));
  // A write remembers what the row inherits, which may be another campaign's.
  const memories = done.flatMap(({ row, next }) => {
    const meant = pickValues(next.replacedValues ?? {}, Object.keys(row.replacedValues ?? {}));
    const replacedValues = { ...row.replacedValues, ...meant };
    return row.replacedValues && !sameValue(replacedValues, row.replacedValues)
      ? { row, values: { replacedValues } }
      : [];
  });
  await patchRows(tx.db, resource, memories, {});
  await noteTranslations(
    tx,
    resource,
    done.map(({ row, record, values }) => ({ row, rows: record.stored, values })),
  );
  return written.length;
}
