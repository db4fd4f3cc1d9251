import { join } from "node:path";
import { cpSync } from "node:fs";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, test } from "vitest";
import { backUp } from "../../lib/host/backup/back-up";
import { openArchive } from "../../lib/host/backup/read-archive";
import { restore } from "../../lib/host/backup/restore";
import { CatalogFolder } from "../../lib/host/i18n-tools/catalog-folder";
import { readSettings } from "../../lib/host/runtime/settings";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { historyTableOf, migrationsFolderOf } from "../../lib/store/database/migration-history";
import { emptySite } from "../backup/support";
import { MIGRATIONS } from "../support/paths";
import { appWith, writeFiles } from "./support";

/** Drizzle's own files for migrations that were written at the given times. */
const migrationsAt = (...times) => ({
  "db/migrations/meta/_journal.json": JSON.stringify({ entries: times.map((when) => ({ when, tag: `t${when}` })) }),
  ...Object.fromEntries(times.map((when) => [`db/migrations/t${when}.sql`, `create table own_${when} (id int)`])),
});

async function mountedSite(root) {
  const site = await emptySite({ root });
  const config = { ...site.config, folder: "almanac" };
  return {
    ...site,
    config,
    migrate: () => migrateDatabase(site.url, migrationsFolderOf(root, config), historyTableOf(config)),
    migrateApp: () => migrate(site.db, { migrationsFolder: join(root, "db/migrations") }),
  };
}

test("the app's migrations and Almanac's pass each other in one database, and in its backup", async () => {
  const root = appWith(migrationsAt(1));
  cpSync(MIGRATIONS, join(root, "almanac/db/migrations"), { recursive: true });
  const site = await mountedSite(root);
  await site.migrateApp();
  await site.migrate();
  // One that is older than Almanac's last, and one that is newer.
  writeFiles(root, migrationsAt(1, 2, 9e12));
  await site.migrateApp();
  await site.migrate();
  await site.sql("insert into own_2 values (7)");

  const file = join(site.folder, "backup.zip");
  await backUp(site, file);
  const copy = await mountedSite(root);
  await copy.migrateApp();
  const archive = await openArchive(file);
  await restore(copy, archive).finally(archive.close);
  await copy.migrate();
  expect(await copy.sql("select id from own_2")).toEqual([{ id: 7 }]);
  expect(await copy.sql("select from drizzle.__drizzle_migrations")).toHaveLength(3);
});

test("a start before the first migration says what to run", async () => {
  await expect((await mountedSite(appWith())).migrate()).rejects.toThrow(
    /almanac.db.migrations. Run "npx almanac migrate"/,
  );
});

test("messages come from Almanac's folder, and not from the app's", async () => {
  const root = appWith({ "locales/en-US.json": '{ "own": "A" }', "almanac/locales/en-US.json": '{ "ours": "B" }' });
  const folder = await CatalogFolder.open(await mountedSite(root));
  expect(folder.entries().filter(({ key }) => /^(own|ours)$/.test(key))).toMatchObject([
    { file: "almanac/locales/en-US.json" },
  ]);
});

test("Almanac can have another database than the app", () => {
  const own = { DATABASE_URL: "file:./dev.db", DATABASE_DIRECT_URL: "mysql://app" };
  expect(readSettings("/", { ...own, ALMANAC_DATABASE_URL: "" }).databaseUrl).toBeUndefined();
  expect(readSettings("/", { ...own, ALMANAC_DATABASE_URL: "postgres://cms" })).toMatchObject({
    databaseUrl: "postgres://cms",
    directUrl: undefined,
  });
});
