import { join } from "node:path";
import type { Engine } from "../config/engine";
import { prepareChangeTriggers } from "../database/change-triggers";
import { connect, type Connection } from "../database/connect";
import { leaseEmbeddedDatabase } from "../database/embedded/lease";
import { migrateDatabase } from "../database/migrate";
import { prepareForLocales } from "../localization/prepare-database";
import { checkStoredLocales } from "../localization/stored-locales";
import { openStorage } from "../storage/open-storage";
import type { Project } from "./project";
import type { Shutdown } from "./shutdown";

/** Finds or starts the project's database, and brings it up to date. */
export async function openEngine(
  { root, config, settings }: Project,
  shutdown: Shutdown,
  /** For the commands that bring the content in line with changed locales. */
  { checkLocales = true } = {},
): Promise<{ engine: Engine; client: Connection["client"]; databaseUrl: string; directUrl: string }> {
  const databaseUrl =
    settings.databaseUrl ??
    (await shutdown.manage(leaseEmbeddedDatabase(settings.dataDir), (lease) => lease.release())).url;
  const directUrl = (settings.databaseUrl && settings.directUrl) ?? databaseUrl;
  await migrateDatabase(directUrl, join(root, "db", "migrations"));
  const { db, client, close } = connect(databaseUrl, settings.pool);
  shutdown.add(close);
  const engine = { config, root, db, storage: openStorage(settings), now: () => new Date() };
  if (checkLocales) await checkStoredLocales(engine);
  await prepareForLocales(engine);
  await prepareChangeTriggers(engine);
  return { engine, client, databaseUrl, directUrl };
}
