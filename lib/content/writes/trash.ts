import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { requireEditRow } from "../../model/access/row-rights";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { checkRevision, requireSeenRow, requireSeenVersion, type RowAddress } from "./address";
import { updateRows } from "./store-rows";
import { withRecord } from "./with-record";

async function trash(context: Context, resource: Resource, id: number, choose: (rows: Row[]) => Row[]): Promise<Row[]> {
  requireRight(context, "delete", resource);
  return withRecord(context, resource, id, (tx, rows) => {
    const chosen = choose(rows);
    for (const row of chosen) requireEditRow(tx, resource, row);
    // A trashed row keeps its dates but leaves its event, so that the event can be moved or deleted without it.
    const changes = { deletedAt: tx.now(), ...(resource.traits.schedule && { eventId: null }) };
    return updateRows(tx, resource, chosen, changes, "delete");
  });
}

/** Moves one row to the trash. Deleting a localization brings back the fallback. */
export function deleteRow(
  context: Context,
  resource: Resource,
  input: RowAddress & { revision?: number },
): Promise<Row[]> {
  return trash(context, resource, input.id, (rows) => {
    const row = requireSeenRow(context, rows, input);
    checkRevision(row, input.revision);
    return [row];
  });
}

export interface DeleteVersionInput {
  id: number;
  version: string;
  /** The revision of each of its rows as the caller saw them, by locale. */
  revisions?: Readonly<Record<string, number>>;
}

/** Moves a version to the trash, in all its locales. */
export function deleteVersion(context: Context, resource: Resource, input: DeleteVersionInput): Promise<Row[]> {
  const { config } = context;
  const { revisions } = input;
  return trash(context, resource, input.id, (rows) => {
    const versionRows = requireSeenVersion(context, rows, input.version);
    // Before the revisions, whose refusal would tell those of rows that the actor may not see.
    for (const row of versionRows) requireEditRow(context, resource, row);
    if (revisions && versionRows.some((row) => revisions[row.locale ?? config.globalLocale] !== row.revision)) {
      throw new AlmanacError("conflict", say("This version has changed since you saw it. Look at it again first."));
    }
    return versionRows;
  });
}

/** Moves every row of a record to the trash. */
export function deleteRecord(context: Context, resource: Resource, input: { id: number }): Promise<Row[]> {
  return trash(context, resource, input.id, (rows) => rows);
}
