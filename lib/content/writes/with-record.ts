import { and, eq, inArray, isNull } from "drizzle-orm";
import { requireRight } from "../../model/access/context";
import type { Context, Resource } from "../../model/types";
import { parseId, type Row } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { PREPARED } from "../../store/database/compiled";
import { lockForTransaction, shareLockForTransaction } from "../../store/database/locks";
import { noSuchRecord, storedRows } from "../reads/record-rows";

/** Runs a write in one transaction, at one instant. Inside another write, it is a savepoint. */
export function inTransaction<Result>(context: Context, write: (tx: Context) => Promise<Result>): Promise<Result> {
  const now = context.now();
  return context.db.transaction((db) => write({ ...context, db, now: () => now }));
}

/** Take it before any event's lock. */
export async function lockAllContent(tx: Pick<Context, "db" | "isExclusive">): Promise<void> {
  if (!tx.isExclusive) await lockForTransaction(tx.db, "content");
}

/**
 * Runs a write to many records while no other write changes a row or moves an event. A lock for each record would
 * exhaust Postgres's lock table. Reads go on as ever. Never call it from inside `withRecord`.
 */
export async function withAllContent<Result>(
  context: Context,
  write: (tx: Context) => Promise<Result>,
): Promise<Result> {
  if (context.isExclusive) return write(context);
  requireRight(context, "edit");
  return inTransaction(context, async (tx) => {
    await lockAllContent(tx);
    await tx.db.select({ id: events.id }).from(events).orderBy(events.id).for("share");
    return write({ ...tx, isExclusive: true });
  });
}

/**
 * Runs a write with a record to itself. The lock is on the record, not its rows, so it also keeps out rows that do
 * not exist yet. Events are locked before any row is, as moving an event does, so the two cannot deadlock.
 */
export async function withRecord<Result>(
  context: Context,
  resource: Resource,
  id: number,
  write: (tx: Context, rows: Row[]) => Promise<Result>,
): Promise<Result> {
  requireRight(context, "edit", resource);
  if (parseId(String(id)) === undefined) throw noSuchRecord(resource, id);
  if (context.isExclusive) return write(context, await storedRows(context, resource, id));
  return inTransaction(context, async (tx) => {
    await shareLockForTransaction(tx.db, "content");
    await lockForTransaction(tx.db, `record:${resource.tableName}`, id);
    if (resource.traits.schedule) {
      const columns = systemColumns(resource.table);
      const followed = tx.db
        .select({ id: columns.eventId })
        .from(resource.table)
        .where(and(eq(columns.id, id), isNull(columns.deletedAt)));
      await tx.db
        .select({ id: events.id })
        .from(events)
        .where(inArray(events.id, followed))
        .for("share")
        .prepare(PREPARED)
        .execute();
    }
    return write(tx, await storedRows(tx, resource, id));
  });
}
