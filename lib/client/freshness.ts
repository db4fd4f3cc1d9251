import { KEEP_HEADER } from "./protocol";

export interface Freshness {
  /** On the caller's own clock. No scheduled change comes before it. */
  keepUntil: Date;
  /** It was read with a token, or from something that cannot be watched. No cache may keep it. */
  isPrivate: boolean;
}

/**
 * The server says for how long, not until when, so the two clocks need not agree. The time counts from before the
 * request, less what a cache on the way has held the answer for, which `Age` rounds down to a second.
 */
export function freshnessOf(headers: Headers, sentAt: number): Freshness {
  const age = headers.get("age");
  const left = Number(headers.get(KEEP_HEADER)) - (age === null ? 0 : (Number(age) + 1) * 1000);
  return {
    keepUntil: new Date(sentAt + (left > 0 ? left : 0)),
    isPrivate: /no-store|private/.test(headers.get("cache-control") ?? ""),
  };
}

/** For a page that is made of some answers: a shared cache may keep it until the first of them ends. */
export function cacheControl(answers: readonly Freshness[], now = Date.now()): string {
  if (answers.some(({ isPrivate }) => isPrivate)) return "private, no-store";
  const until = answers.length > 0 ? Math.min(...answers.map(({ keepUntil }) => Number(keepUntil))) : now;
  return `public, max-age=0, s-maxage=${Math.max(0, Math.floor((until - now) / 1000))}, must-revalidate`;
}
