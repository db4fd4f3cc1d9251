import { readSync } from "node:fs";
import { sharedStrings } from "../../../formats/xlsx/strings";
import type { Workbook } from "../../../formats/xlsx/workbook";
import { temporaryFile } from "./import-file";

export interface SharedStrings {
  at: (index: number) => string | undefined;
  close: () => Promise<void>;
}

/** A workbook keeps all its text in one list, which grows with the file. So it goes to disk, and only its offsets stay. */
export async function spoolStrings(workbook: Workbook): Promise<SharedStrings> {
  const file = await temporaryFile();
  const offsets = [0];
  try {
    for await (const texts of sharedStrings(workbook)) {
      for (const text of texts) offsets.push((offsets.at(-1) ?? 0) + Buffer.byteLength(text));
      await file.appendFile(texts.join(""));
    }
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
