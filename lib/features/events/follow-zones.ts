import { eq } from "drizzle-orm";
import { lockAllContent } from "../../content/writes/with-record";
import { marketWindowsOf, marketZones } from "../../model/publishing/market-clock";
import type { Engine } from "../../model/types";
import { sameValue } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { announceEverything } from "../../store/database/announce";
import type { Database } from "../../store/database/database";
import type { Event } from "./event";
import { moveRows } from "./update-event";

/** At start: works events out again whose instants were stored for other zones than the configuration has now. */
export async function followMarketZones({
  config,
  db: pool,
  now,
}: Pick<Engine, "config" | "db" | "now">): Promise<void> {
  const zones = marketZones(config);
  // Not by comparing all the instants: two servers with different zone data would undo each other's work.
  const isOutdated = (event: Event): boolean =>
    !sameValue(Object.keys(event.marketWindows ?? {}).sort(), zones) ||
    !sameValue(event.marketWindows?.[config.timeZone], [event.scheduledStartAt, event.scheduledEndAt]);
  const outdated = async (db: Database): Promise<Event[]> =>
    (await db.select().from(events).where(eq(events.localTime, true))).filter(isOutdated);
  if ((await outdated(pool)).length === 0) return;
  await pool.transaction(async (db) => {
    await lockAllContent({ db });
    for (const event of await outdated(db)) {
      const marketWindows = marketWindowsOf(config, event);
      await db.update(events).set({ marketWindows }).where(eq(events.id, event.id));
      await moveRows({ config, db, now }, { ...event, marketWindows });
    }
    await announceEverything(db);
  });
}
