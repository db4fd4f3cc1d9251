"use client";
import clsx from "clsx";
import { type DateTimeFormatOptions, useFormatter } from "next-intl";
import type { CSSProperties, ReactNode } from "react";
import type { Axis, AxisUnit } from "@/lib/base/time/axis";
import type { Span } from "@/lib/model/publishing/reigns";
import { useText } from "../../ui/use-text";

const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
const TICK_FORMATS: Record<AxisUnit, DateTimeFormatOptions> = {
  second: { ...CLOCK, second: "2-digit" },
  minute: CLOCK,
  hour: { weekday: "short", ...CLOCK },
  day: { month: "short", day: "numeric" },
  month: { month: "short", year: "numeric" },
  year: { year: "numeric" },
};

function percent({ from, to }: Axis, instant: number): number {
  return Math.min(100, Math.max(0, ((instant - from) / (to - from)) * 100));
}

const at = (axis: Axis, instant: number): CSSProperties => ({
  insetInlineStart: `${percent(axis, instant).toFixed(3)}%`,
});

const CENTRED = "absolute flex w-0 justify-center whitespace-nowrap";

export function AxisLabels({ axis, now }: { axis: Axis; now: number }): ReactNode {
  const t = useText();
  const format = useFormatter();
  const inner = axis.ticks.filter((tick) => percent(axis, tick) > 4 && percent(axis, tick) < 96);
  return (
    <div aria-hidden className="relative h-9 text-[0.6875rem] text-muted">
      {now >= axis.from && now < axis.to && (
        <span style={at(axis, now)} className={clsx(CENTRED, "top-0 font-semibold text-accent")}>
          {t("Now")}
        </span>
      )}
      {inner.map((tick) => (
        <span key={tick} style={at(axis, tick)} className={clsx(CENTRED, "bottom-0.5")} suppressHydrationWarning>
          {format.dateTime(tick, { ...TICK_FORMATS[axis.unit], calendar: "gregory" })}
        </span>
      ))}
    </div>
  );
}

/** One lane of the axis. What its bars show is also said in words beside it. */
export function AxisLane({ axis, now, children }: { axis: Axis; now: number; children: ReactNode }): ReactNode {
  return (
    <div aria-hidden className="relative h-5 rounded bg-hover">
      {axis.ticks.map((tick) => (
        <span key={tick} style={at(axis, tick)} className="absolute inset-y-0 w-px bg-edge/70" />
      ))}
      {children}
      {now >= axis.from && now < axis.to && (
        <span style={at(axis, now)} className="absolute -inset-y-0.5 -ms-px w-0.5 rounded bg-accent" />
      )}
    </div>
  );
}

/** An end that is open, or beyond the axis, is drawn square. */
export function AxisBar({ axis, span, className }: { axis: Axis; span: Span; className: string }): ReactNode {
  if (span.end <= axis.from || span.start >= axis.to) return null;
  const width = `${(percent(axis, span.end) - percent(axis, span.start)).toFixed(3)}%`;
  const ends = [span.start >= axis.from && "rounded-s", span.end <= axis.to && "rounded-e"];
  return (
    <span style={{ ...at(axis, span.start), width }} className={clsx("absolute inset-y-1 min-w-1", ends, className)} />
  );
}
