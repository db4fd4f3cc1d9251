import { marketOf } from "../../model/localization/markets";
import { endOf, startOf } from "../../model/publishing/live-rule";
import type { Engine } from "../../model/types";
import { events } from "../../schema/system-tables";

export interface Launch {
  eventId: number;
  name: string;
  /** On the market's clock. `null` for an event that has begun. */
  at: Date | null;
}

export const launchOrder = (a: Date | null | undefined, b: Date | null | undefined): number =>
  (a?.getTime() ?? Infinity) - (b?.getTime() ?? Infinity) || 0;

/** The events that are not over in a market, the next to begin first. */
export async function launchesIn({ db, config, now }: Engine, locale: string): Promise<Launch[]> {
  const [market, time] = [marketOf(config, locale), now().getTime()];
  const all = await db.select().from(events).orderBy(events.id);
  return all
    .map((event) => ({ ...event, eventId: event.id }))
    .filter((event) => endOf(event, market) > time)
    .map((event) => {
      const start = startOf(event, market);
      return { eventId: event.id, name: event.name, at: start > time ? new Date(start) : null };
    })
    .sort((a, b) => launchOrder(a.at, b.at));
}
