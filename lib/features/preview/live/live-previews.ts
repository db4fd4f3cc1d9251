// A form's unsaved values wait in the database for the request that renders them, which any server may get.
import { and, eq, gt, lte, type SQL } from "drizzle-orm";
import { placedDrafts } from "../../../content/drafts/read-drafts";
import { standInsWith, type Unwritten } from "../../../content/drafts/stand-ins";
import { rowsOfRecords } from "../../../content/reads/record-rows";
import { resourceOfTable } from "../../../model/config/find-resource";
import { isHeld } from "../../../model/publishing/held";
import type { StandIns } from "../../../model/publishing/sql-terms";
import { reviveValues } from "../../../model/resources/fields-of";
import { isExternal } from "../../../model/resources/record-source";
import type { Context, Engine, Resource } from "../../../model/types";
import type { Row, Values } from "../../../schema/row";
import { livePreviews } from "../../../schema/system-tables";
import type { Preview } from "../preview";

export type LivePreview = Omit<typeof livePreviews.$inferSelect, "actorId" | "expiresAt">;

const KEPT_MS = 3_600_000;

/** Records that are not in the database have no table for which another could stand in. */
export const hasLivePreview = (resource: Resource): boolean => resource.sitePath !== undefined && !isExternal(resource);

const isOwn = ({ actor }: Context, id: string): SQL | undefined =>
  and(eq(livePreviews.id, id), eq(livePreviews.actorId, actor.id));

export async function findLivePreview(context: Context, id: string): Promise<LivePreview | undefined> {
  const { config, db, now } = context;
  const [found] = await db
    .select()
    .from(livePreviews)
    .where(and(isOwn(context, id), gt(livePreviews.expiresAt, now())));
  const resource = config.resources.find(({ tableName }) => tableName === found?.tableName);
  return found && resource && { ...found, values: reviveValues(resource, found.values) };
}

export async function keepLivePreview({ db, actor, now }: Context, preview: LivePreview): Promise<void> {
  const state = { ...preview, actorId: actor.id, expiresAt: new Date(now().getTime() + KEPT_MS) };
  await db
    .insert(livePreviews)
    .values(state)
    .onConflictDoUpdate({ target: [livePreviews.id, livePreviews.actorId], set: state });
}

export async function closeLivePreview(context: Context, id: string): Promise<void> {
  await context.db.delete(livePreviews).where(isOwn(context, id));
}

/** A tab that is closed says nothing. */
export async function dropExpiredPreviews({ db, now }: Engine): Promise<void> {
  await db.delete(livePreviews).where(lte(livePreviews.expiresAt, now()));
}

function madeReady(row: Row, values: Values): Values {
  if (row.publishReady !== undefined) return { ...values, publishReady: true };
  return isHeld({ ...row, ...values }) ? { ...values, scheduledEndAt: null } : values;
}

/** How a page is read for a preview. The form's values take the place of its row's draft, which they hold if it does. */
export async function modesOf(
  { config, root, db, storage, now }: Engine,
  preview: LivePreview,
): Promise<Preview & { standIns: StandIns }> {
  const { tableName, recordId, rowId, values, publishAllLocales, at, ignoreReady, includeDrafts } = preview;
  // Without the actor, since the drafts are everybody's, as in any preview.
  const engine: Engine = { config, root, db, storage, now };
  const resource = resourceOfTable(config, tableName);
  const rows = (await rowsOfRecords(engine, resource, [recordId])).get(recordId) ?? [];
  // A row that leaves its event leaves the event's clocks.
  const edits = values.eventId === null ? { ...values, marketWindows: null } : values;
  const own = rows.flatMap((row): Unwritten | [] => {
    if (row.rowId === rowId)
      return { resource, row, rows, draft: { values: madeReady(row, edits), publishAllLocales } };
    if (!preview.readyRows.includes(row.rowId)) return [];
    return { resource, row, rows, draft: { values: madeReady(row, {}), publishAllLocales: false } };
  });
  const drafts = includeDrafts ? await placedDrafts(engine) : [];
  const others = drafts.filter(({ draft }) => draft.tableName !== tableName || draft.rowId !== rowId);
  return { at: at ?? undefined, ignoreReady, includeDrafts, standIns: await standInsWith(engine, [...own, ...others]) };
}
