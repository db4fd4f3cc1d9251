// The only place where content rows are written, so that none is without its revision.
import { and, getTableColumns, isNotNull, sql } from "drizzle-orm";
import type { SelectedFieldsFlat } from "drizzle-orm/pg-core";
import { unique } from "../../base/collections/group-by";
import { type ExternalResource, isExternal, sourceRow } from "../../model/resources/record-source";
import type { Action } from "../../model/resources/write-action";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import { noteFormerAddresses } from "../addresses/note-former";
import { guardRows } from "../approval/guard-rows";
import { mayNotPublish } from "../approval/require-approval";
import { recordRevisions } from "../history/record-revisions";
import { noteSourceWrites, notingWrites } from "../outbox/note-writes";
import { isPartialWrite, partialMark, type RowWrite, settleRecords, withoutMarks, withOwnership } from "./partial-rows";
import { patchRows } from "./patch-rows";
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
  if (tx.mayNotPublish) throw mayNotPublish();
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

const byAge = (a: Row, b: Row): number => a.rowId - b.rowId;

const returned = (resource: Resource): SelectedFieldsFlat => ({
  ...getTableColumns(resource.table),
  ...partialMark(resource),
});

/** A row that joins an event or leaves one takes that event's instants in each market along, or loses them. */
async function withMarketWindows(tx: Context, all: readonly Values[]): Promise<Values[]> {
  const ids = unique(all.flatMap(({ eventId }) => (typeof eventId === "number" ? eventId : [])));
  const found = ids.length > 0 ? await tx.db.select().from(events).where(anyOf(events.id, ids)) : [];
  const windows = new Map<unknown, unknown>(found.map(({ id, marketWindows }) => [id, marketWindows]));
  return all.map((values) =>
    "eventId" in values ? { ...values, marketWindows: windows.get(values.eventId) ?? null } : values,
  );
}

/** A write to a row that is not ready can reach a released one by way of settling. */
async function settleAndGuard(
  tx: Context,
  resource: Resource,
  before: readonly Row[],
  stored: readonly Row[],
): Promise<Row[]> {
  const [earlier, reached] = [[...before], [] as Row[]];
  const written = await settleRecords(tx, resource, stored, (was, is) => (earlier.push(was), reached.push(is)));
  await guardRows(tx, resource, earlier, [...written, ...reached]);
  return written;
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
    const values = (await withMarketWindows(tx, batch)).map((row) => ({ ...row, ...stamps }));
    const stored = await tx.db.insert(resource.table).values(values).returning(returned(resource));
    const written = await settleAndGuard(tx, resource, [], stored as Row[]);
    await checkUnique(tx, resource, written, inserted.length);
    await checkFallbacks(tx, resource, { written, before: [], offset: inserted.length });
    await recordRevisions(tx, resource.tableName, "create", written, notingWrites(tx, resource, []));
    if (resource.isSingle) await checkSingle(tx, resource);
    inserted.push(...(await afterWrite(tx, resource, "create", written.sort(byAge))));
    onProgress?.(inserted.length);
  }
  return inserted;
}

async function afterUpdate(
  tx: Context,
  resource: Resource,
  action: Action,
  { stored, before, changes }: { stored: readonly Row[]; before: readonly Row[]; changes: Values },
): Promise<Row[]> {
  // A version is out of step until the edited row, which comes after its synced ones, has been written too.
  const written = action === "sync" ? withoutMarks(stored) : await settleAndGuard(tx, resource, before, stored);
  if (action === "sync") await guardRows(tx, resource, before, written);
  if (touchesUnique(resource, changes)) await checkUnique(tx, resource, written);
  await checkFallbacks(tx, resource, { written, before, changes });
  await noteFormerAddresses(tx, resource, before, written);
  await recordRevisions(tx, resource.tableName, action, written, notingWrites(tx, resource, before));
  if (resource.isSingle && changes.deletedAt === null) await checkSingle(tx, resource);
  return afterWrite(tx, resource, action, written);
}

const nextRevision = (tx: Context, { table }: Resource): Values => ({
  revision: sql`${systemColumns(table).revision} + 1`,
  updatedAt: tx.now(),
});

/** Returns the rows by their age. */
export async function updateRows(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  changes: Values,
  action: Action,
): Promise<Row[]> {
  if (rows.length === 0) return [];
  const writes = rows.toSorted(byAge).map((row) => ({ row, values: changes }));
  if (isExternal(resource) || writes.some((write) => isPartialWrite(resource, write)))
    return updateEachRow(tx, resource, writes, action);
  const rowIds = rows.map((row) => row.rowId);
  const stored = (await tx.db
    .update(resource.table)
    .set({ ...only(await withMarketWindows(tx, [changes])), ...nextRevision(tx, resource) })
    .where(anyOf(systemColumns(resource.table).rowId, rowIds))
    .returning(returned(resource))) as Row[];
  return afterUpdate(tx, resource, action, { stored: stored.sort(byAge), before: rows, changes });
}

/** Gives each row changes of its own, in one statement. Returns the rows in the order they were given. */
export async function updateEachRow(
  tx: Context,
  resource: Resource,
  given: readonly RowWrite[],
  action: Action,
): Promise<Row[]> {
  if (given.length === 0) return [];
  if (isExternal(resource)) return writeToSource(tx, resource, action, given);
  const owned = await withOwnership(tx, resource, given);
  const timed = await withMarketWindows(
    tx,
    owned.map(({ values }) => values),
  );
  const writes = owned.map(({ row }, index) => ({ row, values: timed[index] as Values }));
  const stored = await patchRows(tx.db, resource, writes, {
    set: nextRevision(tx, resource),
    returning: returned(resource),
  });
  const positions = new Map(writes.map(({ row }, position) => [row.rowId, position]));
  stored.sort((a, b) => (positions.get(a.rowId) ?? 0) - (positions.get(b.rowId) ?? 0));
  const changes: Values = Object.assign({}, ...timed);
  return afterUpdate(tx, resource, action, { stored, before: writes.map(({ row }) => row), changes });
}

/**
 * Stores exactly these values, which must change only what each row owns already. Rows in the trash get their revision
 * too, but neither webhooks nor hooks hear of them.
 */
export async function rewriteRows(
  tx: Context,
  resource: Resource,
  writes: readonly RowWrite[],
  action: Action,
): Promise<void> {
  if (writes.length === 0) return;
  const set = nextRevision(tx, resource);
  const patched = (await patchRows(tx.db, resource, writes, { set, returning: returned(resource) })).sort(byAge);
  await recordRevisions(tx, resource.tableName, action, withoutMarks(patched.filter((row) => row.deletedAt)));
  const stored = patched.filter((row) => !row.deletedAt);
  const before = writes.flatMap(({ row }) => (row.deletedAt ? [] : row));
  const changes: Values = Object.assign({}, ...writes.map(({ values }) => values));
  if (stored.length > 0) await afterUpdate(tx, resource, action, { stored, before, changes });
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
