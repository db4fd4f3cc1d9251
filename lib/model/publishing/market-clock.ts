// The one place where an event's instants in each market are worked out. They are stored, so that Postgres, whose zone
// data may differ, never has to.
import { Temporal } from "temporal-polyfill";
import { unique } from "../../base/collections/group-by";
import type { MarketWindows } from "../../schema/row";
import { allMarkets, type MarketSettings } from "../localization/markets";

interface Timed {
  localTime?: boolean;
  scheduledStartAt: Date | null;
  scheduledEndAt: Date | null;
}

/** A time that a market's clocks skip comes as much later as they jump. Of one that they repeat, the first counts. */
function sameWallTime(instant: Date | null, from: string, to: string): string | null {
  if (!instant || from === to) return instant && instant.toISOString();
  const wall = Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(from).toPlainDateTime();
  return new Date(wall.toZonedDateTime(to, { disambiguation: "compatible" }).epochMilliseconds).toISOString();
}

/** The site's own zone is among them, so that a change of it can be noticed. */
export const marketZones = (settings: MarketSettings): string[] =>
  unique([settings.timeZone, ...allMarkets(settings).map(({ zone }) => zone)]).sort();

/** `null` for an event that runs at one instant everywhere. */
export function marketWindowsOf(settings: MarketSettings, event: Timed): MarketWindows | null {
  if (!event.localTime) return null;
  const moved = (instant: Date | null, zone: string): string | null => sameWallTime(instant, settings.timeZone, zone);
  return Object.fromEntries(
    marketZones(settings).map((zone) => [
      zone,
      [moved(event.scheduledStartAt, zone), moved(event.scheduledEndAt, zone)],
    ]),
  );
}
