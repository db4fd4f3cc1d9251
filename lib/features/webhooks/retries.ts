import type { Answer } from "./post";

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const WAITS = [5 * SECOND, 30 * SECOND, 2 * MINUTE, 10 * MINUTE, HOUR, 3 * HOUR, 8 * HOUR, 12 * HOUR, 24 * HOUR];
const GONE = 410;

function requestedWait(retryAfter: string | undefined, now: Date): number {
  if (retryAfter === undefined) return 0;
  const wait = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now.getTime();
  return Math.min(wait || 0, HOUR);
}

/** When to try again after so many failures, or `undefined` to give up. */
export function nextAttemptAt(failureCount: number, { responseCode, retryAfter }: Answer, now: Date): Date | undefined {
  const wait = WAITS[failureCount - 1];
  if (wait === undefined || responseCode === GONE) return undefined;
  // Spread out, so that what failed together does not come back together.
  const spread = Math.round(wait * (1 + Math.random() / 10));
  return new Date(now.getTime() + Math.max(spread, requestedWait(retryAfter, now)));
}
