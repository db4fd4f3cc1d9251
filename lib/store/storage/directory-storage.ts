import { randomUUID } from "node:crypto";
import { mkdir, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import { say } from "../../base/errors/say";
import { checkKey, chunksOf, type Storage, type StoredObject } from "./storage";

const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];
const CANNOT_FLUSH = ["EPERM", "EACCES", "EISDIR", "EINVAL", "ENOTSUP"];
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

function undefinedIfAbsent(error: unknown): undefined {
  if (errorCode(error) === "ENOENT") return undefined;
  throw error;
}

/** Makes a new name last, where that can be asked for: Windows and some network drives cannot flush a folder. */
async function flushFolder(path: string): Promise<void> {
  try {
    const handle = await open(path, "r");
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!CANNOT_FLUSH.includes(errorCode(error) ?? "")) throw error;
  }
}

/** Reads only as fast as it is read. On Node 20, `Readable.toWeb` takes in a whole file ahead of a slow reader. */
function asWebStream(file: Readable): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> = file[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = await chunks.next();
      if (done) stream.close();
      else stream.enqueue(value);
    },
    cancel: () => void file.destroy(),
  });
}

/** Removes what a killed process was writing. */
async function removeAbandoned(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const stats = await stat(join(folder, name)).catch(undefinedIfAbsent);
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) await rm(join(folder, name), { force: true });
  }
}

async function* walk(root: string, folder: string, prefix: string): AsyncIterable<StoredObject> {
  const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(undefinedIfAbsent);
  for (const entry of entries ?? []) {
    const key = folder + entry.name;
    if (entry.name.startsWith(".") || !key.startsWith(prefix)) continue;
    if (entry.isDirectory()) {
      yield* walk(root, `${key}/`, prefix);
      continue;
    }
    const stats = await stat(join(root, key)).catch(undefinedIfAbsent);
    if (stats) yield { key, size: stats.size, modifiedAt: stats.mtime };
  }
}

export function directoryStorage(root: string): Storage {
  const pathOf = (key: string): string => join(root, checkKey(key));
  const unfinished = join(root, ".unfinished");
  return {
    async put(key, bytes) {
      const [path, draft] = [pathOf(key), join(unfinished, randomUUID())];
      try {
        await mkdir(unfinished, { recursive: true });
        await removeAbandoned(unfinished);
        await writeFile(draft, chunksOf(bytes), { mode: 0o600, flush: true });
        await mkdir(dirname(path), { recursive: true });
        await rename(draft, path);
        await flushFolder(dirname(path));
      } catch (error) {
        await rm(draft, { force: true });
        if (!NO_ROOM.includes(errorCode(error) ?? "")) throw error;
        throw new AlmanacError("unavailable", say("The server’s disk has no room for this file."));
      }
    },
    async get(key, range) {
      const handle = await open(pathOf(key), "r").catch(undefinedIfAbsent);
      if (!handle) return undefined;
      const { size } = await handle.stat();
      return {
        body: asWebStream(handle.createReadStream(range)),
        length: range ? Math.min(range.end + 1, size) - range.start : size,
      };
    },
    delete: async (key) => rm(pathOf(key), { force: true }),
    list(prefix = "") {
      const folder = prefix.slice(0, prefix.lastIndexOf("/") + 1);
      if (folder) checkKey(folder.slice(0, -1));
      return walk(root, folder, prefix);
    },
  };
}
