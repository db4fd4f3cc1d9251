import { leaseEmbeddedDatabase } from "../../store/database/embedded/lease";
import { type DatabaseAddress, externalDatabase } from "./open-engine";
import type { Settings } from "./settings";
import type { Shutdown } from "./shutdown";

/** Finds or starts the project's database, and changes nothing in it. */
export async function locateDatabase(settings: Settings, shutdown: Shutdown): Promise<DatabaseAddress> {
  const external = externalDatabase(settings);
  if (external) return external;
  const { url } = await shutdown.manage(leaseEmbeddedDatabase(settings.dataDir), (lease) => lease.release());
  return { databaseUrl: url, directUrl: url };
}
