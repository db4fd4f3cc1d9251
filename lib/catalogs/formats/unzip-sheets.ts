import { Unzip, UnzipInflate } from "fflate";
import { say } from "../../errors/say";
import { MAX_XML_DEPTH } from "../../xliff/limits";
import { MAX_CELLS, MAX_SHEET_ELEMENTS, MAX_UNZIPPED_BYTES } from "../limits";
import { invalidAt, tooBig, tooManyCells } from "../problems";

/** A piece this small unpacks to 16 MiB at most. */
const PIECE_BYTES = 16 * 1024;

export const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** The reader fills in every cell up to the farthest one, however small the file. */
function cellsSpannedBy(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [tag, letters = "", row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br\s*=\s*["']([^"'\d<>]*)([^"'<>]*)["'][^<>]*>/g,
  )) {
    const isBlank = tag.endsWith("/>");
    // Formatting often reaches to the last row or column, with nothing in it.
    if (isBlank && Number(row) <= MAX_CELLS) continue;
    rows = Math.max(rows, Number(row) || 0);
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** Gives the number of elements in all, or throws as soon as they are too many or too deep. */
function countElements(before: number, xml: Buffer): number {
  const [open, close, slash, ...others] = Buffer.from("<>/?!");
  let [count, depth] = [before, 0];
  for (let at = 0; at < xml.length; at++) {
    const byte = xml[at];
    if (byte === slash && (xml[at - 1] === open || xml[at + 1] === close)) depth = Math.max(0, depth - 1);
    if (byte !== open || xml[at + 1] === slash || others.includes(xml[at + 1] ?? 0)) continue;
    if (++depth > MAX_XML_DEPTH)
      throw invalidAt(
        undefined,
        say("This is nested more than {limit} levels deep.", { limit: MAX_XML_DEPTH }),
        "too-large",
      );
    if (++count > MAX_SHEET_ELEMENTS)
      throw invalidAt(
        undefined,
        say("The file has more than {limit} elements. Split it.", { limit: MAX_SHEET_ELEMENTS }),
        "too-large",
      );
  }
  return count;
}

/** A spreadsheet's XML files by path. It counts what comes out, since the sizes that an archive declares may be false. */
export function unzipSheets(bytes: Uint8Array): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let size = 0;
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if ((size += piece.length) > MAX_UNZIPPED_BYTES) throw tooBig(MAX_UNZIPPED_BYTES);
      pieces.push(piece);
      if (isLast) files.set(file.name, Buffer.concat(pieces));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);

  [...files.values()].reduce(countElements, 0);
  if ([...files.values()].reduce((sum, xml) => sum + cellsSpannedBy(xml.toString()), 0) > MAX_CELLS)
    throw tooManyCells();
  return files;
}
