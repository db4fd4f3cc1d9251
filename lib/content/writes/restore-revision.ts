import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { canEditLocale } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { seenResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { owns } from "../../model/inheritance/merge";
import { stackUnder } from "../../model/inheritance/shown-row";
import type { Field } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { valuesAtRevision } from "../history/row-history";
import { rowsOfRecords } from "../reads/record-rows";
import { idsIn, keepRelated, type RelationSlot, relationSlots } from "../reads/related";
import { requireSeenRow, type RowAddress, rowsOfVersion } from "./address";
import { unlinkPurged } from "./prepare-texts";
import { ownsSyncedFields } from "./synced-fields";
import { updateRowAs } from "./update-row";
import { withRecord } from "./with-record";

export interface RestoreRevisionInput extends RowAddress {
  /** The revision to go back to. */
  to: number;
  /** The row's revision as the caller saw it. */
  revision?: number;
}

export const restoreSchema = z.object({ to: idSchema.describe("The revision whose content comes back.") });

/** The content fields that the actor may change, but synced ones only on the row in which they are edited. */
export function restorableFields(context: Context, resource: Resource, row: Row, versionRows: readonly Row[]): Field[] {
  const ownsSynced = ownsSyncedFields(context.config, row.locale, versionRows) && canEditLocale(context);
  return seenResource(context, resource).fields.filter((field) => !field.readOnly && (ownsSynced || !field.synced));
}

/** A record that has been deleted since cannot be related again. */
async function withoutDeletedRecords(tx: Context, resource: Resource, row: Row, values: Values): Promise<Values> {
  const kept = structuredClone(values);
  const byTable = (one: Values): Map<string, RelationSlot[]> =>
    groupBy(relationSlots(resource.fields, one), ({ field }) => field.table);
  const held = byTable(row);
  for (const [table, slots] of byTable(kept)) {
    const existing = await rowsOfRecords(tx, resourceOfTable(tx.config, table), idsIn(slots));
    for (const slot of slots) {
      const present = idsIn((held.get(table) ?? []).filter(({ path }) => path === slot.path));
      keepRelated(slot, (id) => (existing.has(id) || present.includes(id) ? id : undefined));
    }
  }
  await unlinkPurged(tx, resource, row, kept);
  return kept;
}

/** What gives a row the content of one of its revisions. */
export async function valuesToRestore(
  tx: Context,
  resource: Resource,
  { row, rows }: { row: Row; rows: Row[] },
  input: { to: number },
): Promise<Values> {
  const { to } = parseInput(restoreSchema, input);
  const past = await valuesAtRevision(tx.db, resource, row, to);
  if (!past) throw new AlmanacError("not-found", say("This row has no revision {to}.", { to }));
  const fields = namesOf(restorableFields(tx, resource, row, rowsOfVersion(tx.config, rows, row.version)));
  const owned = fields.filter((name) => owns(past, name));
  const values = await withoutDeletedRecords(tx, resource, row, pickValues(past, owned));
  // What it inherited then is inherited again, as far as that is the actor's to say and there is anything to inherit.
  const mayChangeAll = resource.fields.every(({ name, synced }) => synced || fields.includes(name));
  if (past.ownFields && stackUnder(tx.config, row, rows, tx.now().getTime()).length > 0) {
    const kept = namesOf(seenResource(tx, resource).fields).filter(
      (name) => !fields.includes(name) && row.ownFields?.includes(name),
    );
    if (row.ownFields || mayChangeAll) values.ownFields = [...owned, ...kept];
  } else if (row.ownFields && mayChangeAll) values.ownFields = null;
  return values;
}

/** Brings back a revision's content as a new revision. Whether and when the row is published stays as it is. */
export function restoreRevision(context: Context, resource: Resource, input: RestoreRevisionInput): Promise<Row> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const row = requireSeenRow(tx, rows, input);
    requireEditRow(tx, resource, row);
    const values = await valuesToRestore(tx, resource, { row, rows }, input);
    const { id, version, locale } = row;
    return updateRowAs("restore", tx, resource, { id, version, locale, revision: input.revision, values });
  });
}
