import { Temporal } from "temporal-polyfill";

export interface Occurrence {
  instant: Date;
  /** Such as `+01:00`. */
  offset: string;
}

/** What a clock on the wall in a zone shows at an instant, as `2027-11-26T09:00:00`. */
export function toWallTime(instant: Date, timeZone: string): string {
  const zoned = Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
  return zoned.toPlainDateTime().toString({ smallestUnit: "second" });
}

/**
 * The instants at which a zone's clocks show a time: usually one, none on the night they go forward, two on the night
 * they go back. `undefined` if the text is no date and time.
 */
export function occurrences(wallTime: string, timeZone: string): Occurrence[] | undefined {
  let plain: Temporal.PlainDateTime;
  try {
    plain = Temporal.PlainDateTime.from(wallTime);
  } catch {
    return undefined;
  }
  const earlier = plain.toZonedDateTime(timeZone, { disambiguation: "earlier" });
  const later = plain.toZonedDateTime(timeZone, { disambiguation: "later" });
  if (!earlier.toPlainDateTime().equals(plain)) return [];
  return (earlier.equals(later) ? [earlier] : [earlier, later]).map((zoned) => ({
    instant: new Date(zoned.epochMilliseconds),
    offset: zoned.offset,
  }));
}
