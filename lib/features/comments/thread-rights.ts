// Who sees a thread. It is worked out at each read, so a right that is taken away takes the thread along.
import { and, eq } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { type Asker, can } from "../../model/access/context";
import { canViewLocale, viewableRows } from "../../model/access/locale-rights";
import { seenResource, wholeResource } from "../../model/access/seen";
import { headOf } from "../../model/fields/group/paths";
import { findField } from "../../model/resources/fields-of";
import type { Context, Engine, Resource } from "../../model/types";
import { commentThreads } from "../../schema/comment-tables";
import type { Row } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";

export type StoredThread = typeof commentThreads.$inferSelect;

/** Where a thread is, or would be. */
export interface Place {
  resource: Resource;
  /** All the record's, with those in the trash. */
  rows: readonly Row[];
  row: Row;
  path: string | null;
}

export type PlacedThread = Place & { thread: StoredThread };

export function canSeePlace(asker: Asker, { resource, rows, row, path }: Place): boolean {
  if (!can(asker, "read", resource) || !canViewLocale(asker, row.locale)) return false;
  if (viewableRows(asker, rows).every(({ deletedAt }) => deletedAt)) return false;
  if (path === null) return true;
  const [seen, whole] = [seenResource(asker, resource), wholeResource(asker, resource)];
  // A field that has left the schema may have been a hidden one.
  return findField(whole, headOf(path))
    ? findField(seen, headOf(path)) !== undefined
    : seen.fields.length === whole.fields.length;
}

async function rowsWithTrash({ db }: Engine, { table }: Resource, ids: readonly number[]): Promise<Row[]> {
  return (await db
    .select()
    .from(table)
    .where(anyOf(systemColumns(table).id, ids))) as Row[];
}

/** Those among some threads that the actor may see. */
export async function seenThreads(context: Context, threads: readonly StoredThread[]): Promise<PlacedThread[]> {
  const seen: PlacedThread[] = [];
  for (const resource of context.config.resources) {
    const own = threads.filter(({ tableName }) => tableName === resource.tableName);
    if (own.length === 0 || resource.source) continue;
    const ids = own.map(({ recordId }) => recordId);
    const all = await rowsWithTrash(context, resource, ids);
    for (const thread of own) {
      const rows = all.filter(({ id }) => id === thread.recordId);
      const row = rows.find(({ rowId }) => rowId === thread.rowId);
      const placed = row && { resource, rows, row, path: thread.path, thread };
      if (placed && canSeePlace(context, placed)) seen.push(placed);
    }
  }
  return seen;
}

export const noSuchThread = (id: number): AlmanacError =>
  new AlmanacError("not-found", say("There is no thread {id}. It may have been deleted.", { id }));

/** One that the actor may not see is answered exactly as one that does not exist. Writes to a thread take turns. */
export async function findThread(
  context: Context,
  id: number,
  { toWrite = false } = {},
): Promise<PlacedThread | undefined> {
  const query = context.db.select().from(commentThreads).where(eq(commentThreads.id, id));
  return (await seenThreads(context, await (toWrite ? query.for("update") : query)))[0];
}

export async function requireThread(context: Context, id: number, options = { toWrite: false }): Promise<PlacedThread> {
  const placed = await findThread(context, id, options);
  if (!placed) throw noSuchThread(id);
  return placed;
}

export async function threadsOfRecord(context: Context, { tableName }: Resource, id: number): Promise<PlacedThread[]> {
  const stored = await context.db
    .select()
    .from(commentThreads)
    .where(and(eq(commentThreads.tableName, tableName), eq(commentThreads.recordId, id)))
    .orderBy(commentThreads.id);
  return seenThreads(context, stored);
}
