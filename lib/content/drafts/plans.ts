// A row that is held back in a table without readiness has its plan in its draft: publishing that makes it "ready".
import { and, eq, isNull, sql } from "drizzle-orm";
import { HELD, isHeld, NO_SCHEDULE, SCHEDULE } from "../../model/publishing/held";
import type { Context, Resource } from "../../model/types";
import { changedValues, EVENT_WINDOW, pickValues, type Row, type Values } from "../../schema/row";
import { drafts, events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import type { Database } from "../../store/database/database";
import { type Draft, logDrafts, reviveDraft } from "./draft";

export async function draftsOf(db: Database, resource: Resource, rows: readonly Row[]): Promise<Map<number, Draft>> {
  if (rows.length === 0) return new Map();
  const rowIds = rows.map(({ rowId }) => rowId);
  const found = await db
    .select()
    .from(drafts)
    .where(and(eq(drafts.tableName, resource.tableName), anyOf(drafts.rowId, rowIds)));
  return new Map(found.map((draft) => [draft.rowId, reviveDraft(resource, draft)]));
}

/** A plan's fields are based on the row as it is, whatever the draft said of them. A draft that is left empty goes. */
async function writePlans(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  planOf: (row: Row, drafted: Values) => Values,
): Promise<void> {
  // A rehearsal would lock the real drafts.
  if (tx.isRehearsal) return;
  const known = await draftsOf(tx.db, resource, rows);
  const states = rows.map((row) => {
    const earlier = known.get(row.rowId);
    const plan = planOf(row, earlier?.values ?? {});
    const values = changedValues(row, { ...earlier?.values, ...plan });
    // The window of an event is looked up on publishing: it may have moved by then.
    if (values.eventId) for (const side of EVENT_WINDOW) delete values[side];
    // Publishing works a list's changes out again.
    delete values.ownItems;
    return {
      ...{ tableName: resource.tableName, recordId: row.id, rowId: row.rowId, values, id: earlier?.id },
      base: pickValues({ ...row, ...earlier?.base, ...pickValues(row, Object.keys(plan)) }, Object.keys(values)),
      baseRevision: row.revision,
      publishAllLocales: earlier?.publishAllLocales ?? false,
      revision: (earlier?.revision ?? 0) + 1,
      updatedBy: tx.actor.name,
      updatedAt: tx.now(),
    };
  });
  const isEmpty = ({ values }: { values: Values }): boolean => Object.keys(values).length === 0;
  const emptied = states.filter(isEmpty).flatMap(({ id }) => id ?? []);
  if (emptied.length > 0) await tx.db.delete(drafts).where(anyOf(drafts.id, emptied));

  const byRowId = new Map(rows.map((row) => [row.rowId, row]));
  const kept = states.filter((state) => !isEmpty(state)).map((state) => ({ ...state, id: undefined }));
  for (const batch of batches(kept, 10)) {
    const written = await tx.db
      .insert(drafts)
      .values(batch)
      .onConflictDoUpdate({
        target: [drafts.tableName, drafts.rowId],
        set: {
          values: sql`excluded."values"`,
          base: sql`excluded.base`,
          baseRevision: sql`excluded.base_revision`,
          revision: sql`excluded.revision`,
          updatedBy: tx.actor.name,
          updatedAt: tx.now(),
        },
      })
      .returning();
    const entries = written.map((draft) => ({ draft, resource, row: byRowId.get(draft.rowId) as Row }));
    await logDrafts(tx, "update", entries);
  }
}

/** For rows just stored with what `holdBack` gave: drafts what that displaced. Edits that wait already come first. */
export async function keepPlans(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  planned: readonly Values[],
  holds: readonly Values[],
): Promise<void> {
  if (resource.traits.visible) return;
  const plans = new Map(
    rows.map((row, index) => {
      const intended = { ...NO_SCHEDULE, withheld: false, ...planned[index] };
      return [row, pickValues(intended, Object.keys(holds[index] ?? {}))];
    }),
  );
  const displaced = rows.filter((row) => Object.keys(plans.get(row) ?? {}).length > 0);
  await writePlans(tx, resource, displaced, (row, drafted) => {
    const plan = plans.get(row) ?? {};
    return { ...plan, ...pickValues(drafted, Object.keys(plan)) };
  });
}

/** Gives held rows another schedule to wait for. */
export function replan(tx: Context, resource: Resource, rows: readonly Row[], schedule: Values): Promise<void> {
  return writePlans(tx, resource, rows, () => schedule);
}

/** After a write: a row that was held back and has been given a schedule no longer waits for the one in its draft. */
export function dropPlans(
  tx: Context,
  resource: Resource,
  before: readonly Row[],
  after: readonly Row[],
): Promise<void> {
  const wasHeld = new Set(before.filter(isHeld).map(({ rowId }) => rowId));
  const released = after.filter((row) => wasHeld.has(row.rowId) && !isHeld(row));
  return writePlans(tx, resource, released, (row) => pickValues(row, SCHEDULE));
}

/** The rows, with each one that is held back on the dates or the event that it waits for. */
export async function asPlanned(db: Database, resource: Resource, rows: readonly Row[]): Promise<Row[]> {
  const known = await draftsOf(db, resource, rows.filter(isHeld));
  const eventIds = [...known.values()].flatMap(({ values }) => (values.eventId as number | undefined) ?? []);
  const followed = eventIds.length > 0 ? await db.select().from(events).where(anyOf(events.id, eventIds)) : [];
  return rows.map((row) => {
    const values = known.get(row.rowId)?.values;
    const event = followed.find(({ id }) => id === values?.eventId);
    if (!values || (values.eventId && !event)) return row;
    return { ...row, ...pickValues(values, SCHEDULE), ...pickValues(event ?? {}, EVENT_WINDOW) };
  });
}

/** The held rows that wait to follow an event, as they are stored. */
export async function waitingForEvent(db: Database, resource: Resource, id: number): Promise<Row[]> {
  if (resource.traits.visible) return [];
  const { rowId, deletedAt, scheduledEndAt } = systemColumns(resource.table);
  const drafted = await db
    .select({ rowId: drafts.rowId })
    .from(drafts)
    .where(and(eq(drafts.tableName, resource.tableName), sql`${drafts.values} ->> 'eventId' = ${String(id)}`));
  if (drafted.length === 0) return [];
  const rowIds = drafted.map((draft) => draft.rowId);
  return (await db
    .select()
    .from(resource.table)
    .where(and(anyOf(rowId, rowIds), isNull(deletedAt), eq(scheduledEndAt, HELD.scheduledEndAt)))
    .orderBy(rowId)) as Row[];
}

/** The events that some held row of the resource may be waiting for. */
export async function awaitedEvents(db: Database, resource: Resource): Promise<number[]> {
  if (resource.traits.visible) return [];
  const id = sql<number | null>`(${drafts.values} ->> 'eventId')::integer`;
  const found = await db.selectDistinct({ id }).from(drafts).where(eq(drafts.tableName, resource.tableName));
  return found.flatMap((event) => event.id ?? []);
}
