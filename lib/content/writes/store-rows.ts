// The only place where content rows are written, so that none is without its revision.
import { and, getTableColumns, isNotNull, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { type ExternalResource, isExternal, sourceRow } from "../../model/resources/record-source";
import type { Action } from "../../model/resources/write-action";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import { recordRevisions } from "../history/record-revisions";
import { noteSourceWrites, notingWrites } from "../outbox/note-writes";
import { checkSingle } from "./single-record";
import { checkFallbacks, checkUnique, touchesUnique } from "./unique-fields";

async function afterWrite(tx: Context, resource: Resource, action: Action, rows: Row[]): Promise<Row[]> {
  for (const hooks of resource.hooks) await hooks.afterWrite?.({ context: tx, action, rows });
  return rows;
}

/** A source has no trash, no history and no part in the transaction. */
async function writeToSource(
  tx: Context,
  resource: ExternalResource,
  action: Action,
  writes: readonly { row?: Row; values: Values }[],
): Promise<Row[]> {
  const { source } = resource;
  const written: Row[] = [];
  for (const { row, values } of writes) {
    if (row && action === "delete") written.push(await source.delete({ context: tx, id: row.id }).then(() => row));
    else written.push(sourceRow(resource, await source.save({ context: tx, id: row?.id, values })));
  }
  const before = writes.flatMap(({ row }) => row ?? []);
  await noteSourceWrites(tx, resource, before, action === "delete" ? [] : written);
  return afterWrite(tx, resource, action, written);
}

/** Returns the rows in the order they were given. */
export async function insertRows(
  tx: Context,
  resource: Resource,
  rows: readonly Values[],
  onProgress?: (written: number) => void,
): Promise<Row[]> {
  if (isExternal(resource))
    return writeToSource(
      tx,
      resource,
      "create",
      rows.map((values) => ({ values })),
    );
  const stamps = { createdAt: tx.now(), updatedAt: tx.now() };
  const inserted: Row[] = [];
  for (const batch of batches(rows, Object.keys(getTableColumns(resource.table)).length)) {
    const values = batch.map((row) => ({ ...row, ...stamps }));
    const written = (await tx.db.insert(resource.table).values(values).returning()) as Row[];
    await checkUnique(tx, resource, written, inserted.length);
    await checkFallbacks(tx, resource, { written, before: [], offset: inserted.length });
    await recordRevisions(tx, resource.tableName, "create", written, notingWrites(tx, resource, []));
    if (resource.isSingle) await checkSingle(tx, resource);
    inserted.push(
      ...(await afterWrite(
        tx,
        resource,
        "create",
        written.sort((a, b) => a.rowId - b.rowId),
      )),
    );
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
  if (isExternal(resource))
    return writeToSource(
      tx,
      resource,
      action,
      rows.map((row) => ({ row, values: changes })),
    );
  const { rowId, revision } = systemColumns(resource.table);
  const rowIds = rows.map((row) => row.rowId);
  const written = (await tx.db
    .update(resource.table)
    .set({ ...changes, revision: sql`${revision} + 1`, updatedAt: tx.now() })
    .where(anyOf(rowId, rowIds))
    .returning()) as Row[];
  if (touchesUnique(resource, changes)) await checkUnique(tx, resource, written);
  await checkFallbacks(tx, resource, { written, before: rows, changes });
  await recordRevisions(tx, resource.tableName, action, written, notingWrites(tx, resource, rows));
  if (resource.isSingle && changes.deletedAt === null) await checkSingle(tx, resource);
  return afterWrite(
    tx,
    resource,
    action,
    written.sort((a, b) => a.rowId - b.rowId),
  );
}

/** Gives each row changes of its own, in one statement. Returns the rows in the order they were given. */
export async function updateEachRow(
  tx: Context,
  resource: Resource,
  writes: readonly { row: Row; values: Values }[],
  action: Action,
): Promise<Row[]> {
  if (writes.length === 0) return [];
  if (isExternal(resource)) return writeToSource(tx, resource, action, writes);
  const { table } = resource;
  const { rowId, revision } = systemColumns(table);
  const changed: Values = Object.assign({}, ...writes.map(({ values }) => values));
  const inSql = (field: string): string => {
    const { name, keyAsName } = columnOf(table, field);
    return keyAsName ? toSnakeCase(name) : name;
  };
  const patches = writes.map(({ row, values }) => ({
    target: row.rowId,
    patch: Object.fromEntries(Object.entries(values).map(([field, value]) => [inSql(field), value])),
  }));
  // Postgres lays each patch over its row, and so gives every value its column's type.
  const patched = Object.keys(changed).map((field) => [
    field,
    sql`(jsonb_populate_record(${table}.*, given.patch)).${sql.identifier(inSql(field))}`,
  ]);
  const positions = new Map(writes.map(({ row }, position) => [row.rowId, position]));
  const written = (await tx.db
    .update(table)
    .set({ ...Object.fromEntries(patched), revision: sql`${revision} + 1`, updatedAt: tx.now() })
    .from(sql`jsonb_to_recordset(${JSON.stringify(patches)}::text::jsonb) as given (target bigint, patch jsonb)`)
    .where(and(sql`${rowId} = given.target`, anyOf(rowId, [...positions.keys()])))
    .returning(getTableColumns(table))) as Row[];
  written.sort((a, b) => (positions.get(a.rowId) ?? 0) - (positions.get(b.rowId) ?? 0));
  if (touchesUnique(resource, changed)) await checkUnique(tx, resource, written);
  const before = writes.map(({ row }) => row);
  await checkFallbacks(tx, resource, { written, before, changes: changed });
  await recordRevisions(tx, resource.tableName, action, written, notingWrites(tx, resource, before));
  if (resource.isSingle && changed.deletedAt === null) await checkSingle(tx, resource);
  return afterWrite(tx, resource, action, written);
}

export async function trashedRows(tx: Context, resource: Resource, ids: readonly number[]): Promise<Row[]> {
  if (resource.source) return [];
  const columns = systemColumns(resource.table);
  const inTrash = and(anyOf(columns.id, ids), isNotNull(columns.deletedAt));
  return (await tx.db.select().from(resource.table).where(inTrash)) as Row[];
}

export function only<Item>([item]: readonly Item[]): Item {
  if (item === undefined) throw new Error("A write that should have returned a row returned none.");
  return item;
}
