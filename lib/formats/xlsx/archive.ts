import type { FileHandle } from "node:fs/promises";
import { SaxesParser } from "saxes";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";

const MAX_PART_BYTES = 2 ** 30;
const LONGEST_TEXT = 5_000_000;

export interface XmlReader {
  open?: (tag: string, attributes: Partial<Record<string, string>>) => void;
  text?: (text: string) => void;
  close?: (tag: string) => void;
}

export interface Archive {
  /** One of its files, in pieces. */
  texts: (path: string) => AsyncGenerator<string>;
  /** Parses one of its XML files, and pauses after each piece. Names come without their prefixes. */
  pieces: (path: string, reader: XmlReader) => AsyncGenerator<void>;
  read: (path: string, reader: XmlReader) => Promise<void>;
  has: (path: string) => boolean;
  /** What each file unzips to, at most. */
  sizes: Map<string, number>;
}

export function unreadableWorkbook(cause: unknown): AlmanacError {
  if (isAlmanacError(cause)) return cause;
  const values = { cause: cause instanceof Error ? cause.message : String(cause) };
  return new AlmanacError(
    "invalid",
    say("This is not a readable XLSX workbook ({cause}). Save it as XLSX or CSV.", values),
  );
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

async function listEntries(file: Buffer | FileHandle): Promise<{ zip: ZipFile; entries: Map<string, Entry> }> {
  const zip = await (Buffer.isBuffer(file)
    ? yauzl.fromBufferPromise(file)
    : yauzl.fromFdPromise(file.fd, { autoClose: false }));
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  return { zip, entries };
}

/** With `wanted`, it has only the files whose paths match. */
export async function openArchive(file: Buffer | FileHandle, wanted?: RegExp): Promise<Archive> {
  const { zip, entries } = await listEntries(file).catch((error: unknown) => Promise.reject(unreadableWorkbook(error)));
  for (const path of entries.keys()) if (wanted?.test(path) === false) entries.delete(path);

  const tooLarge = (path: string): AlmanacError => unreadableWorkbook(say("{path} is too large", { path }));

  async function* texts(path: string): AsyncGenerator<string> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw unreadableWorkbook(say("{path} is missing", { path }));
    // yauzl holds an entry to the size that it declares.
    if (entry.uncompressedSize > MAX_PART_BYTES) throw tooLarge(path);
    try {
      const stream: AsyncIterable<Buffer> = await zip.openReadStreamPromise(entry);
      const decoder = new TextDecoder();
      for await (const chunk of stream) yield decoder.decode(chunk, { stream: true });
    } catch (error) {
      throw unreadableWorkbook(error);
    }
  }

  async function* pieces(path: string, reader: XmlReader): AsyncGenerator<void> {
    const parser = new SaxesParser();
    let sinceTag = 0;
    parser.on("opentag", ({ name, attributes }) => {
      sinceTag = 0;
      reader.open?.(localName(name), attributes);
    });
    parser.on("text", (text) => reader.text?.(text));
    parser.on("cdata", (text) => reader.text?.(text));
    parser.on("closetag", ({ name }) => reader.close?.(localName(name)));
    try {
      for await (const text of texts(path)) {
        if ((sinceTag += text.length) > LONGEST_TEXT) throw tooLarge(path);
        parser.write(text);
        yield;
      }
      parser.close();
    } catch (error) {
      throw unreadableWorkbook(error);
    }
  }

  async function read(path: string, reader: XmlReader): Promise<void> {
    const parsing = pieces(path, reader);
    while (!(await parsing.next()).done);
  }
  const sizes = new Map([...entries].map(([path, entry]) => [path, entry.uncompressedSize]));
  return { texts, pieces, read, sizes, has: (path) => entries.has(path.toLowerCase()) };
}
