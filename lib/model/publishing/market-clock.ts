// The one place where an event's instants in each market are worked out. They are stored, so that Postgres, whose zone
// data may differ, never has to.
import { Temporal } from "temporal-polyfill";
import { unique } from "../../base/collections/group-by";
import { storableInstant } from "../../base/time/storable-instant";
import type { MarketWindows } from "../../schema/row";
import { allMarkets, type MarketSettings } from "../localization/markets";

interface Timed {
  localTime?: boolean;
  scheduledStartAt: Date | null;
  scheduledEndAt: Date | null;
}

/** A time that a market's clocks skip comes as much later as they jump. Of one that they repeat, the first counts. */
export function sameWallTime(instant: Date | null, from: string, to: string): string | null {
  if (!instant || from === to) return instant && instant.toISOString();
  const wall = Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(from).toPlainDateTime();
  return new Date(wall.toZonedDateTime(to, { disambiguation: "compatible" }).epochMilliseconds).toISOString();
}

/** The site's own zone is among them, so that a change of it can be noticed. */
export const marketZones = (settings: MarketSettings): string[] =>
  unique([settings.timeZone, ...allMarkets(settings).map(({ zone }) => zone)]).sort();

/** `null` for an event that runs at one instant everywhere. */
export function marketWindowsIn(siteZone: string, zones: readonly string[], event: Timed): MarketWindows | null {
  if (!event.localTime) return null;
  const moved = (instant: Date | null, zone: string): string | null => sameWallTime(instant, siteZone, zone);
  return Object.fromEntries(
    zones.map((zone) => [zone, [moved(event.scheduledStartAt, zone), moved(event.scheduledEndAt, zone)]]),
  );
}

export const marketWindowsOf = (settings: MarketSettings, event: Timed): MarketWindows | null =>
  marketWindowsIn(settings.timeZone, marketZones(settings), event);

/** No two zones' clocks are further apart. */
const WIDEST_GAP_MS = 27 * 3_600_000;

/** The instants on the site's clock that some market's clock may bring into a range. */
export const onAnyClock = ({ from, to }: { from: Date; to: Date }): { from: Date; to: Date } => ({
  from: storableInstant(from.getTime() - WIDEST_GAP_MS),
  to: storableInstant(to.getTime() + WIDEST_GAP_MS),
});
