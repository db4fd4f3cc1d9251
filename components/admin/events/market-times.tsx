"use client";
import type { ReactNode } from "react";
import type { EventValues } from "@/lib/features/events/event";
import { sameWallTime } from "@/lib/model/publishing/market-clock";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";

export type Timing = Omit<EventValues, "name">;

/** An event's start and end as the clocks of one market show them. */
export function MarketWindow({ timing, zone }: { timing: Timing; zone: string }): ReactNode {
  const { timeZone } = useSite();
  const [scheduledStartAt, scheduledEndAt] = [timing.scheduledStartAt, timing.scheduledEndAt].map((edge) =>
    edge && timing.localTime ? new Date(sameWallTime(edge, timeZone, zone) as string) : edge,
  );
  return (
    <span className="inline-block text-balance" suppressHydrationWarning>
      {useTimes(zone, { namesZone: false }).window({ scheduledStartAt, scheduledEndAt })}
    </span>
  );
}

export function useHasClocks(): boolean {
  const site = useSite();
  return site.locales.some(({ zone }) => zone !== site.timeZone);
}

export function MarketTimes({ timing }: { timing: Timing }): ReactNode {
  return (
    <dl className="grid grid-cols-1 gap-x-4 text-xs sm:grid-cols-[auto_minmax(0,1fr)] sm:gap-y-1">
      {useSite().locales.map(({ code, name, zone }) => (
        <div key={code} className="contents">
          <dt className="font-medium">{name}</dt>
          <dd className="text-muted tabular-nums max-sm:mb-1.5">
            <MarketWindow timing={timing} zone={zone} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
