import { occurrences, toWallTime } from "./wall-time";

/** A date and a time as someone has typed them. Which instant they mean depends on the zone that is chosen. */
export interface WallEntry {
  date: string;
  time: string;
  /** Says which is meant of a time that happens twice. */
  offset?: string;
}

/** What a date-and-time input holds: an instant that was stored, or what has been typed over it. */
export type InstantEntry = Date | null | WallEntry;

export type Resolution =
  | { instant: Date | null; problem?: undefined }
  | { instant?: undefined; problem: "no-date" | "bad-time" | "skipped" | "repeated" };

/** Stands for a date that is only partly typed, which a browser reports as empty. */
export const INCOMPLETE_DATE = "incomplete";

export function toWallEntry(entry: InstantEntry, timeZone: string): WallEntry {
  if (entry === null) return { date: "", time: "" };
  if (!(entry instanceof Date)) return entry;
  const wallTime = toWallTime(entry, timeZone);
  const [date = "", time = ""] = wallTime.split("T");
  const same = occurrences(wallTime, timeZone) ?? [];
  const own = same.findLast(({ instant }) => instant <= entry);
  return { date, time: time.replace(/:00$/, ""), offset: same.length > 1 ? own?.offset : undefined };
}

/** Reads `9`, `9:30`, `0930`, `21.30`, `9:30:15` and `9:30 pm` as `HH:MM:SS`. No time is midnight. */
export function readTime(text: string): string | undefined {
  const match = /^(\d{1,2})(?:[:.]?(\d\d)(?:[:.](\d\d))?)? ?(?:([ap])\.?m?\.?)?$/i.exec(
    text.normalize("NFKC").trim() || "0",
  );
  if (!match) return undefined;
  const [, typedHour, minute = "00", second = "00", half] = match;
  if (half && (Number(typedHour) < 1 || Number(typedHour) > 12)) return undefined;
  const hour = half ? (Number(typedHour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(typedHour);
  if (hour > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  return `${String(hour).padStart(2, "0")}:${minute}:${second}`;
}

/** The offsets to choose from if the entry's time happens twice in the zone; else none. */
export function repeatedOffsets({ date, time }: WallEntry, timeZone: string): string[] {
  const found = occurrences(`${date}T${readTime(time)}`, timeZone) ?? [];
  return found.length > 1 ? found.map(({ offset }) => offset) : [];
}

export function resolveEntry(entry: InstantEntry, timeZone: string): Resolution {
  if (entry === null || entry instanceof Date) return { instant: entry };
  if (!entry.date && !entry.time.trim()) return { instant: null };
  const time = readTime(entry.time);
  if (!time) return { problem: "bad-time" };
  const found = /^[1-9]\d{3}-/.test(entry.date) ? occurrences(`${entry.date}T${time}`, timeZone) : undefined;
  if (!found) return { problem: "no-date" };
  if (found.length === 0) return { problem: "skipped" };
  const chosen = found.length === 1 ? found[0] : found.find(({ offset }) => offset === entry.offset);
  return chosen ? { instant: chosen.instant } : { problem: "repeated" };
}
