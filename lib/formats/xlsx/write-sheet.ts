// Written here, since the libraries that write workbooks either hold them in memory or ignore a slow reader.
import { Zip, ZipDeflate } from "fflate";
import { escapeForXml } from "./cell-text";
import { fixedParts, SHEET_END, SHEET_PATH, sheetStart, STYLES } from "./parts";

/** Each step gives the next bytes of the file. */
interface SheetWriter {
  start: (headings: readonly string[]) => Uint8Array;
  /** A cell is its XML from the attributes on, as `textCell` gives it, or empty. */
  rows: (rows: readonly string[][]) => Uint8Array;
  end: () => Uint8Array;
}

const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

/** A text cell is never run as a formula, and its format keeps it text when someone edits it. */
export function textCell(text: string, style = STYLES.text): string {
  const escaped = escapeForXml(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return `s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}

export function sheetWriter(sheetName: string, layout: readonly { width: number; style: number }[]): SheetWriter {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const sheet = new ZipDeflate(SHEET_PATH, { level: 3 });
  const letters = layout.map((_column, index) => columnLetters(index));
  let line = 0;

  function rowOf(cells: readonly string[]): string {
    line++;
    return `<row r="${line}">${cells.map((cell, at) => cell && `<c r="${letters[at]}${line}" ${cell}</c>`).join("")}</row>`;
  }
  function pack(xml: string, isLast = false): Uint8Array {
    sheet.push(Buffer.from(xml), isLast);
    if (isLast) zip.end();
    return Buffer.concat(packed.splice(0));
  }
  return {
    start(headings) {
      for (const [path, xml] of Object.entries(fixedParts(sheetName))) {
        const part = new ZipDeflate(path);
        zip.add(part);
        part.push(Buffer.from(xml), true);
      }
      zip.add(sheet);
      return pack(sheetStart(layout) + rowOf(headings.map((name) => textCell(name, STYLES.heading))));
    },
    rows: (rows) => pack(rows.map(rowOf).join("")),
    end: () => pack(SHEET_END, true),
  };
}
