import { instantSchema } from "../resources/value-schemas";
import { occurrences } from "../time/wall-time";
import type { Reading } from "./read-number";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/;
const DAY_THEN_NAME = /^(?<day>\d{1,2})\.?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2}),? (?<year>\d{4})$/i;
const WITH_TIME = /^(.*?)[ T](\d{1,2}):(\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?$/;

type Part = string | number | undefined;
const iso = (year: Part, month: Part, day: Part): Reading<string> => ({
  value: `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`,
});

/** The order that a column's cells show: a 13 or more can only be a day. */
export function dateOrderOf(cells: readonly string[]): DateOrder | undefined {
  const dates = cells.map((cell) => YEAR_LAST.exec(WITH_TIME.exec(cell)?.[1] ?? cell));
  const dayFirst = dates.some((date) => Number(date?.[1]) > 12);
  const daySecond = dates.some((date) => Number(date?.[3]) > 12);
  return dayFirst === daySecond ? undefined : dayFirst ? "dmy" : "mdy";
}

/** Gives `2027-03-21`. What is no date is passed on, for validation to name. */
export function readDate(cell: string, order: DateOrder | undefined): Reading<string> {
  // Spreadsheets write a date as its midnight.
  const text = cell.replace(/[ T]0?0:00(:00(\.0+)?)?Z?$/, "");
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return iso(yearFirst[1], yearFirst[2], yearFirst[3]);

  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  const month = MONTHS.findIndex((name) => named?.month && name.startsWith(named.month.toLowerCase())) + 1;
  if (named && month) return iso(named.year, month, named.day);

  const [, first, separator, second, year] = YEAR_LAST.exec(text) ?? [];
  if (!year) return { value: cell };
  // Nobody who writes dates with dots puts the month first.
  const chosen = order ?? (separator === "." || Number(first) === Number(second) ? "dmy" : undefined);
  if (!chosen)
    return { problem: "The day may come first or second. Say which with --date-order dmy or --date-order mdy." };
  return chosen === "dmy" ? iso(year, second, first) : iso(year, first, second);
}

/** A time without an offset is read in the site's zone, and a date alone as its midnight there. */
export function readInstant(cell: string, order: DateOrder | undefined, timeZone: string): Reading {
  if (instantSchema.safeParse(cell).success) return { value: cell };
  const [, day = cell, hour = "00", rest = "00", offset] = WITH_TIME.exec(cell) ?? [];
  const date = readDate(day, order);
  if ("problem" in date) return date;
  const wallTime = `${date.value}T${hour.padStart(2, "0")}:${rest}`;
  if (offset) return { value: wallTime + offset };
  const found = occurrences(wallTime, timeZone);
  if (!found) return { value: cell };
  if (found.length === 1) return { value: found[0]?.instant };
  const offsets = found.map((occurrence) => occurrence.offset).join(" or ");
  return {
    problem: offsets
      ? `This time happens twice in ${timeZone}. Add ${offsets}.`
      : `The clocks skip this time in ${timeZone}.`,
  };
}
