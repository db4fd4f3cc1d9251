// Folders only sort the library. No address and no value in a row depends on one.
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { isNoneOf, unseenUploads } from "./unseen";
import { requireRight } from "../../model/access/context";
import { idSchema, nameSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { media, mediaFolders } from "../../schema/media-tables";
import { anyOf } from "../../store/database/any-of";
import { lockForTransaction } from "../../store/database/locks";
import { childrenOf, type Folder, pathTo, withAllInside } from "./folder-tree";
import { noSuchFile } from "./record";

const MAX_NAME_LENGTH = 80;
const MAX_DEPTH = 10;
const MAX_MOVED = 1000;

export const folderIdSchema = idSchema.nullable().describe("The id of a folder, or null for the top of the library.");

export const folderSchema = z.object({
  name: nameSchema(MAX_NAME_LENGTH).normalize("NFC"),
  parentId: folderIdSchema.optional(),
});
export const folderChangeSchema = z.object({ id: idSchema, ...folderSchema.partial().shape });

export const moveSchema = z.object({
  ids: z
    .array(idSchema, say("This must be a list of ids."))
    .min(1, say("Choose at least one file."))
    .max(MAX_MOVED, say("At most {max} files can be moved at once.", { max: MAX_MOVED })),
  folderId: folderIdSchema,
});

const noSuchFolder = (id: number): Said => say("There is no folder {id} in the media library.", { id: String(id) });

/** All of them, by name. They count the files that the actor sees; `unseen` is for a caller who knows the others. */
export async function listFolders(context: Context, unseen?: readonly number[]): Promise<Folder[]> {
  requireRight(context, "read");
  const isSeen = isNoneOf(unseen ?? (await unseenUploads(context)));
  const { id, parentId, name } = mediaFolders;
  const found = await context.db
    .select({ id, parentId, name, files: sql<number>`count(${media.id})::integer` })
    .from(mediaFolders)
    .leftJoin(media, and(eq(media.folderId, id), isSeen))
    .groupBy(id);
  const { compare } = new Intl.Collator(context.config.globalLocale, { numeric: true });
  return found.sort((a, b) => compare(a.name, b.name) || a.id - b.id);
}

export function requireFolder(folders: readonly Folder[], id: number): Folder {
  const folder = folders.find((one) => one.id === id);
  if (!folder) throw new AlmanacError("not-found", noSuchFolder(id));
  return folder;
}

/** For what is about to be put into a folder. In a transaction, the folder's removal waits, and then takes that along. */
export async function holdFolder({ db }: Context, id: number | null | undefined): Promise<void> {
  if (!id) return;
  const found = await db.select().from(mediaFolders).where(eq(mediaFolders.id, id)).for("key share");
  if (found.length === 0) throw invalidField("folderId", noSuchFolder(id));
}

/** Changes to the tree take turns, so that two of them cannot make a loop, or the same name twice. */
function withTree<Result>(
  context: Context,
  write: (tx: Context, folders: Folder[]) => Promise<Result>,
): Promise<Result> {
  requireRight(context, "edit");
  return inTransaction(context, async (tx) => {
    await lockForTransaction(tx.db, "media-folders");
    return write(tx, await listFolders(tx));
  });
}

const isTaken = (name: string, siblings: readonly Pick<Folder, "name">[]): boolean =>
  siblings.some((sibling) => sibling.name.toLowerCase() === name.toLowerCase());

function checkPlace(
  folders: readonly Folder[],
  { id, parentId, name }: Omit<Folder, "id" | "files"> & { id?: number },
): void {
  const above = pathTo(folders, parentId);
  if (parentId !== null && above.length === 0) throw invalidField("parentId", noSuchFolder(parentId));
  if (above.some((folder) => folder.id === id))
    throw invalidField("parentId", say("A folder cannot be moved into itself, or into a folder inside it."));
  const depths = (id ? withAllInside(folders, id) : []).map((inner) => pathTo(folders, inner).length);
  const levels = id ? Math.max(...depths) - Math.min(...depths) + 1 : 1;
  if (above.length + levels > MAX_DEPTH)
    throw invalidField("parentId", say("Folders can be nested at most {max} deep.", { max: MAX_DEPTH }));
  if (
    isTaken(
      name,
      childrenOf(folders, parentId).filter((folder) => folder.id !== id),
    )
  ) {
    const message = say("There is a folder named “{name}” here already.", { name });
    throw new AlmanacError("conflict", message, [{ field: "name", message }]);
  }
}

export function createFolder(context: Context, input: z.input<typeof folderSchema>): Promise<Folder> {
  return withTree(context, async (tx, folders) => {
    const { name, parentId = null } = parseInput(folderSchema, input);
    checkPlace(folders, { name, parentId });
    return { ...only(await tx.db.insert(mediaFolders).values({ name, parentId }).returning()), files: 0 };
  });
}

/** Renames a folder, or moves it with all that is in it. */
export function updateFolder(context: Context, input: z.input<typeof folderChangeSchema>): Promise<Folder> {
  return withTree(context, async (tx, folders) => {
    const change = parseInput(folderChangeSchema, input);
    const folder = requireFolder(folders, change.id);
    const { id, name = folder.name, parentId = folder.parentId } = change;
    checkPlace(folders, { id, name, parentId });
    await tx.db.update(mediaFolders).set({ name, parentId }).where(eq(mediaFolders.id, id));
    return { ...folder, name, parentId };
  });
}

function freeName(name: string, siblings: readonly Pick<Folder, "name">[]): string {
  let free = name;
  for (let number = 2; isTaken(free, siblings); number++)
    free = `${name.slice(0, MAX_NAME_LENGTH - ` (${number})`.length).toWellFormed()} (${number})`;
  return free;
}

/** What is in it moves up into its parent. A folder whose name is taken there gets a number. */
export function removeFolder(context: Context, id: number): Promise<void> {
  return withTree(context, async (tx, folders) => {
    const { parentId } = requireFolder(folders, id);
    await tx.db.select().from(mediaFolders).where(eq(mediaFolders.id, id)).for("update");
    const siblings = childrenOf(folders, parentId).filter((folder) => folder.id !== id);
    for (const child of childrenOf(folders, id)) {
      const name = freeName(child.name, siblings);
      siblings.push({ ...child, name });
      await tx.db.update(mediaFolders).set({ name, parentId }).where(eq(mediaFolders.id, child.id));
    }
    await tx.db.update(media).set({ folderId: parentId }).where(eq(media.folderId, id));
    await tx.db.delete(mediaFolders).where(eq(mediaFolders.id, id));
  });
}

/** Puts files into a folder, all or none. */
export function moveMedia(context: Context, input: z.input<typeof moveSchema>): Promise<{ moved: number }> {
  requireRight(context, "edit");
  return inTransaction(context, async (tx) => {
    const { ids, folderId } = parseInput(moveSchema, input);
    await holdFolder(tx, folderId);
    // In the order of their ids, as every other write locks them.
    const found = await tx.db
      .select({ id: media.id })
      .from(media)
      .where(anyOf(media.id, ids))
      .orderBy(media.id)
      .for("no key update");
    const unseen = await unseenUploads(tx, ids);
    const missing = ids.find((id) => unseen.includes(id) || !found.some((file) => file.id === id));
    if (missing) throw noSuchFile(missing);
    await tx.db.update(media).set({ folderId }).where(anyOf(media.id, ids));
    return { moved: found.length };
  });
}
