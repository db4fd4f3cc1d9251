// The live rule as plain functions. `live-query.ts` has it in SQL, and a property test holds the two together.
import type { PublishingState } from "../../schema/row";

export const startOf = (row: PublishingState): number => row.scheduledStartAt?.getTime() ?? -Infinity;
export const endOf = (row: PublishingState): number => row.scheduledEndAt?.getTime() ?? Infinity;

export function isCandidate(row: PublishingState, at: number): boolean {
  return !row.deletedAt && row.publishReady !== false && startOf(row) <= at && at < endOf(row);
}

/** A row's place in a locale chain, or -1. A table without locales has one place. */
export function chainPosition(row: PublishingState, chain: readonly string[]): number {
  return row.locale === undefined ? 0 : chain.indexOf(row.locale);
}

function beats(a: PublishingState, b: PublishingState, chain: readonly string[]): boolean {
  if (a.locale !== b.locale) return chainPosition(a, chain) < chainPosition(b, chain);
  if (startOf(a) !== startOf(b)) return startOf(a) > startOf(b);
  return (a.versionOrder ?? 0) > (b.versionOrder ?? 0);
}

/** The row of one record that decides what a locale gets at an instant. It may be a withheld one. */
export function winningRow<Row extends PublishingState>(
  rows: readonly Row[],
  chain: readonly string[],
  at: number,
): Row | undefined {
  let winner: Row | undefined;
  for (const row of rows) {
    if (chainPosition(row, chain) < 0 || !isCandidate(row, at)) continue;
    if (!winner || beats(row, winner, chain)) winner = row;
  }
  return winner;
}

export function liveRow<Row extends PublishingState>(
  rows: readonly Row[],
  chain: readonly string[],
  at: number,
): Row | undefined {
  const winner = winningRow(rows, chain, at);
  return winner?.withheld ? undefined : winner;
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
