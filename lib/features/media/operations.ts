import { z } from "zod";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { operation } from "../../model/contracts/operation";
import { byId, count, flag, pageOf, text, view } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { MediaItem } from "../../schema/media/value";
import {
  createFolder,
  folderChangeSchema,
  folderIdSchema,
  folderSchema,
  listFolders,
  moveMedia,
  moveSchema,
  removeFolder,
  updateFolder,
} from "./folders";
import { listMedia, mediaDetails, querySchema, placeSchema } from "./library";
import { browseMedia } from "./library-view";
import { deleteMedia } from "./remove";
import { changeSchema, replaceMedia, replaceReport, replaceSchema, updateMedia } from "./replace";
import { fileUrl } from "./urls";

export const withUrl = <Item extends MediaItem>(file: Item): Item & { url: string } => ({
  ...file,
  url: fileUrl(file),
});

export const mediaEntry = z.object({
  id: idSchema.describe("The id of an upload."),
  ...{ name: text, type: text, size: count.describe("In bytes."), key: text, url: text },
  ...{
    width: count.nullable(),
    height: count.nullable(),
    folderId: folderIdSchema,
    createdBy: text,
    createdAt: z.date(),
  },
});
const folder = z.object({
  id: idSchema,
  parentId: folderIdSchema,
  name: text,
  files: count.describe("How many files are in it, without those in its folders."),
});

/** `media/folders` and `media/move` come before `media/:id`, which would fit them too. */
export const mediaOperations = [
  operation({
    id: "media.list",
    http: "GET media",
    summary: "List uploads",
    description: "The newest first.",
    admin: true,
    right: "read",
    input: querySchema.extend(pagingInput.shape),
    output: pageOf(mediaEntry),
    run: async (context, query) => mapPage(await listMedia(context, query), withUrl),
  }),
  operation({
    id: "media.browse",
    summary: "Browse the library in a chooser",
    right: "read",
    onlyReads: true,
    input: querySchema
      .omit({ folderId: true, deep: true })
      .extend({ folder: idSchema.optional(), ...pagingInput.shape }),
    output: view,
    run: browseMedia,
  }),
  operation({
    id: "media.listFolders",
    http: "GET media/folders",
    summary: "List folders",
    description: "All of them, by name.",
    right: "read",
    output: z.array(folder),
    run: (context) => listFolders(context),
  }),
  operation({
    id: "media.createFolder",
    http: "POST media/folders",
    summary: "Make a folder",
    description: "409 if its parent has one of that name.",
    admin: true,
    right: "edit",
    input: folderSchema,
    output: folder,
    status: 201,
    run: createFolder,
  }),
  operation({
    id: "media.updateFolder",
    http: "PATCH media/folders/:id",
    summary: "Rename or move a folder",
    admin: true,
    right: "edit",
    input: folderChangeSchema,
    output: folder,
    run: updateFolder,
  }),
  operation({
    id: "media.removeFolder",
    http: "DELETE media/folders/:id",
    summary: "Remove a folder",
    description: "Its files and folders move up into its parent.",
    admin: true,
    right: "edit",
    input: byId,
    run: (context, { id }) => removeFolder(context, id),
  }),
  operation({
    id: "media.move",
    http: "POST media/move",
    summary: "Move uploads into a folder",
    description: "All or none.",
    admin: true,
    right: "edit",
    input: moveSchema,
    output: z.object({ moved: count }),
    run: moveMedia,
  }),
  operation({
    id: "media.get",
    http: "GET media/:id",
    summary: "Get an upload and its uses",
    admin: true,
    input: byId,
    output: mediaEntry.extend({ uses: z.array(placeSchema), hasMoreUses: flag }),
    run: async (context, { id }) => withUrl(await mediaDetails(context, id)),
  }),
  operation({
    id: "media.update",
    http: "PATCH media/:id",
    summary: "Rename or move an upload",
    description: "A new name goes into all that holds the file, which takes the right to publish there.",
    admin: true,
    right: "edit",
    input: changeSchema,
    output: mediaEntry,
    run: async (context, input) => withUrl(await updateMedia(context, input)),
  }),
  operation({
    id: "media.replace",
    http: "POST media/:id/replace",
    summary: "Replace an upload everywhere",
    description: "In all rows, drafts and the trash, or in none. It takes the right to publish all that it reaches.",
    admin: true,
    right: "publish",
    input: replaceSchema,
    output: replaceReport,
    run: replaceMedia,
  }),
  operation({
    id: "media.delete",
    http: "DELETE media/:id",
    summary: "Delete an upload",
    description: "409 while it is in use.",
    admin: true,
    input: byId,
    run: (context, { id }) => deleteMedia(context, id),
  }),
];
