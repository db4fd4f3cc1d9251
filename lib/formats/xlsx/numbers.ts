import type { Archive } from "./archive";

/** How a number is shown, as far as that changes what it means. */
export type NumberFormat =
  | { type: "date"; isIso?: boolean }
  /** As in `00000` and `000-0000`. */
  | { type: "padded"; pattern: string }
  | { type: "fixed" | "percent"; places: number }
  | { type: "scientific" }
  | undefined;

interface Cell {
  text: string;
  kind?: "number" | "date" | "error";
  shown?: string;
}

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

/** The other built-in formats that matter, without their signs and separators. */
const BUILT_IN_CODES = new Map<number, string>([
  ...[1, 3, 5, 6, 37, 38, 41, 42].map((id) => [id, "0"] as const),
  ...[2, 4, 7, 8, 39, 40, 43, 44].map((id) => [id, "0.00"] as const),
  ...([
    [9, "0%"],
    [10, "0.00%"],
    [11, "0.00E+00"],
    [48, "0.0E+0"],
  ] as const),
]);

function formatOf(id: number, code = BUILT_IN_CODES.get(id)): NumberFormat {
  if (code === undefined)
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? { type: "date" } : undefined;
  const [positive = ""] = code.replace(/\[[^\]]*\]/g, "").split(";");
  const bare = positive.replace(/"[^"]*"|[\\_*].|General|Standard/gi, "");
  const pattern = positive.replace(/["\\]/g, "");
  if (/[ymdh]/i.test(bare)) return { type: "date", isIso: /^yyyy-mm-dd/i.test(pattern) };
  if (/^0[0 -]*0$/.test(pattern)) return { type: "padded", pattern };
  if (/E[+-]/i.test(bare)) return { type: "scientific" };
  // Not a fraction, and no comma at the end, which would count in thousands.
  const fixed = /^[^0#?/]*[#,0]*[#0](?:\.([0#]{0,20}))?[^0#?/,]*$/.exec(bare);
  return fixed ? { type: bare.includes("%") ? "percent" : "fixed", places: fixed[1]?.length ?? 0 } : undefined;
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

/** Given digits, `Intl` rounds in decimal and halves away from zero, as a spreadsheet does. */
const rounders: Intl.NumberFormat[] = [];

function rounded(digits: string, places: number): string {
  const options = { useGrouping: false, minimumFractionDigits: places, maximumFractionDigits: places };
  return (rounders[places] ??= new Intl.NumberFormat("en-US", options)).format(digits as unknown as number);
}

/** Digits without an exponent. */
export function plainNumber(value: number): string {
  const text = String(value);
  return text.includes("e")
    ? value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 17 })
    : text;
}

/** Excel shows 15 digits. Beyond them is the noise of binary fractions, as in 19.989999999999998. */
const digitsOf = (value: number): string =>
  plainNumber(Number.isInteger(value) ? value : Number(value.toPrecision(15)));

export function numberCell(stored: string, format: NumberFormat, countsFrom1904: boolean): Cell {
  const value = Number(stored);
  if (!Number.isFinite(value)) return { text: stored, kind: "error" };
  const text = digitsOf(value);
  switch (format?.type) {
    case "date": {
      if (value < 0 || value > LAST_DAY) break;
      if (value < 1 && !countsFrom1904) return { text, kind: "date" };
      const days = value + (countsFrom1904 ? DAYS_TO_1904 : value < FIRST_TRUE_DAY - 1 ? 1 : 0);
      const wallTime = new Date(EXCEL_EPOCH + Math.round(days * DAY_MS)).toISOString();
      return { text: wallTime.replace(/(T00:00:00)?\.000Z$|Z$/, ""), kind: format.isIso ? undefined : "date" };
    }
    case "padded":
      return { text: /^\d+$/.test(text) ? padded(text, format.pattern) : text, kind: "number" };
    case "scientific":
      // A cell gets this format when `9.78E+12` is opened from CSV, and the lost digits become zeros.
      if (/^\d{1,6}0{5,}$/.test(text))
        return {
          text: value
            .toExponential()
            .toUpperCase()
            .replace(/\+(\d)$/, "+0$1"),
        };
      break;
    case "fixed":
      return { text, kind: "number", shown: Number.isInteger(value) ? undefined : rounded(text, format.places) };
    case "percent":
      return { text, kind: "number", shown: `${rounded(digitsOf(value * 100), format.places)}%` };
  }
  return { text, kind: "number" };
}
