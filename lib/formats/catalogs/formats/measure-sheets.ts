import { say } from "../../../base/errors/say";
import { MAX_XML_DEPTH } from "../../xliff/limits";
import { type Archive, openArchive } from "../../xlsx/archive";
import { MAX_SHEET_ELEMENTS, MAX_UNZIPPED_BYTES } from "../limits";
import { tooBig, tooDeep, tooLarge } from "../problems";

/** Gives the number of elements in all, or throws as soon as they are too many or too deep. */
function countElements(before: number, xml: Buffer): number {
  const [open, close, slash, ...others] = Buffer.from("<>/?!");
  let [count, depth] = [before, 0];
  for (let at = 0; at < xml.length; at++) {
    const byte = xml[at];
    if (byte === slash && (xml[at - 1] === open || xml[at + 1] === close)) depth = Math.max(0, depth - 1);
    if (byte !== open || xml[at + 1] === slash || others.includes(xml[at + 1] ?? 0)) continue;
    if (++depth > MAX_XML_DEPTH) throw tooDeep(undefined, MAX_XML_DEPTH);
    if (++count > MAX_SHEET_ELEMENTS)
      throw tooLarge(say("The file has more than {limit} elements. Split it.", { limit: MAX_SHEET_ELEMENTS }));
  }
  return count;
}

/** Opens a spreadsheet whose XML is within the limits. No other file in it can be read. */
export async function openMeasured(bytes: Buffer): Promise<Archive> {
  const archive = await openArchive(bytes, /\.(xml|rels)$/);
  let [bytesInAll, elements] = [0, 0];
  for (const [path, size] of archive.sizes) {
    if ((bytesInAll += size) > MAX_UNZIPPED_BYTES) throw tooBig(MAX_UNZIPPED_BYTES);
    const pieces: Buffer[] = [];
    for await (const text of archive.texts(path)) pieces.push(Buffer.from(text));
    elements = countElements(elements, Buffer.concat(pieces));
  }
  return archive;
}
