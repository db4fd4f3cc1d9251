import { createReadStream } from "node:fs";
import { type FileHandle, open, readFile, stat } from "node:fs/promises";
import { AlmanacError } from "../../base/errors/almanac-error";
import { checkImportSize, spool } from "../../features/import/files/import-file";

const MAX_FILE_BYTES = 100 * 1024 * 1024;

export async function readInputFile(file: string): Promise<Buffer> {
  const found = await stat(file).catch(() => undefined);
  if (!found || found.isDirectory()) throw new AlmanacError("not-found", `There is no file ${file}.`);
  if (found.size > MAX_FILE_BYTES) throw new AlmanacError("too-large", `${file} is over 100 MB. Split it.`);
  return readFile(file);
}

/** For a file that is read several times and never held whole. A pipe can be read only once, so it is kept on disk. */
export async function openInputFile(file: string): Promise<FileHandle> {
  const found = await stat(file).catch(() => undefined);
  if (!found || found.isDirectory()) throw new AlmanacError("not-found", `There is no file ${file}.`);
  checkImportSize(found.size);
  return found.isFile() ? open(file) : spool(createReadStream(file));
}
