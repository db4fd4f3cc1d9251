import { afterEach, expect, inject, onTestFinished, test, vi } from "vitest";
import { log } from "../../lib/base/logging/log";
import { prepareForLocales } from "../../lib/model/localization/prepare-database";
import { emptySite, sampleSite } from "../backup/support";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { openPostgres15 } from "../support/postgres-15";
import { createDatabase, runSql } from "../support/server";

const newDatabase15 = await openPostgres15();
afterEach(() => void vi.restoreAllMocks());

const outdate = (name: string) => `update pg_collation set collversion = '1.0' where collname = '${name}'`;
const OUTDATED = "select collname from pg_collation where collversion = '1.0'";

/** The definitions of the indexes that are written anew meanwhile. */
async function rebuiltBy(site, work) {
  const files = () =>
    site.sql("select pg_get_indexdef(oid) as definition, relfilenode::text as file from pg_class where relkind = 'i'");
  const before = new Set((await files()).map(({ file }) => file));
  await work();
  return (await files()).filter(({ file }) => !before.has(file)).map(({ definition }) => definition);
}

test.each([
  ["almanac_ja", [/almanac_ja/]],
  ["und-x-icu", [/und-x-icu/, /almanac_fold/]],
])("a start rebuilds what depends on another version of %s, once, and says so", async (name, kinds) => {
  const site = await sampleSite();
  await site.sql(outdate(name));
  const warn = vi.spyOn(log, "warn");
  const all = (await site.sql("select indexdef from pg_indexes")).map(({ indexdef }) => indexdef);
  const wanted = all.filter((definition) => kinds.some((kind) => kind.test(definition)));
  expect(wanted.length).toBeGreaterThan(0);
  expect((await rebuiltBy(site, () => prepareForLocales(site))).sort()).toEqual(wanted.sort());
  expect(await site.sql(OUTDATED)).toEqual([]);
  expect(await rebuiltBy(site, () => prepareForLocales(site))).toEqual([]);
  expect(warn.mock.calls).toMatchObject([
    [{ collations: [{ name, from: "1.0" }] }, expect.stringContaining("changed")],
  ]);
});

test("so does a role that may not record the new version", async () => {
  const { url, superuserUrl } = await newDatabase15();
  const site = await sampleSite({ url });
  await runSql(superuserUrl, outdate("und-x-icu"));
  expect(await rebuiltBy(site, () => prepareForLocales(site))).not.toEqual([]);
  expect(await rebuiltBy(site, () => prepareForLocales(site))).toEqual([]);
});

test("the database's own collation counts too", async () => {
  const options = "template template0 locale_provider icu icu_locale 'en' collation_version '1.0'";
  const { url, drop } = await createDatabase(inject("serverUrl"), options);
  onTestFinished(drop);
  const site = await emptySite({ url });
  await site.migrate();
  expect(await rebuiltBy(site, () => prepareForLocales(site))).toContainEqual(expect.stringContaining("books_address"));
  expect(
    await site.sql("select from pg_database where datname = current_database() and datcollversion = '1.0'"),
  ).toEqual([]);
});

test("a unique index that has let duplicates in is named, and the site starts", async () => {
  const site = await sampleSite();
  await site.sql(
    `create table tags (name text collate almanac_ja); insert into tags values ('a'), ('a'); create index tag_names on tags (name)`,
    "update pg_index set indisunique = true where indexrelid = 'tag_names'::regclass",
    outdate("almanac_ja"),
  );
  const error = vi.spyOn(log, "error");
  await prepareForLocales(site);
  expect(error).toHaveBeenCalledWith({ index: "tag_names" }, expect.stringContaining("duplicate"));
  expect(await site.sql(OUTDATED)).toHaveLength(1);
});

test("a running server looks again when Postgres is back", async () => {
  const site = await sampleSite();
  await openInstance(site);
  await site.sql(
    outdate("almanac_ja"),
    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and application_name = 'almanac-changes'",
  );
  expect(await until(async () => (await site.sql(OUTDATED)).length === 0)).toBe(true);
});
