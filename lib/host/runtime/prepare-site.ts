import { followMarketZones } from "../../features/events/follow-zones";
import { prepareChangeTriggers } from "../../model/cache/change-triggers";
import { prepareForLocales } from "../../model/localization/prepare-database";
import { prepareTimelines } from "../../model/timeline/prepare";
import type { Engine } from "../../model/types";

/** Makes what follows from the configuration and so is in no migration: indexes, triggers, timelines and market clocks. */
export async function prepareSite(engine: Pick<Engine, "config" | "db" | "now">): Promise<void> {
  await prepareForLocales(engine);
  await prepareChangeTriggers(engine);
  await prepareTimelines(engine);
  await followMarketZones(engine);
}
