// Stored rows as an editor gets them: the fields that they may see, and the row's status.
import { recordRows, rowsOfRecords } from "../../content/reads/record-rows";
import { requireRow, type RowAddress } from "../../content/writes/address";
import { inTransaction } from "../../content/writes/with-record";
import { seenResource, seenValues } from "../../model/access/seen";
import { marketOf } from "../../model/localization/markets";
import { rowStatus } from "../../model/publishing/status";
import { editableFields, namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";

export type EditorRow = Values & Pick<Row, "id" | "version" | "locale" | "revision">;

export function withStatus(context: Context, resource: Resource, row: Row, rows: readonly Row[]): EditorRow {
  const fields = namesOf(editableFields(seenResource(context, resource)));
  const seen = pickValues(seenValues(context, resource, row), [
    "id",
    "version",
    "locale",
    ...fields,
    "ownFields",
    "revision",
    "createdAt",
    "updatedAt",
  ]);
  return {
    ...(seen as EditorRow),
    status: rowStatus(row, rows, context.now().getTime(), marketOf(context.config, row.locale)),
  };
}

/** Rows that a write has returned, each with its status among its record's rows. */
export async function withStatuses(context: Context, resource: Resource, rows: readonly Row[]): Promise<EditorRow[]> {
  const ids = rows.map(({ id }) => id);
  const records = await rowsOfRecords(context, resource, ids);
  return rows.map((row) => withStatus(context, resource, row, records.get(row.id) ?? []));
}

/** Gives a write's row with its status, read before the record's lock is given up. */
export function written(
  context: Context,
  resource: Resource,
  write: (tx: Context) => Promise<Row>,
): Promise<EditorRow> {
  return inTransaction(context, async (tx) => {
    const row = await write(tx);
    return withStatus(tx, resource, row, await recordRows(tx, resource, row.id));
  });
}

export async function addressedRow(
  context: Context,
  resource: Resource,
  address: RowAddress,
): Promise<{ row: Row; rows: Row[] }> {
  const rows = await recordRows(context, resource, address.id);
  return { rows, row: requireRow(context.config, rows, address) };
}
