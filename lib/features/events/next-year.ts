import { Temporal } from "temporal-polyfill";
import type { EventValues } from "./event";

/** The same event a year on, by the zone's clocks. Kept on its weekdays, it moves by 52 weeks. */
export function nextYear(event: EventValues, timeZone: string, keep: "dates" | "weekdays" = "dates"): EventValues {
  const zoned = (instant: Date): Temporal.ZonedDateTime =>
    Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
  const move = (instant: Date | null): Date | null =>
    instant && new Date(zoned(instant).add(keep === "dates" ? { years: 1 } : { weeks: 52 }).epochMilliseconds);
  const { scheduledStartAt: start, scheduledEndAt: end } = event;
  const scheduledStartAt = move(start);
  let scheduledEndAt = move(end);
  // An hour that is skipped or repeated, or a missing 29 February, can bring the end to the start or before it.
  if (start && end && scheduledStartAt && scheduledEndAt && scheduledEndAt <= scheduledStartAt)
    scheduledEndAt = new Date(scheduledStartAt.getTime() + end.getTime() - start.getTime());

  const counted = event.name.replace(/(?<!\d)20\d\d(?!\d)/g, (year) => String(Number(year) + 1));
  const anchor = scheduledStartAt ?? scheduledEndAt;
  const suffix = counted === event.name ? ` ${anchor ? zoned(anchor).year : 2}` : "";
  return { name: counted.slice(0, 80 - suffix.length).toWellFormed() + suffix, scheduledStartAt, scheduledEndAt };
}
