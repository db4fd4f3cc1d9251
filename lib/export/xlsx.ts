// Written here, since the libraries that write workbooks either hold them in memory or ignore a slow reader.
import { Zip, ZipDeflate } from "fflate";
import { escapeForXml, LONGEST_EXCEL_CELL } from "../catalogs/export-marks";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { DAY_MS, EXCEL_EPOCH, FIRST_TRUE_DAY } from "../import/files/xlsx-numbers";
import { type Field, isNumber } from "../resources/field";
import type { Values } from "../schema/row";
import { occurrences, toWallTime } from "../time/wall-time";
import { cellText } from "./cell-text";
import { unambiguous } from "./delimited";
import type { FormatWriter } from "./writer";
import { fixedParts, SHEET_END, SHEET_PATH, sheetStart, STYLES } from "./xlsx-parts";

const EXCEL_DIGITS = 15;

export const tooLongForExcel = (id: unknown): AlmanacError =>
  new AlmanacError(
    "too-large",
    say("Record {id} has a text that is too long for a cell in Excel. Choose another format.", { id: String(id) }),
  );

const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

/** A text cell is never run as a formula, and its format keeps it text when someone edits it. */
function textCell(text: string, style = STYLES.text): string {
  const escaped = escapeForXml(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return `s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}

function dateCell(wallTime: string, style: number): string | undefined {
  const days = (Date.parse(`${wallTime}Z`) - EXCEL_EPOCH) / DAY_MS;
  return days >= FIRST_TRUE_DAY ? `s="${style}"><v>${days}</v>` : undefined;
}

/** Gives nothing for a value that Excel's own types would change, which then stays text. */
function typedCell(field: Field, value: unknown, timeZone: string): string | undefined {
  if (field.type === "boolean") return `t="b"><v>${Number(value)}</v>`;
  if (field.type === "date") return dateCell(`${String(value)}T00:00`, STYLES.date);
  if (field.type === "dateTime" && value instanceof Date) {
    const wallTime = toWallTime(value, timeZone);
    const [first, second] = occurrences(wallTime, timeZone) ?? [];
    return !second && first?.instant.getTime() === value.getTime() ? dateCell(wallTime, STYLES.dateTime) : undefined;
  }
  if (!isNumber(field) || String(value).replace(/\D/g, "").length > EXCEL_DIGITS) return undefined;
  return `s="${field.type === "decimal" && field.scale === 2 ? STYLES.twoPlaces : 0}"><v>${String(value)}</v>`;
}

export function xlsxWriter(fields: readonly Field[], sheetName: string, timeZone: string): FormatWriter {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const sheet = new ZipDeflate(SHEET_PATH, { level: 3 });
  const letters = fields.map((_field, index) => columnLetters(index));
  let line = 0;

  function rowOf(cells: readonly string[]): string {
    line++;
    return `<row r="${line}">${cells.map((cell, at) => cell && `<c r="${letters[at]}${line}" ${cell}</c>`).join("")}</row>`;
  }
  function cellOf(field: Field, row: Values): string {
    const value = row[field.name];
    const text = cellText(field, value);
    // A list of names is not measured beforehand.
    if (text.length > LONGEST_EXCEL_CELL) throw tooLongForExcel(row.id);
    return text && (typedCell(field, value, timeZone) ?? textCell(isNumber(field) ? unambiguous(text) : text));
  }
  function pack(xml: string, isLast = false): Uint8Array {
    sheet.push(Buffer.from(xml), isLast);
    if (isLast) zip.end();
    return Buffer.concat(packed.splice(0));
  }
  return {
    start() {
      for (const [path, xml] of Object.entries(fixedParts(sheetName))) {
        const part = new ZipDeflate(path);
        zip.add(part);
        part.push(Buffer.from(xml), true);
      }
      zip.add(sheet);
      const layout = fields.map((field) => ({
        width: Math.max(field.name.length + 3, isNumber(field) || field.type === "boolean" ? 10 : 22),
        style: isNumber(field) || ["boolean", "date", "dateTime"].includes(field.type) ? 0 : STYLES.text,
      }));
      return pack(sheetStart(layout) + rowOf(fields.map(({ name }) => textCell(name, STYLES.heading))));
    },
    rows: (rows) => pack(rows.map((row) => rowOf(fields.map((field) => cellOf(field, row)))).join("")),
    end: () => pack(SHEET_END, true),
  };
}
