import { readSync } from "node:fs";
import { temporaryFile } from "./import-file";
import type { Archive, XmlReader } from "./xlsx-archive";

export interface SharedStrings {
  at: (index: number) => string | undefined;
  close: () => Promise<void>;
}

/** Gathers the text of a string or a cell, without the phonetic guides that Japanese Excel adds. */
export function textGatherer(): Required<XmlReader> & { take: () => string | undefined } {
  let gathered: string | undefined;
  let [isInText, isInGuide] = [false, false];
  const enter = (tag: string, isOpen: boolean): void => {
    if (tag === "rPh") isInGuide = isOpen;
    isInText = isOpen && !isInGuide && (tag === "t" || tag === "v");
    if (isInText) gathered ??= "";
  };
  return {
    open: (tag) => enter(tag, true),
    close: (tag) => enter(tag, false),
    text: (text) => void (isInText && (gathered += text)),
    take() {
      const text = gathered;
      gathered = undefined;
      return text;
    },
  };
}

/** A workbook keeps all its text in one list, which grows with the file. So it goes to disk, and only its offsets stay. */
export async function spoolStrings(archive: Archive, path: string | undefined): Promise<SharedStrings> {
  const file = await temporaryFile();
  const offsets = [0];
  const waiting: string[] = [];
  const gatherer = textGatherer();
  function close(tag: string): void {
    gatherer.close(tag);
    if (tag !== "si") return;
    const text = gatherer.take() ?? "";
    waiting.push(text);
    offsets.push((offsets.at(-1) ?? 0) + Buffer.byteLength(text));
  }
  try {
    const parsing = path && archive.pieces(path, { ...gatherer, close });
    while (parsing && !(await parsing.next()).done) await file.appendFile(waiting.splice(0).join(""));
  } catch (error) {
    await file.close();
    throw error;
  }
  return {
    at(index) {
      const [start, end] = [offsets[index], offsets[index + 1]];
      if (start === undefined || end === undefined) return undefined;
      const bytes = Buffer.allocUnsafe(end - start);
      readSync(file.fd, bytes, 0, bytes.length, start);
      return bytes.toString();
    },
    close: () => file.close(),
  };
}
