import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Engine } from "../../model/types";
import type { ByteRange } from "../../store/storage/storage";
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
