import { z } from "zod";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { operation } from "../../model/contracts/operation";
import { byId, count, flag, pageOf, reference, text } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { MediaItem } from "../../schema/media/value";
import { listMedia, mediaDetails, querySchema } from "./library";
import { deleteMedia } from "./remove";
import { fileUrl } from "./urls";

export const withUrl = <Item extends MediaItem>(file: Item): Item & { url: string } => ({
  ...file,
  url: fileUrl(file),
});

export const mediaEntry = z.object({
  id: idSchema.describe("The id of an upload."),
  ...{ name: text, type: text, size: count.describe("In bytes."), key: text, url: text },
  ...{ width: count.nullable(), height: count.nullable(), createdBy: text, createdAt: z.date() },
});
const use = reference.extend({ field: text, place: z.enum(["row", "draft", "trash"]) });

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
    id: "media.get",
    http: "GET media/:id",
    summary: "Get an upload and its uses",
    admin: true,
    input: byId,
    output: mediaEntry.extend({ uses: z.array(use), hasMoreUses: flag }),
    run: async (context, { id }) => withUrl(await mediaDetails(context, id)),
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
