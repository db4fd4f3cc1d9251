import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { sql } from "drizzle-orm";
import pLimit from "p-limit";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { log } from "../../base/logging/log";
import { requireRight } from "../../model/access/context";
import { nameSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import type { Dimensions, MediaItem } from "../../schema/media/value";
import { media, mediaFolders } from "../../schema/media-tables";
import { isUnreachable } from "../../store/database/explain-error";
import { type Bytes, chunksOf } from "../../store/storage/storage";
import { bytesAt, chunksOf as chunksOfFile, temporaryFile } from "../import/files/import-file";
import { IMAGE_TYPES, typeProblem } from "./accept";
import { folderIdSchema, holdFolder } from "./folders";
import { checkHeader, measureImage } from "./measure-image";
import { MIB } from "./readable-size";
import { itemOf, type MediaRecord, originalKey } from "./record";
import { HEAD_BYTES, sniffType } from "./sniff-type";

export interface Upload {
  name: string;
  bytes: Bytes;
  /** The size that the sender has announced. */
  size?: number;
  /** The types that the field takes for which this is meant. */
  accept?: readonly string[];
  /** The default is the top of the library. */
  folderId?: number | null;
}

// Without its folders, and without the marks of direction that can disguise an extension.
const baseName = (name: unknown): unknown =>
  typeof name === "string"
    ? name
        .split(/[/\\]/)
        .at(-1)
        ?.replace(/\p{Bidi_Control}/gu, "")
    : name;

export const fileNameSchema = nameSchema(200)
  .normalize("NFC")
  .refine((name) => !/^\.+$/.test(name), say("A name needs more than dots."))
  .refine((name) => baseName(name) === name, say("A file’s name cannot contain slashes or marks of direction."));

const uploadSchema = z.object({ name: z.preprocess(baseName, fileNameSchema), folderId: folderIdSchema.optional() });

/** Takes the first bytes off a stream, and gives them together with the stream as it was. */
async function peek(bytes: Bytes): Promise<{ head: Buffer; all: AsyncIterable<Uint8Array> }> {
  const rest = (async function* () {
    yield* chunksOf(bytes);
  })();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const { done, value } = await rest.next();
    if (done) break;
    taken.push(value);
    size += value.length;
  }
  const all = (async function* () {
    yield* taken;
    yield* rest;
  })();
  return { head: Buffer.concat(taken.map((chunk) => chunk.subarray(0, HEAD_BYTES))), all };
}

function tooLarge(name: string, isImage: boolean, maxBytes: number): AlmanacError {
  const values = { name, limit: Number((maxBytes / MIB).toPrecision(3)) };
  return new AlmanacError(
    "too-large",
    isImage
      ? say("“{name}” is too large. An image can have at most {limit} MiB.", values)
      : say("“{name}” is too large. A file can have at most {limit} MiB.", values),
  );
}

/** Limits how many uploads are in memory while they wait to be decoded. */
const inTurn = pLimit(2);

/** An image waits on disk, so that neither many senders nor slow ones fill the memory. */
async function storeImage(
  { config, storage }: Context,
  file: { key: string; name: string; type: string },
  bytes: AsyncIterable<Uint8Array>,
): Promise<Dimensions> {
  const waiting = await temporaryFile();
  try {
    await writeFile(waiting, bytes);
    const { size } = await waiting.stat();
    const dimensions = await inTurn(async () => measureImage(await bytesAt(waiting, 0, size), file, config.media));
    await storage.put(originalKey(file), chunksOfFile(waiting));
    return dimensions;
  } finally {
    await waiting.close();
  }
}

/** Adds a file to the library. An image is stored once it has been decoded; any other file streams through. */
export async function uploadMedia(context: Context, upload: Upload): Promise<MediaItem> {
  requireRight(context, "edit");
  const { name, folderId } = parseInput(uploadSchema, upload);
  await holdFolder(context, folderId);
  const { maxFileBytes, maxImageBytes } = context.config.media;
  const { head, all } = await peek(upload.bytes);
  if (head.length === 0) throw new AlmanacError("invalid", say("“{name}” is empty.", { name }));
  const type = await sniffType(head);
  const problem = typeProblem({ name, type }, upload.accept);
  if (problem) throw new AlmanacError("invalid", problem);

  const isImage = IMAGE_TYPES.includes(type);
  const maxBytes = isImage ? maxImageBytes : maxFileBytes;
  if ((upload.size ?? 0) > maxBytes) throw tooLarge(name, isImage, maxBytes);
  if (isImage) await checkHeader(head, name, context.config.media);
  let size = 0;
  async function* counted(): AsyncIterable<Uint8Array> {
    for await (const chunk of all) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge(name, isImage, maxBytes);
      yield chunk;
    }
  }

  const key = randomBytes(16).toString("hex");
  // The bytes come first: a file without an entry is only waste, but an entry without its file is a broken link.
  const dimensions = isImage ? await storeImage(context, { key, name, type }, counted()) : undefined;
  if (!isImage) await context.storage.put(originalKey({ key }), counted());
  const [record] = await context.db
    .insert(media)
    .values({
      ...{ key, name, type, size, ...dimensions },
      // The folder may have been removed while the bytes came.
      folderId: folderId && sql`(select id from ${mediaFolders} where id = ${folderId} for key share)`,
      secret: randomBytes(32).toString("hex"),
      createdBy: context.actor.name,
      createdAt: context.now(),
    })
    .returning()
    .catch(async (error: unknown) => {
      // The entry may be there, and only the answer lost.
      if (isUnreachable(error)) throw error;
      await context.storage
        .delete(originalKey({ key }))
        .catch((err: unknown) => log.error({ err }, "A failed upload was not removed."));
      throw error;
    });
  return itemOf(record as MediaRecord);
}
