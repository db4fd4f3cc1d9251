import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getTableName, is, sql } from "drizzle-orm";
import { PgTable } from "drizzle-orm/pg-core";
import { afterAll, beforeEach, inject } from "vitest";
import { type Config, systemActor } from "../../lib";
import { prepareForLocales } from "../../lib/model/localization/prepare-database";
import { prepareTimelines } from "../../lib/model/timeline/prepare";
import * as systemTables from "../../lib/schema/tables";
import { connect } from "../../lib/store/database/connect";
import { directoryStorage } from "../../lib/store/storage/directory-storage";
import { FIXTURES } from "./paths";
import { createDatabase } from "./server";
import { testConfig } from "./tables";

export const NOW = new Date("2031-05-10T12:00:00Z");

export const secrets = async () => ({ current: "the secret of the tests", isLasting: true });

/** The instant so many days, and milliseconds, from `NOW`. */
export const day = (days: number, ms = 0) => new Date(NOW.getTime() + days * 86_400_000 + ms);

/** A row's window in days from `NOW`. */
export const during = (start: number | null, end: number | null = null) => ({
  scheduledStartAt: start === null ? null : day(start),
  scheduledEndAt: end === null ? null : day(end),
});

/**
 * A database for one test file, as the context of an admin whose clock stands at `NOW`. It is emptied before each test,
 * unless the file's tests only read.
 */
export async function openSite(config: Config = testConfig, { keepRows = false } = {}) {
  const database = await createDatabase(inject("serverUrl"), `template ${inject("template")}`);
  const { db, close } = connect(database.url);
  afterAll(() => close().then(database.drop));
  if (config !== testConfig) await prepareForLocales({ config, db }).then(() => prepareTimelines({ config, db }));

  const tables = [...config.resources.map(({ table }) => table), ...Object.values(systemTables)];
  const deletions = tables.filter((table) => is(table, PgTable)).map((table) => `delete from ${getTableName(table)};`);
  const clear = () => db.execute(sql.raw(`do $$ begin ${deletions.join(" ")} end $$`));
  if (!keepRows) beforeEach(async () => void (await clear()));

  const uploads = join(tmpdir(), `almanac-test-${randomUUID()}`);
  const clearUploads = () => rm(uploads, { recursive: true, force: true });
  afterAll(clearUploads);
  if (!keepRows) beforeEach(clearUploads);

  const actorWith = (role: string) => ({ id: `user:${role}`, name: `The ${role}`, role });
  const context = {
    config,
    root: FIXTURES,
    db,
    storage: directoryStorage(uploads),
    now: () => NOW,
    secrets,
    actor: actorWith("admin"),
  };
  return {
    ...context,
    url: database.url,
    uploads,
    clear,
    as: (role: string, locales = {}) => ({ ...context, actor: { ...actorWith(role), ...locales } }),
    system: { ...context, actor: systemActor("Tests") },
    at: (instant: Date) => ({ ...context, now: () => instant }),
  };
}
