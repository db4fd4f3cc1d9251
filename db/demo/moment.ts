import type { Context } from "almanac-cms";
import { Temporal } from "temporal-polyfill";

/** A round hour in the site's zone, some days from today, so the demo is current whenever it is first started. */
export interface Moment {
  days: number;
  hour: number;
}

export function instantOf(context: Context, { days, hour }: Moment): Date {
  const { timeZone } = context.config;
  const today = Temporal.Instant.fromEpochMilliseconds(context.now().getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate();
  return new Date(today.add({ days }).toZonedDateTime({ timeZone, plainTime: { hour } }).epochMilliseconds);
}
