import { type CellKind, plainNumber } from "./file-table";
import type { Archive } from "./xlsx-archive";

/** How a number is shown, as far as that changes what it means: as a date, or padded as in `00000` and `000-0000`. */
export type NumberFormat = "date" | { digits: string } | undefined;

export const DAY_MS = 86_400_000;
/** Day 0 of a workbook. It holds from March 1900, since Excel takes 1900 for a leap year. */
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
export const FIRST_TRUE_DAY = 61;
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;

const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

function formatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? "date" : undefined;
  const [positive = ""] = code.replace(/\[[^\]]*\]/g, "").split(";");
  if (/[ymdh]/i.test(positive.replace(/"[^"]*"|[\\_*].|General|Standard/gi, ""))) return "date";
  const digits = positive.replace(/["\\]/g, "");
  return /^0[0 -]*0$/.test(digits) ? { digits } : undefined;
}

/** The format of each cell style. */
export async function readFormats(archive: Archive, path: string | undefined): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let isInCellStyles = false;
  if (!path) return formats;
  await archive.read(path, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (tag === "cellXfs") isInCellStyles = true;
      if (tag === "xf" && isInCellStyles) formats.push(formatOf(Number(numFmtId), codes.get(Number(numFmtId))));
    },
    close: (tag) => void (isInCellStyles &&= tag !== "cellXfs"),
  });
  return formats;
}

function padded(text: string, pattern: string): string {
  const places = pattern.replace(/[^0]/g, "").length;
  const digits = [...text.padStart(places, "0")];
  return digits.splice(0, digits.length - places).join("") + pattern.replace(/0/g, () => digits.shift() ?? "");
}

export function numberCell(stored: string, format: NumberFormat, countsFrom1904: boolean): [string, CellKind?] {
  const value = Number(stored);
  if (!Number.isFinite(value)) return [stored, "error"];
  if (format === "date" && value >= (countsFrom1904 ? 0 : 1) && value <= LAST_DAY) {
    const days = value + (countsFrom1904 ? DAYS_TO_1904 : value < FIRST_TRUE_DAY - 1 ? 1 : 0);
    const wallTime = new Date(EXCEL_EPOCH + Math.round(days * DAY_MS)).toISOString();
    return [wallTime.replace(/(T00:00:00)?\.000Z$|Z$/, "")];
  }
  // Excel shows 15 digits. Beyond them is the noise of binary fractions, as in 19.989999999999998.
  const text = plainNumber(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  return [typeof format === "object" && /^\d+$/.test(text) ? padded(text, format.digits) : text, "number"];
}
