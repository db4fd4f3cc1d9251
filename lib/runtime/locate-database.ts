import { leaseEmbeddedDatabase } from "../database/embedded/lease";
import type { Settings } from "./settings";
import type { Shutdown } from "./shutdown";

/** Finds or starts the project's database, and changes nothing in it. `directUrl` leads past any pooler. */
export async function locateDatabase(
  settings: Settings,
  shutdown: Shutdown,
): Promise<{ databaseUrl: string; directUrl: string }> {
  const databaseUrl =
    settings.databaseUrl ??
    (await shutdown.manage(leaseEmbeddedDatabase(settings.dataDir), (lease) => lease.release())).url;
  return { databaseUrl, directUrl: (settings.databaseUrl && settings.directUrl) ?? databaseUrl };
}
