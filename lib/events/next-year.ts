import { Temporal } from "temporal-polyfill";
import type { EventValues } from "./event";

/** The same event a year on, by the zone's clocks. Kept on its weekdays, it moves by 52 weeks. */
export function nextYear(event: EventValues, timeZone: string, keep: "dates" | "weekdays" = "dates"): EventValues {
  const zoned = (instant: Date): Temporal.ZonedDateTime =>
    Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
  const move = (instant: Date | null): Date | null =>
    instant && new Date(zoned(instant).add(keep === "dates" ? { years: 1 } : { weeks: 52 }).epochMilliseconds);
  const [scheduledStartAt, scheduledEndAt] = [move(event.scheduledStartAt), move(event.scheduledEndAt)];

  const counted = event.name.replace(/(?<!\d)20\d\d(?!\d)/g, (year) => String(Number(year) + 1));
  const anchor = scheduledStartAt ?? scheduledEndAt;
  const suffix = counted === event.name ? ` ${anchor ? zoned(anchor).year : 2}` : "";
  return { name: counted.slice(0, 80 - suffix.length).toWellFormed() + suffix, scheduledStartAt, scheduledEndAt };
}
