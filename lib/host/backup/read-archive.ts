import { open } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import {
  FORMAT,
  FORMAT_VERSION,
  type ListedEntry,
  type Manifest,
  MANIFEST_CHECKSUM_ENTRY,
  MANIFEST_ENTRY,
  manifestSchema,
} from "./manifest";
import { Tally } from "./tally";

export interface Archive {
  file: string;
  manifest: Manifest;
  /** Throws at the end if the bytes are not those that were written. */
  read(listed: ListedEntry): AsyncIterable<Uint8Array>;
  close(): void;
}

/** Room for about a million uploads. */
const MAX_MANIFEST_BYTES = 256 * 1024 * 1024;
const ZIP_SIGNATURE = "PK\x03\x04";

const refusal = (file: string, problem: string): AlmanacError => new AlmanacError("invalid", `${file} ${problem}.`);
const damaged = (file: string, how: string): AlmanacError => refusal(file, `is damaged: ${how}`);
const foreign = (file: string, why: string): AlmanacError => refusal(file, `is not an Almanac backup: ${why}`);

async function openZip(file: string): Promise<ZipFile> {
  const head = Buffer.alloc(ZIP_SIGNATURE.length);
  try {
    const handle = await open(file);
    await handle.read(head).finally(() => handle.close());
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw refusal(file, "does not exist");
    throw errorCode(error) === "EISDIR" ? foreign(file, "it is a folder") : error;
  }
  if (head.toString("latin1") !== ZIP_SIGNATURE) throw foreign(file, "it is no zip file");
  return yauzl.openPromise(file, { autoClose: false, strictFileNames: true }).catch(() => {
    throw refusal(file, "is cut short: its end is missing. Copy it again");
  });
}

async function listEntries(file: string, zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  } catch (error) {
    const { message } = error as Error;
    const unsafeName = /^(?:absolute path|invalid relative path|invalid characters in fileName): (.*)/s.exec(
      message,
    )?.[1];
    if (unsafeName) throw refusal(file, `has an entry with the unsafe name ${JSON.stringify(unsafeName)}`);
    throw damaged(file, `its list of entries cannot be read (${message})`);
  }
  return entries;
}

function parseJson(text: Buffer): Partial<Record<string, unknown>> | null {
  try {
    return JSON.parse(text.toString()) as Record<string, unknown> | null;
  } catch {
    return null;
  }
}

/** A later format may differ in anything else, so its version is looked at first. */
function parseManifest(file: string, text: Buffer, checksum: string | undefined): Manifest {
  const json = parseJson(text);
  if (json?.format !== FORMAT && !checksum) throw foreign(file, `its ${MANIFEST_ENTRY} is another program's`);
  if (Number(json?.formatVersion) > FORMAT_VERSION)
    throw refusal(
      file,
      `was made by a newer release of Almanac: it has format ${String(json?.formatVersion)}, and this release reads up to ${FORMAT_VERSION}. Upgrade, then restore it`,
    );
  if (new Tally().add(text).end().sha256 !== checksum)
    throw damaged(file, `${MANIFEST_ENTRY} does not match its checksum`);
  const { data, error } = manifestSchema.safeParse(json);
  if (data) return data;
  throw damaged(file, `${MANIFEST_ENTRY} has a bad value at "${error.issues[0]?.path.join(".")}"`);
}

async function checkedArchive(file: string, zip: ZipFile): Promise<Archive> {
  const entries = await listEntries(file, zip);

  async function* bytesOf(name: string, maxBytes: number): AsyncGenerator<Uint8Array> {
    const entry = entries.get(name);
    if (!entry) throw damaged(file, `${name} is missing`);
    // yauzl holds an entry to the size that it declares.
    if (entry.uncompressedSize > maxBytes) throw damaged(file, `${name} is too large`);
    try {
      yield* (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>;
    } catch (error) {
      throw damaged(file, `${name} cannot be read (${(error as Error).message})`);
    }
  }

  async function* read({ entry, bytes, sha256 }: ListedEntry): AsyncGenerator<Uint8Array> {
    const tally = new Tally();
    yield* tally.through(bytesOf(entry, bytes));
    if (tally.end().sha256 !== sha256) throw damaged(file, `${entry} does not match its checksum`);
  }

  if (!entries.has(MANIFEST_ENTRY)) throw foreign(file, `it has no ${MANIFEST_ENTRY}`);
  const whole = (name: string): Promise<Buffer> => buffer(bytesOf(name, MAX_MANIFEST_BYTES));
  const checksum = entries.has(MANIFEST_CHECKSUM_ENTRY) ? String(await whole(MANIFEST_CHECKSUM_ENTRY)) : undefined;
  const manifest = parseManifest(file, await whole(MANIFEST_ENTRY), checksum);
  for (const listed of [...manifest.tables, ...manifest.uploads]) {
    const chunks = read(listed);
    while (!(await chunks.next()).done);
  }
  return { file, manifest, read, close: () => zip.close() };
}

/** Reads the whole file once, and refuses it unless all that its manifest lists is there and intact. */
export async function openArchive(file: string): Promise<Archive> {
  const zip = await openZip(file);
  return checkedArchive(file, zip).catch((error: unknown) => {
    zip.close();
    throw error;
  });
}
