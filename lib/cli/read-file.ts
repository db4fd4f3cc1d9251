import { readFile, stat } from "node:fs/promises";
import { AlmanacError } from "../errors/almanac-error";

const MAX_FILE_BYTES = 100 * 1024 * 1024;

export async function readInputFile(file: string): Promise<Buffer> {
  const found = await stat(file).catch(() => undefined);
  if (!found || found.isDirectory()) throw new AlmanacError("not-found", `There is no file ${file}.`);
  if (found.size > MAX_FILE_BYTES) throw new AlmanacError("too-large", `${file} is over 100 MB. Split it.`);
  return readFile(file);
}
