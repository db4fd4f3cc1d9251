import { and, eq, is, lt, not, or, type SQL } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { log } from "../../base/logging/log";
import { withAllContent } from "../../content/writes/with-record";
import { can, forbidden, requireRight } from "../../model/access/context";
import type { Config, Context, Resource } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { anyOf } from "../../store/database/any-of";
import type { StoredObject } from "../../store/storage/storage";
import { isHeld } from "./held-keys";
import { areOriginalsKept } from "./keep-originals";
import { requireRecord } from "./library";
import { fieldsHoldingMedia } from "./media-fields";
import { itemOf, type MediaRecord, originalKey, ORIGINALS, renditionPrefix, RENDITIONS } from "./record";

/** What is younger may belong to an upload under way, or to a form that is still open. */
const GRACE_MS = 24 * 60 * 60 * 1000;

/** The records of such a resource cannot be searched, so no file is known to be unused. */
const outsideHolder = ({ resources }: Config): Resource | undefined =>
  resources.find((resource) => resource.source && fieldsHoldingMedia(resource).length > 0);

/** Bytes cannot be rolled back. Inside a caller's transaction, and during a backup, they stay for `cleanMedia` to find. */
async function deleteBytes({ db, storage }: Context, records: readonly MediaRecord[]): Promise<void> {
  if (is(db, PgTransaction) || (await areOriginalsKept(db))) return;
  for (const record of records) {
    await storage.delete(originalKey(record));
    for await (const { key } of storage.list(renditionPrefix(record))) await storage.delete(key);
  }
}

const findUnused = (context: Context, among: SQL | undefined): Promise<MediaRecord[]> =>
  context.db
    .select()
    .from(media)
    .where(and(among, not(isHeld(context, ["content", "history"]))))
    .orderBy(media.id);

const withIds = (records: readonly MediaRecord[]): SQL =>
  anyOf(
    media.id,
    records.map(({ id }) => id),
  );

/** Looks once without locks, and again when the writes that were adding a use have ended. */
async function removeUnused(context: Context, among: SQL | undefined): Promise<MediaRecord[]> {
  const candidates = await findUnused(context, among);
  if (candidates.length === 0) return [];
  const removed = await withAllContent(context, async (tx) => {
    await tx.db.select({ id: media.id }).from(media).where(withIds(candidates)).orderBy(media.id).for("update");
    return tx.db
      .delete(media)
      .where(withIds(await findUnused(tx, withIds(candidates))))
      .returning();
  });
  await deleteBytes(context, removed);
  return removed;
}

/** An upload that no field has ever held is waiting for its use, and stays. */
export async function removeNoLongerUsed(context: Context): Promise<void> {
  requireRight(context, "purge");
  if (!outsideHolder(context.config)) await removeUnused(context, eq(media.wasUsed, true));
}

/** A file that only revisions hold can be deleted by someone who may purge. Those can then not be restored. */
export async function deleteMedia(context: Context, id: number | string): Promise<void> {
  requireRight(context, "delete");
  const record = await withAllContent(context, async (tx) => {
    const found = await requireRecord(tx, id);
    const [{ name }, isThis] = [found, eq(media.id, found.id)];
    await tx.db.select({ id: media.id }).from(media).where(isThis).for("update");
    const isIn = async (place: "content" | "history"): Promise<boolean> =>
      (await tx.db.$count(media, and(isThis, isHeld(tx, [place])))) > 0;
    if (await isIn("content"))
      throw new AlmanacError(
        "conflict",
        say("“{name}” is still used by a record, a draft or something in the trash.", { name }),
      );
    if (!can(tx, "purge") && (await isIn("history")))
      throw forbidden(
        say("“{name}” is in the history of a record, so deleting it takes the right to purge.", { name }),
      );
    await tx.db.delete(media).where(isThis);
    return found;
  });
  // The file is gone for everyone by now. Bytes that stay are waste, not a failure.
  await deleteBytes(context, [record]).catch((err: unknown) =>
    log.error({ err }, "A deleted file was not removed from storage."),
  );
}

/** Stored files that belong to no entry of the library, as a crash can leave them. */
async function findStrays({ db, storage }: Context, before: Date): Promise<StoredObject[]> {
  const known = new Set((await db.select({ key: media.key }).from(media)).map(({ key }) => key));
  const strays: StoredObject[] = [];
  for (const prefix of [ORIGINALS, RENDITIONS])
    for await (const object of storage.list(prefix))
      if (object.modifiedAt < before && !known.has(object.key.split("/")[1] ?? "")) strays.push(object);
  return strays;
}

export async function cleanMedia(
  context: Context,
  { dryRun = false, neverUsed = false } = {},
): Promise<{ unused: MediaItem[]; strays: StoredObject[] }> {
  requireRight(context, "purge");
  const holder = outsideHolder(context.config);
  if (holder)
    throw new AlmanacError(
      "conflict",
      say("The records of {resource} hold files but are not in the database, so no file is known to be unused.", {
        resource: holder.name,
      }),
    );
  const before = new Date(context.now().getTime() - GRACE_MS);
  const among = or(eq(media.wasUsed, true), neverUsed ? lt(media.createdAt, before) : undefined);
  const strays = await findStrays(context, before);
  if (!dryRun && (await areOriginalsKept(context.db)))
    throw new AlmanacError("conflict", "A backup or a restore is under way. Remove files when it has ended.");
  const unused = await (dryRun ? findUnused : removeUnused)(context, among);
  if (!dryRun) for (const { key } of strays) await context.storage.delete(key);
  return { unused: unused.map(itemOf), strays };
}
