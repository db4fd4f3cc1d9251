import { appendFile, cp, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import { expect, inject, onTestFinished, test } from "vitest";
import * as schema from "../../db/schema";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { openScratch } from "../support/command";
import { MIGRATIONS } from "../support/paths";
import { createDatabase, runSql } from "../support/server";

const { folder } = await openScratch();
const readMeta = async (name) => JSON.parse(await readFile(join(MIGRATIONS, "meta", name), "utf8"));

async function emptyDatabase(options) {
  const { url, drop } = await createDatabase(inject("serverUrl"), options);
  onTestFinished(drop);
  return url;
}

test("the migrations are up to date with db/schema.ts", async () => {
  const snapshots = (await readdir(join(MIGRATIONS, "meta"))).filter((name) => name.endsWith("_snapshot.json"));
  const last = await readMeta(snapshots.sort().at(-1));
  expect(await generateMigration(last, generateDrizzleJson(schema, last.id, undefined, "snake_case"))).toEqual([]);
});

test("of several that migrate at once, each succeeds and every migration is applied once", async () => {
  const url = await emptyDatabase();
  await Promise.all([1, 2, 3].map(() => migrateDatabase(url, MIGRATIONS)));
  const { entries } = await readMeta("_journal.json");
  expect(await runSql(url, "select hash from drizzle.__drizzle_migrations")).toHaveLength(entries.length);
});

test("a migration that fails leaves nothing applied, and gives Postgres's reason", async () => {
  const url = await emptyDatabase();
  await cp(MIGRATIONS, folder, { recursive: true });
  const { entries } = await readMeta("_journal.json");
  await appendFile(
    join(folder, `${entries.at(-1).tag}.sql`),
    "--> statement-breakpoint\nalter table absent add x text;",
  );
  await expect(migrateDatabase(url, folder)).rejects.toThrow(/none was applied: .*"absent"/);
  expect(await runSql(url, "select tablename from pg_tables where schemaname = 'public'")).toEqual([]);
});

test("a database that is not UTF-8 is refused", async () => {
  const url = await emptyDatabase("template template0 encoding LATIN1 locale_provider libc locale 'C'");
  await expect(migrateDatabase(url, MIGRATIONS)).rejects.toThrow("has the encoding LATIN1");
});

test("a database that does not exist is named", async () => {
  const url = Object.assign(new URL(inject("serverUrl")), { pathname: "/almanac_absent" }).href;
  await expect(migrateDatabase(url, MIGRATIONS)).rejects.toThrow(/Cannot reach the database at .*almanac_absent/);
});
