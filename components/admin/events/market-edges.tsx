"use client";
import type { ReactNode } from "react";
import type { Event } from "@/lib/features/events/event";
import { endOf, startOf } from "@/lib/model/publishing/live-rule";
import { unrivalledStatus } from "@/lib/model/publishing/status";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { StatusDot, statusLabel } from "../status-badge";
import { useTimes } from "../time/use-times";

function Market({ event, name, zone, now }: { event: Event; name: string; zone: string; now: number }): ReactNode {
  const t = useText();
  const { instant } = useTimes(zone, { namesZone: false });
  const [start, end] = [startOf(event, { zone }), endOf(event, { zone })];
  const status = unrivalledStatus(event, now, { zone });
  return (
    <li className="min-w-0 rounded-lg border bg-surface px-3 py-2 text-xs text-muted tabular-nums">
      <p className="mb-0.5 flex items-center gap-1.5 font-medium text-ink">
        <StatusDot status={status} />
        <span className="truncate">{name}</span>
        <span className="sr-only">{statusLabel(t, status)}</span>
      </p>
      <p suppressHydrationWarning>{Number.isFinite(start) && t("From {start}", { start: instant(start) })}</p>
      <p suppressHydrationWarning>{Number.isFinite(end) && t("Until {end}", { end: instant(end) })}</p>
    </li>
  );
}

/** When an event starts and ends in each market, by the clocks there, and whether it is running. */
export function MarketEdges({ event, now }: { event: Event; now: number }): ReactNode {
  const t = useText();
  return (
    <div className="-mt-1">
      <p className="mb-1.5 text-xs text-muted">{t("Markets, in local time")}</p>
      <ul className="relative grid grid-cols-[repeat(auto-fit,minmax(10.5rem,1fr))] gap-2">
        {useSite().locales.map(({ code, name, zone }) => (
          <Market key={code} {...{ event, name, now }} zone={zone} />
        ))}
      </ul>
    </div>
  );
}
