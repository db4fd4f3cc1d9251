import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { occurrences, toWallTime } from "../../base/time/wall-time";
import { LONGEST_EXCEL_CELL } from "../../formats/xlsx/cell-text";
import { DAY_MS, EXCEL_EPOCH, FIRST_TRUE_DAY } from "../../formats/xlsx/numbers";
import { STYLES } from "../../formats/xlsx/parts";
import { sheetWriter, textCell } from "../../formats/xlsx/write-sheet";
import { type Field, isNumber } from "../../model/resources/field";
import type { Values } from "../../schema/row";
import { cellText } from "./cell-text";
import { unambiguous } from "./delimited";
import type { FormatWriter } from "./writer";

const EXCEL_DIGITS = 15;

export const tooLongForExcel = (id: unknown): AlmanacError =>
  new AlmanacError(
    "too-large",
    say("Record {id} has a text that is too long for a cell in Excel. Choose another format.", { id: String(id) }),
  );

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
  function cellOf(field: Field, row: Values): string {
    const value = row[field.name];
    const text = cellText(field, value);
    // A list of names is not measured beforehand.
    if (text.length > LONGEST_EXCEL_CELL) throw tooLongForExcel(row.id);
    return text && (typedCell(field, value, timeZone) ?? textCell(isNumber(field) ? unambiguous(text) : text));
  }
  const layout = fields.map((field) => ({
    width: Math.max(field.name.length + 3, isNumber(field) || field.type === "boolean" ? 10 : 22),
    style: isNumber(field) || ["boolean", "date", "dateTime"].includes(field.type) ? 0 : STYLES.text,
  }));
  const sheet = sheetWriter(sheetName, layout);
  return {
    start: () => sheet.start(fields.map(({ name }) => name)),
    rows: (rows) => sheet.rows(rows.map((row) => fields.map((field) => cellOf(field, row)))),
    end: sheet.end,
  };
}
