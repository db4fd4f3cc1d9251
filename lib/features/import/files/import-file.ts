import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { MAX_IMPORT_BYTES } from "../options";

/** Bytes that can be read more than once. */
export type ImportFile = Buffer | FileHandle;

const CHUNK_BYTES = 64 * 1024;

export async function bytesAt(file: ImportFile, position: number, length = CHUNK_BYTES): Promise<Buffer> {
  if (Buffer.isBuffer(file)) return file.subarray(position, position + length);
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

export async function* chunksOf(file: ImportFile): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const chunk = await bytesAt(file, position);
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

/** It has no name from the start, so it goes with its handle, even when the process is killed. */
export async function temporaryFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `almanac-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600);
  await unlink(path);
  return file;
}

export function checkImportSize(bytes: number): void {
  if (bytes <= MAX_IMPORT_BYTES) return;
  throw new AlmanacError(
    "too-large",
    say("A file can have at most {limit} MiB.", { limit: MAX_IMPORT_BYTES / 2 ** 20 }),
  );
}

/** Keeps a stream on disk. The caller closes the file. */
export async function spool(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<FileHandle> {
  const file = await temporaryFile();
  try {
    let size = 0;
    for await (const chunk of chunks) {
      checkImportSize((size += chunk.length));
      await file.appendFile(chunk);
    }
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}
