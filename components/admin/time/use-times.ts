import { useLocale, useNow, useTimeZone } from "next-intl";
import { use } from "react";
import { dateFormat } from "@/lib/base/locale/formatters";
import { isHeld } from "@/lib/model/publishing/held";
import type { PublishingState } from "@/lib/schema/row";
import { useText } from "../../ui/use-text";
import { ZoneIsNamed } from "./zone-is-named";

export interface Times {
  /** With its weekday; with its year and its seconds only where they say something. */
  instant: (value: Date | number) => string;
  /** That of an event on each market's clock has no zone. */
  window: (row: Pick<PublishingState, "scheduledStartAt" | "scheduledEndAt"> & { localTime?: boolean }) => string;
  /** A date without a time, which is the same day in every zone. */
  day: (value: string, options?: { hasWeekday?: boolean }) => string;
}

/** Writes times in a zone, by default the site's. They name it, unless the screen's header or `namesZone` says not to. */
export function useTimes(zone?: string, options: { namesZone?: boolean } = {}): Times {
  const t = useText();
  const language = useLocale();
  const now = useNow();
  const siteZone = useTimeZone();
  const isInHeader = use(ZoneIsNamed) && (zone ?? siteZone) === siteZone;
  const { namesZone = !isInHeader } = options;
  const write = (value: Date | number, parts: Intl.DateTimeFormatOptions): string =>
    Number.isNaN(Number(value))
      ? ""
      : dateFormat(language, { timeZone: zone ?? siteZone, calendar: "gregory", ...parts }).format(value);
  const yearOf = (value: Date | number): string => write(value, { year: "numeric" });

  const written = (value: Date | number, hasZone: boolean): string =>
    write(value, {
      year: yearOf(value) === yearOf(now) ? undefined : "numeric",
      weekday: "short",
      month: "short",
      day: "numeric",
      hour: "2-digit",
      minute: "2-digit",
      second: new Date(value).getUTCSeconds() === 0 ? undefined : "2-digit",
      hourCycle: "h23",
      timeZoneName: hasZone ? "short" : undefined,
    });

  function stretch(row: PublishingState, hasZone: boolean): string {
    const [start, end] = [row.scheduledStartAt, row.scheduledEndAt].map((edge) => edge && written(edge, hasZone));
    if (start && end) return t("{start} to {end}", { start, end });
    if (start) return t("From {start}", { start });
    return end ? t("Until {end}", { end }) : t("No dates");
  }

  return {
    instant: (value) => written(value, namesZone),
    window: (row) => {
      if (isHeld(row)) return t("Held back");
      const isLocal = row.localTime && (row.scheduledStartAt ?? row.scheduledEndAt);
      return isLocal ? t("{window}, on each market’s clock", { window: stretch(row, false) }) : stretch(row, namesZone);
    },
    day: (value, { hasWeekday } = {}) =>
      write(new Date(value), { dateStyle: hasWeekday ? "full" : "medium", timeZone: "UTC" }),
  };
}
