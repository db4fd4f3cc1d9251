import { open, rename, rm, stat, writeFile } from "node:fs/promises";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ZipFile } from "yazl";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import type { Bytes } from "../../store/storage/storage";
import { type ListedEntry, type Manifest, MANIFEST_CHECKSUM_ENTRY, MANIFEST_ENTRY } from "./manifest";
import { Tally } from "./tally";

/** Resolves when the bytes have been read, which they are only as fast as the disk takes them. */
export type AddEntry = (entry: string, bytes: Bytes, options?: { compress: boolean }) => Promise<ListedEntry>;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "its folder may not be written to",
  EROFS: "its folder may not be written to",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
};

const cannotWrite = (file: string, reason: string): AlmanacError =>
  new AlmanacError("invalid", `Cannot write ${file}: ${reason}.`);

export const partialFile = (file: string): string => `${file}.${process.pid}.partial`;

/** Writes a zip beside its place and moves it in, so the name holds a whole backup or what it held before. */
export async function writeArchive(file: string, fill: (add: AddEntry) => Promise<Manifest>): Promise<Manifest> {
  const explain = (error: Error): never => {
    throw cannotWrite(file, REASONS[errorCode(error) ?? ""] ?? error.message);
  };
  const present = await stat(file).catch(() => undefined);
  if (present && !present.isFile())
    throw cannotWrite(file, present.isDirectory() ? "it is a folder" : "it is no plain file");
  const partial = partialFile(file);
  const handle = await open(partial, "wx", 0o600).catch(explain);

  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  zip.on("error", (error: Error) => output.destroy(error));
  let source: Readable | undefined;
  let failure: Error | undefined;
  const written = writeFile(handle, output).catch(explain);
  // yazl passes no failure on to the stream that it is reading.
  written.catch((error: Error) => {
    failure = error;
    source?.destroy(error);
  });

  const add: AddEntry = async (entry, bytes, { compress } = { compress: true }) => {
    if (failure) throw failure;
    const tally = new Tally();
    source = Readable.from(tally.through(bytes), { objectMode: false });
    zip.addReadStream(source, entry, { compress, mode: 0o100600 });
    await finished(source);
    return { entry, ...tally.end() };
  };

  try {
    const manifest = await fill(add);
    const { sha256 } = await add(MANIFEST_ENTRY, Buffer.from(JSON.stringify(manifest, null, 2)));
    await add(MANIFEST_CHECKSUM_ENTRY, Buffer.from(sha256));
    zip.end();
    await written;
    await handle.sync().catch(explain);
    await handle.close();
    await rename(partial, file).catch(explain);
    return manifest;
  } catch (error) {
    output.destroy();
    await written.catch(() => {});
    await handle.close();
    await rm(partial, { force: true });
    throw error;
  }
}
