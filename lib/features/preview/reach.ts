import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { toWallTime } from "../../base/time/wall-time";
import { flag } from "../../model/contracts/schemas";
import type { Market } from "../../model/localization/markets";
import type { Span } from "../../model/publishing/reigns";
import { instantSchema } from "../../model/resources/value-schemas";

/** How the page is looked at on which a text is edited. No instant means now. */
export const pageViewSchema = z.object({ at: instantSchema.optional(), isPreview: flag });

export type PageView = z.output<typeof pageViewSchema>;

/** Markets that get an edit at the same time. */
export interface Reach {
  locales: string[];
  /** `null` is at once. */
  start: number | null;
  end: number | null;
  /** The zone in which to write the two. */
  zone: string;
  /** The other markets have the same wall times, each on its own clock. */
  isRolling: boolean;
}

/** Groups when each market would get an edit. What is past is left out, and the editor's own market comes first. */
export function reachOf(spans: readonly (Span & { market: Market })[], ownLocale: string, now: number): Reach[] {
  const ahead = spans
    .filter(({ end }) => end > now)
    .sort((a, b) => Number(b.market.locale === ownLocale) - Number(a.market.locale === ownLocale));
  const atOneInstant = [...groupBy(ahead, ({ start, end }) => `${Math.max(start, now)} ${end}`).values()].map(
    (alike) => {
      const [{ start, end, market }] = alike;
      return {
        locales: alike.map((span) => span.market.locale),
        start: start > now ? start : null,
        end: Number.isFinite(end) ? end : null,
        zone: market.zone,
      };
    },
  );
  const atOneWallTime = groupBy(atOneInstant, ({ start, end, zone }) =>
    [start, end].map((edge) => edge && toWallTime(new Date(edge), zone)).join(),
  );
  return [...atOneWallTime.values()].map((alike) => ({
    ...alike[0],
    locales: alike.flatMap(({ locales }) => locales),
    isRolling: alike.length > 1,
  }));
}
