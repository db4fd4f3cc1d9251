import { checkStoredLocales } from "../../model/localization/stored-locales";
import type { Engine } from "../../model/types";
import { connect, type Connection } from "../../store/database/connect";
import { migrateDatabase } from "../../store/database/migrate";
import { historyTableOf, migrationsFolderOf } from "../../store/database/migration-history";
import { openStorage } from "./open-storage";
import { prepareSite } from "./prepare-site";
import type { Project } from "./project";
import type { Settings } from "./settings";
import type { Shutdown } from "./shutdown";
import { siteSecrets } from "./site-secrets";

export interface DatabaseAddress {
  databaseUrl: string;
  /** Leads past any pooler. */
  directUrl: string;
}

export function externalDatabase({ databaseUrl, directUrl }: Settings): DatabaseAddress | undefined {
  return databaseUrl === undefined ? undefined : { databaseUrl, directUrl: directUrl ?? databaseUrl };
}

/** Connects to the project's database, and brings it up to date. */
export async function openEngine(
  { root, config, settings }: Project,
  { databaseUrl, directUrl }: DatabaseAddress,
  shutdown: Shutdown,
  /** For the commands that bring the content in line with changed locales. */
  { checkLocales = true } = {},
): Promise<Pick<Connection, "client" | "wasLostSince"> & { engine: Engine & Required<Pick<Engine, "secrets">> }> {
  await migrateDatabase(directUrl, migrationsFolderOf(root, config), historyTableOf(config));
  const { db, client, wasLostSince, close } = connect(databaseUrl, settings.pool);
  shutdown.add(close);
  const engine = {
    config,
    root,
    db,
    storage: openStorage(settings),
    now: () => new Date(),
    mail: settings.mail,
    translation: settings.translation,
    secrets: siteSecrets(settings),
  };
  if (checkLocales) await checkStoredLocales(engine);
  await prepareSite(engine);
  return { engine, client, wasLostSince };
}
