// The live rule as plain functions. `timeline/definition.ts` has it in SQL, and a property test holds the two together.
import type { PublishingState } from "../../schema/row";
import { mergeStack } from "../inheritance/merge";
import type { Market } from "../localization/markets";

/** What of a market the rule needs. Without a zone, it goes by the site's clock. */
export type Asking = Pick<Market, "chain"> & Partial<Market>;

type Clock = Pick<Asking, "zone">;

/** An event's own state has no `eventId`. A row that has left its event has left the event's clock too. */
function edgeIn({ marketWindows, eventId }: PublishingState, side: 0 | 1, clock?: Clock): number | undefined {
  const edge = clock?.zone && eventId !== null ? marketWindows?.[clock.zone]?.[side] : undefined;
  return edge ? Date.parse(edge) : undefined;
}

/** On a market's clock, or without one on the site's. */
export const startOf = (row: PublishingState, clock?: Clock): number =>
  edgeIn(row, 0, clock) ?? row.scheduledStartAt?.getTime() ?? -Infinity;

export const endOf = (row: PublishingState, clock?: Clock): number =>
  edgeIn(row, 1, clock) ?? row.scheduledEndAt?.getTime() ?? Infinity;

/** The first and the last instant that any market's clock gives it. */
export function widestWindow(row: PublishingState): { start: number; end: number } {
  const clocks = [{}, ...Object.keys(row.marketWindows ?? {}).map((zone) => ({ zone }))];
  return {
    start: Math.min(...clocks.map((clock) => startOf(row, clock))),
    end: Math.max(...clocks.map((clock) => endOf(row, clock))),
  };
}

/** Every instant at which one of some rows begins or ends in a market, in order. */
export function edgesOf(rows: readonly PublishingState[], clock?: Clock): number[] {
  const edges = new Set(rows.flatMap((row) => [startOf(row, clock), endOf(row, clock)]));
  return [...edges].filter(Number.isFinite).sort((a, b) => a - b);
}

export const holdsAt = (row: PublishingState, at: number, clock?: Clock): boolean =>
  startOf(row, clock) <= at && at < endOf(row, clock);

export function isCandidate(row: PublishingState, at: number, clock?: Clock): boolean {
  return !row.deletedAt && row.publishReady !== false && holdsAt(row, at, clock);
}

/** A row's place in a locale chain, or -1. A table without locales has one place. */
export function chainPosition(row: PublishingState, chain: readonly string[]): number {
  return row.locale === undefined ? 0 : chain.indexOf(row.locale);
}

/** Sorts rows of a market's chain: the closest locale first, then the latest start, then the later version. */
export const precedence =
  (market: Asking) =>
  (a: PublishingState, b: PublishingState): number =>
    chainPosition(a, market.chain) - chainPosition(b, market.chain) ||
    // Two open starts give NaN, which counts as a tie.
    startOf(b, market) - startOf(a, market) ||
    (b.versionOrder ?? 0) - (a.versionOrder ?? 0);

/** The rows up to the first whole one, which is their base. None if there is no base. */
export function throughBase<Row extends PublishingState>(ordered: readonly Row[]): Row[] {
  return ordered.slice(0, ordered.findIndex((row) => !row.ownFields) + 1);
}

export function candidates<Row extends PublishingState>(rows: readonly Row[], market: Asking, at: number): Row[] {
  return rows
    .filter((row) => chainPosition(row, market.chain) >= 0 && isCandidate(row, at, market))
    .sort(precedence(market));
}

/** The rows of one record that decide what a market gets at an instant, the first candidate first. Any may be withheld. */
export function stackAt<Row extends PublishingState>(rows: readonly Row[], market: Asking, at: number): Row[] {
  return throughBase(candidates(rows, market, at));
}

/** The same, but empty where the record is withheld: exactly the rows that visitors get something from. */
export function liveStack<Row extends PublishingState>(rows: readonly Row[], market: Asking, at: number): Row[] {
  const stack = stackAt(rows, market, at);
  return stack.some(({ withheld }) => withheld) ? [] : stack;
}

/** The row that speaks for a stack: the one that withholds the record, else the first. */
export const speakerOf = <Row extends PublishingState>(stack: readonly Row[]): Row | undefined =>
  stack.find(({ withheld }) => withheld) ?? stack[0];

export function winningRow<Row extends PublishingState>(
  rows: readonly Row[],
  market: Asking,
  at: number,
): Row | undefined {
  return speakerOf(stackAt(rows, market, at));
}

/** What a market gets at an instant. Where a whole row wins, it is that very row. */
export function liveRow<Row extends PublishingState>(
  rows: readonly Row[],
  market: Asking,
  at: number,
): Row | undefined {
  return mergeStack(liveStack(rows, market, at));
}

/** Among rows of one version, the one that comes first in a locale chain. */
export function nearestInChain<Row extends PublishingState>(
  rows: readonly Row[],
  chain: readonly string[],
): Row | undefined {
  return rows
    .filter((row) => chainPosition(row, chain) >= 0)
    .sort((a, b) => chainPosition(a, chain) - chainPosition(b, chain))[0];
}
