import type { Engine } from "../config/engine";
import { prepareChangeTriggers } from "../database/change-triggers";
import { connect, type Connection } from "../database/connect";
import { migrateDatabase } from "../database/migrate";
import { migrationsFolderOf } from "../database/migration-history";
import { prepareForLocales } from "../localization/prepare-database";
import { checkStoredLocales } from "../localization/stored-locales";
import { openStorage } from "../storage/open-storage";
import { locateDatabase } from "./locate-database";
import type { Project } from "./project";
import type { Shutdown } from "./shutdown";

/** Finds or starts the project's database, and brings it up to date. */
export async function openEngine(
  { root, config, settings }: Project,
  shutdown: Shutdown,
  /** For the commands that bring the content in line with changed locales. */
  { checkLocales = true } = {},
): Promise<Pick<Connection, "client" | "wasLostSince"> & { engine: Engine; databaseUrl: string; directUrl: string }> {
  const { databaseUrl, directUrl } = await locateDatabase(settings, shutdown);
  await migrateDatabase(directUrl, migrationsFolderOf(root));
  const { db, client, wasLostSince, close } = connect(databaseUrl, settings.pool);
  shutdown.add(close);
  const engine = { config, root, db, storage: openStorage(settings), now: () => new Date() };
  if (checkLocales) await checkStoredLocales(engine);
  await prepareForLocales(engine);
  await prepareChangeTriggers(engine);
  return { engine, client, wasLostSince, databaseUrl, directUrl };
}
