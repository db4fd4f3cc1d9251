import { requireRight } from "../../model/access/context";
import { requireEditRow } from "../../model/access/row-rights";
import type { Action } from "../../model/resources/write-action";
import type { Context, Resource } from "../../model/types";
import { changedValues, pickValues, type Row, SHARED_PUBLISHING, type Values } from "../../schema/row";
import { dropPlans } from "../drafts/plans";
import { noteTranslation, type SeenSource } from "../translation/note-translation";
import { checkRevision, requireSeenRow, type RowAddress, rowsOfVersion } from "./address";
import { prepareValues } from "./prepare-values";
import { only, updateEachRow, updateRows } from "./store-rows";
import { syncVersion } from "./synced-fields";
import { withRecord } from "./with-record";

export interface UpdateRowInput extends RowAddress {
  /** The fields to change, or a function from the current row to them, which runs while the record is locked. */
  values: Values | ((row: Row) => Values);
  /** The revision that the change was made against. */
  revision?: number;
  /** Gives the version's other locales this row's readiness and window too. */
  publishAllLocales?: boolean;
  /** For a translation: the source as it was in front of the translator. The default is the source as it is now. */
  source?: SeenSource;
}

/** What gives the version's other rows this one's readiness and window. */
function sharing(
  tx: Context,
  resource: Resource,
  row: Values,
  otherRows: readonly Row[],
): { row: Row; values: Values }[] {
  requireRight(tx, "publish", resource);
  const values = pickValues(row, SHARED_PUBLISHING);
  const differing = otherRows.filter((other) => Object.keys(changedValues(other, values)).length > 0);
  for (const other of differing) requireEditRow(tx, resource, other);
  return differing.map((other) => ({ row: other, values }));
}

/** Changes the fields that are sent. A write that changes nothing leaves no revision. */
export function updateRow(context: Context, resource: Resource, input: UpdateRowInput): Promise<Row> {
  return updateRowAs("update", context, resource, input);
}

/** The same, for operations that are built on it and have their own name in the history. */
export function updateRowAs(action: Action, context: Context, resource: Resource, input: UpdateRowInput): Promise<Row> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const row = requireSeenRow(tx, rows, input);
    requireEditRow(tx, resource, row);
    checkRevision(row, input.revision);
    const sent = typeof input.values === "function" ? input.values(row) : input.values;
    const changes = changedValues(row, only(await prepareValues(tx, resource, [{ input: sent, base: row, rows }])));

    const otherRows = rowsOfVersion(tx.config, rows, row.version).filter((other) => other !== row);
    await syncVersion(tx, resource, { locale: row.locale, base: row, values: changes, otherRows });
    const shared = input.publishAllLocales ? sharing(tx, resource, { ...row, ...changes }, otherRows) : [];
    const own = Object.keys(changes).length > 0 ? [{ row, values: changes }] : [];
    // Text that comes from a draft, a revision or another version was translated then, not now.
    if (action === "update" && own.length > 0)
      await noteTranslation(tx, resource, { row, rows, values: changes, seen: input.source });
    // In one write, since unique values are judged by all the locales of a record.
    const written =
      shared.length > 0
        ? await updateEachRow(tx, resource, [...shared, ...own], action)
        : await updateRows(tx, resource, own.length > 0 ? [row] : [], changes, action);
    await dropPlans(tx, resource, action === "publish-draft" ? otherRows : rows, written);
    return written.find(({ rowId }) => rowId === row.rowId) ?? row;
  });
}
