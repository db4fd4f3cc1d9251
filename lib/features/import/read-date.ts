import { say } from "../../base/errors/say";
import { occurrences } from "../../base/time/wall-time";
import type { Reading } from "../../formats/tables/read-number";
import { instantSchema } from "../../model/resources/value-schemas";

export type DateOrder = "dmy" | "mdy";

const MONTH_LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt"];
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})日?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/;
const DAY_THEN_NAME =
  /^(?<day>\d{1,2})(?:\.|st|nd|rd|th|er)?[ -](?:de )?(?<month>\p{L}{3,10})\.?,?[ -](?:de )?(?<year>\d{4})$/iu;
const NAME_THEN_DAY = /^(?<month>\p{L}{3,10})\.? (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})$/iu;
const WITH_TIME = /^(.*?),?[ T](\d{1,2}):(\d\d(?::\d\d(?:\.\d+)?)?) ?(?:([AP])M)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

const MONTH_NAMES = MONTH_LANGUAGES.flatMap((language) => {
  const { format } = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
  return Array.from({ length: 12 }, (_, at) => ({ name: format(Date.UTC(2000, at)).toLowerCase(), month: at + 1 }));
});

/** A name may be cut short, as long as it can be only one month. */
export function monthNamed(start: string): number | undefined {
  const months = new Set(
    MONTH_NAMES.filter(({ name }) => name.startsWith(start.toLowerCase())).map(({ month }) => month),
  );
  return months.size === 1 ? [...months][0] : undefined;
}

type Part = string | number | undefined;
const iso = (year: Part, month: Part, day: Part): Reading<string> => ({
  value: `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`,
});

/** The order that a cell shows, since 13 or more can only be a day, or `either` if its value depends on the order. */
export function dateOrderOf(cell: string): DateOrder | "either" | undefined {
  const text = cell.normalize("NFKC");
  const [, first, separator, second] = YEAR_LAST.exec(WITH_TIME.exec(text)?.[1] ?? text) ?? [];
  const [dayIsFirst, dayIsSecond] = [Number(first) > 12, Number(second) > 12];
  if (dayIsFirst !== dayIsSecond) return dayIsFirst ? "dmy" : "mdy";
  // Nobody who writes dates with dots puts the month first.
  return !first || dayIsFirst || separator === "." || Number(first) === Number(second) ? undefined : "either";
}

/** Gives `2027-03-21`. What is no date is passed on, for validation to name. */
export function readDate(cell: string, order: DateOrder | undefined): Reading<string> {
  // Spreadsheets write a date as its midnight.
  const text = cell.normalize("NFKC").replace(/,?[ T](0?0:00(:00(\.0+)?)?(Z|\+00:00)?|12:00(:00)? AM)$/, "");
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return iso(yearFirst[1], yearFirst[2] ?? yearFirst[4], yearFirst[3] ?? yearFirst[5]);

  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  const month = named?.month && monthNamed(named.month);
  if (named && month) return iso(named.year, month, named.day);

  const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (/^\d{1,2}[-/.]\w{1,3}[-/.]\d\d$/.test(text)) return { problem: say("Write the year with four digits.") };
  if (!year) return { value: cell };
  const chosen = order ?? dateOrderOf(text);
  if (chosen === "either") return { problem: say("The day may come first or second.") };
  return chosen === "mdy" ? iso(year, first, second) : iso(year, second, first);
}

/** A time without an offset is read in the site's zone, and a date alone as its midnight there. */
export function readInstant(cell: string, order: DateOrder | undefined, timeZone: string): Reading {
  if (instantSchema.safeParse(cell).success) return { value: cell };
  const [, day = cell, hour = "0", rest = "00", half, offset] = WITH_TIME.exec(cell.normalize("NFKC")) ?? [];
  const date = readDate(day, order);
  if ("problem" in date) return date;
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const wallTime = `${date.value}T${String(hours).padStart(2, "0")}:${rest}`;
  if (offset && /^[ZU]/i.test(offset)) return { value: `${wallTime}Z` };
  if (offset) return { value: `${wallTime}${offset.slice(0, 3)}:${offset.length > 3 ? offset.slice(-2) : "00"}` };
  const found = occurrences(wallTime, timeZone);
  if (!found) return { value: cell };
  const [first, second] = found;
  if (!first) return { problem: say("The clocks skip this time in {timeZone}.", { timeZone }) };
  if (!second) return { value: first.instant };
  const offsets = { timeZone, first: first.offset, second: second.offset };
  return { problem: say("This time happens twice in {timeZone}. Add {first} or {second}.", offsets) };
}
