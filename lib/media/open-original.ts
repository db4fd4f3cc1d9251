import type { Engine } from "../config/types";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { ByteRange } from "../storage/storage";
import { type MediaRecord, originalKey } from "./record";

export async function openOriginal(
  { storage }: Engine,
  record: MediaRecord,
  range?: ByteRange,
): Promise<ReadableStream<Uint8Array>> {
  const stored = await storage.get(originalKey(record), range);
  if (stored) return stored.body;
  throw new AlmanacError(
    "not-found",
    say("“{name}” is in the library, but not in the file storage.", { name: record.name }),
  );
}
