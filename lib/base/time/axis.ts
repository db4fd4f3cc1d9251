import { Temporal } from "temporal-polyfill";

export type AxisUnit = "second" | "minute" | "hour" | "day" | "month" | "year";

/** A stretch of time to draw, in milliseconds, with marks on round local times. */
export interface Axis {
  from: number;
  to: number;
  unit: AxisUnit;
  ticks: number[];
}

const DAY = 86_400_000;
const LENGTHS: Record<AxisUnit, number> = {
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY,
  month: 30 * DAY,
  year: 365 * DAY,
};
const STEPS: Record<AxisUnit, number[]> = {
  second: [15, 30],
  minute: [1, 2, 5, 15, 30],
  hour: [1, 3, 6, 12],
  day: [1, 2, 4, 7, 14],
  month: [1, 2, 3, 6],
  year: [1, 2, 5, 10, 50, 100, 500, 5000],
};
const MAX_TICKS = 5;

function roundDown(time: Temporal.ZonedDateTime, unit: AxisUnit, count: number): Temporal.ZonedDateTime {
  if (unit === "year") return time.with({ month: 1, day: 1 }).startOfDay();
  if (unit === "month") return time.with({ day: 1 }).startOfDay();
  if (unit === "day") return time.startOfDay();
  return time.round({ smallestUnit: unit, roundingIncrement: count, roundingMode: "floor" });
}

/** An axis that holds all the finite instants, with a margin. */
export function axisAround(instants: readonly number[], timeZone: string): Axis {
  const finite = instants.filter(Number.isFinite);
  const [first, last] = [Math.min(...finite), Math.max(...finite)];
  const margin = first === last ? 7 * DAY : Math.max((last - first) * 0.12, 20_000);
  return axisOver(Math.floor(first - margin), Math.ceil(last + margin), timeZone);
}

export function axisOver(from: number, to: number, timeZone: string): Axis {
  const steps = (Object.keys(STEPS) as AxisUnit[]).flatMap((unit) => STEPS[unit].map((count) => ({ unit, count })));
  const step = steps.find(({ unit, count }) => (to - from) / (LENGTHS[unit] * count) <= MAX_TICKS);
  const { unit, count } = step ?? { unit: "year" as const, count: 5000 };

  const ticks: number[] = [];
  let tick = roundDown(Temporal.Instant.fromEpochMilliseconds(from).toZonedDateTimeISO(timeZone), unit, count);
  for (; tick.epochMilliseconds < to; tick = tick.add({ [`${unit}s`]: count })) {
    if (tick.epochMilliseconds > from) ticks.push(tick.epochMilliseconds);
  }
  return { from, to, unit, ticks };
}
