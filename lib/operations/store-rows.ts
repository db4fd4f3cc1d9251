// The only place where content rows are written, so that none is without its revision.
import { and, getTableColumns, isNotNull, sql } from "drizzle-orm";
import type { Context } from "../access/context";
import { anyOf } from "../database/any-of";
import { batches } from "../database/batches";
import { type Action, recordRevisions } from "../history/record-revisions";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { systemColumns } from "../schema/table-info";
import { checkUnique, touchesUnique } from "./unique-fields";

/** Returns the rows in the order they were given. */
export async function insertRows(
  tx: Context,
  resource: Resource,
  rows: readonly Values[],
  onProgress?: (written: number) => void,
): Promise<Row[]> {
  const stamps = { createdAt: tx.now(), updatedAt: tx.now() };
  const inserted: Row[] = [];
  for (const batch of batches(rows, Object.keys(getTableColumns(resource.table)).length)) {
    const values = batch.map((row) => ({ ...row, ...stamps }));
    const written = (await tx.db.insert(resource.table).values(values).returning()) as Row[];
    await checkUnique(tx, resource, written, inserted.length);
    await recordRevisions(tx, resource.tableName, "create", written);
    inserted.push(...written.sort((a, b) => a.rowId - b.rowId));
    onProgress?.(inserted.length);
  }
  return inserted;
}

export async function updateRows(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  changes: Values,
  action: Action,
): Promise<Row[]> {
  if (rows.length === 0) return [];
  const { rowId, revision } = systemColumns(resource.table);
  const rowIds = rows.map((row) => row.rowId);
  const written = (await tx.db
    .update(resource.table)
    .set({ ...changes, revision: sql`${revision} + 1`, updatedAt: tx.now() })
    .where(anyOf(rowId, rowIds))
    .returning()) as Row[];
  if (touchesUnique(resource, changes)) await checkUnique(tx, resource, written);
  await recordRevisions(tx, resource.tableName, action, written);
  return written.sort((a, b) => a.rowId - b.rowId);
}

export async function trashedRows(tx: Context, resource: Resource, ids: readonly number[]): Promise<Row[]> {
  const columns = systemColumns(resource.table);
  const inTrash = and(anyOf(columns.id, ids), isNotNull(columns.deletedAt));
  return (await tx.db.select().from(resource.table).where(inTrash)) as Row[];
}

export function only<Item>([item]: readonly Item[]): Item {
  if (item === undefined) throw new Error("A write that should have returned a row returned none.");
  return item;
}
