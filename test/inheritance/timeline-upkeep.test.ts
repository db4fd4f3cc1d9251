import { sql } from "drizzle-orm";
import { pgEnum, text } from "drizzle-orm/pg-core";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { createEvent, defineConfig, reader, resource, systemActor, writer } from "../../lib";
import { prepareSite } from "../../lib/host/runtime/prepare-site";
import { timelineDrift } from "../../lib/model/timeline/prepare";
import { contentTable, locale, schedule, version, visible } from "../../lib/schema";
import { connect } from "../../lib/store/database/connect";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { applyMigrations } from "../../lib/store/database/migration-history";
import { openScratch } from "../support/command";
import { overlap } from "../support/concurrency";
import { MIGRATIONS } from "../support/paths";
import { openPostgres15 } from "../support/postgres-15";
import { addRecord } from "../support/records";
import { createDatabase, runSql } from "../support/server";
import { NOW } from "../support/site";

const { almanac } = await openScratch();
const newDatabase15 = await openPostgres15();

/** The bookstore's authors, as far as a test wants to know them. */
const tableOf = (more = {}) =>
  contentTable("authors", { name: text().notNull(), biography: text(), ...more }, [
    visible(),
    schedule(),
    version(),
    locale(),
  ]);
const authors = tableOf();
const configured = (changes = {}, table = authors) =>
  defineConfig({
    name: "Lives",
    locales: ["en-US", "de-DE"],
    timeZone: "Europe/Berlin",
    resources: [resource(table)],
    ...changes,
  });

/** A database with one author, whose German row owns only its biography. */
async function siteAt(url) {
  await migrateDatabase(url, MIGRATIONS);
  const { db, close } = connect(url, { max: 6 });
  onTestFinished(close);
  const site = { config: configured(), db, now: () => NOW, actor: systemActor("Tests") };
  await prepareSite(site);
  const id = await addRecord(site, authors, { name: "Ann" }, { locale: "de-DE", ownFields: [], biography: "Leben" });
  const identity = async () => (await runSql(url, "select to_regclass('almanac_live.authors')::oid as oid"))[0].oid;
  return {
    ...{ ...site, id, url },
    get: (options = {}, table = authors) => reader(site, table).get(id, { locale: "de-DE", ...options }),
    /** Starts with a configuration, and tells whether that has made the timeline again. */
    async start(config = site.config) {
      const before = await identity();
      await prepareSite(Object.assign(site, { config }));
      expect(await timelineDrift(site)).toEqual({});
      return (await identity()) !== before;
    },
    migrate: (...statements) =>
      db.transaction((tx) =>
        applyMigrations(tx, [{ tag: "later", sql: statements, hash: "later", folderMillis: 1 }], "later"),
      ),
  };
}

async function newSite() {
  const database = await createDatabase(inject("serverUrl"));
  onTestFinished(database.drop);
  return siteAt(database.url);
}

const run = (statement) => (context) => context.db.execute(sql.raw(statement));

test("a timeline is made again when locales, fallbacks or zones change, and not otherwise", async () => {
  const site = await newSite();
  expect([await site.start(), await site.start(configured({ name: "Renamed" }))]).toEqual([false, false]);
  const locales = ["en-US", "de-DE", "de-CH"];
  expect(await site.start(configured({ locales }))).toBe(true);
  expect((await site.get({ locale: "de-CH" })).biography).toBeNull();
  const fallbacks = { "de-CH": ["de-DE"] };
  expect(await site.start(configured({ locales, fallbacks }))).toBe(true);
  expect((await site.get({ locale: "de-CH" })).biography).toBe("Leben");

  const scheduledStartAt = new Date("2031-05-11T22:00:00Z");
  const event = await createEvent(
    { ...site, config: configured({ locales, fallbacks }) },
    { name: "Prize", scheduledStartAt, localTime: true },
  );
  const values = { ownFields: [], name: "Winner", eventId: event.id, publishReady: true };
  await writer(site, authors).createRow({ id: site.id, version: "Prize", values });
  const nameAt = async (time) => (await site.get({ at: new Date(`2031-05-11T${time}Z`) })).name;
  expect([await nameAt("21:59"), await nameAt("22:00")]).toEqual(["Ann", "Winner"]);
  const moved = configured({ locales, fallbacks, timeZones: { "de-DE": "Asia/Tokyo" } });
  expect([await site.start(moved), await site.start(moved)]).toEqual([true, false]);
  expect([await nameAt("14:59"), await nameAt("15:00")]).toEqual(["Ann", "Winner"]);
});

describe.each([
  ["the embedded Postgres", newSite],
  ["Postgres 15", async () => siteAt((await newDatabase15()).url)],
])("on %s", (_name, open) => {
  test("it is made again after migrations that change its columns or its rows", async () => {
    const site = await open();
    await site.migrate("create table notes (line text)");
    expect(await site.start()).toBe(false);

    await site.migrate("update authors set name = upper(name)");
    expect(await site.start()).toBe(true);
    expect(await site.get()).toMatchObject({ name: "ANN", inheritedFrom: [{ fields: ["name"] }] });

    await site.migrate("create type mood as enum ('calm')", "alter table authors add mood mood default 'calm'");
    expect((await site.get()).name).toBe("ANN");
    const moody = tableOf({ mood: pgEnum("mood", ["calm", "wild"])("mood") });
    expect(await site.start(configured({}, moody))).toBe(true);
    await site.migrate(
      'alter table "authors" alter column "mood" drop default, alter column "mood" set data type text',
      'drop type "mood"',
      "create type mood as enum ('wild', 'calm')",
      'alter table "authors" alter column "mood" set data type mood using "mood"::mood',
    );
    expect(await site.start(configured({}, moody))).toBe(true);
    expect((await site.get({}, moody)).mood).toBe("calm");

    await site.migrate('alter table "authors" drop column "mood"', "update authors set biography = 'Neu'");
    expect(await site.start(configured())).toBe(true);
    await run("update authors set name = 'Anna' where locale = 'en-US'")(site);
    expect(await site.get()).toMatchObject({ name: "Anna", biography: "Neu" });
  });

  test("it follows plain SQL: two transactions on one record, a disabled trigger and a truncation", async () => {
    const site = await open();
    await overlap(
      site,
      run("update authors set name = 'Anna' where locale = 'en-US'"),
      run("update authors set biography = 'Werk' where locale = 'de-DE'"),
    );
    expect(await site.get()).toMatchObject({ name: "Anna", biography: "Werk" });

    await runSql(
      site.url,
      "alter table authors disable trigger user",
      "update authors set name = 'Bo' where locale = 'en-US'",
    );
    expect(await timelineDrift(site)).toEqual({ authors: [site.id] });
    expect([await site.start(), (await site.get()).name]).toEqual([true, "Bo"]);
    await run("truncate authors")(site);
    expect(await site.get()).toBeUndefined();
  });
});

test("a role that may only update the table keeps the timeline right", async () => {
  const { url, superuserUrl } = await newDatabase15();
  const site = await siteAt(url);
  await runSql(superuserUrl, "create role clerk", "grant select, update on authors to clerk");
  await runSql(superuserUrl, "set role clerk", "update authors set name = 'Anna'");
  expect([(await site.get()).name, await timelineDrift(site)]).toEqual(["Anna", {}]);
});

test("timeline check fails on a write that bypassed the triggers, and timeline rebuild mends it", async () => {
  const database = await createDatabase(inject("serverUrl"));
  onTestFinished(database.drop);
  const timeline = (command) => almanac(["timeline", command], { DATABASE_URL: database.url });
  expect(await timeline("check")).toMatchObject({ status: 0, stdout: "Every timeline is equal to its rows.\n" });
  const insert = "insert into authors (name, locale, version, publish_ready) values ('Ann', 'en-US', 'Default', true)";
  await runSql(database.url, "set session_replication_role = replica", insert);
  expect(await timeline("check")).toMatchObject({ status: 1, stdout: "authors: 1 record (1)\n" });
  expect(await timeline("rebuild")).toMatchObject({ status: 0 });
  expect(await runSql(database.url, "select name from almanac_live.authors")).toEqual([{ name: "Ann" }]);
});
