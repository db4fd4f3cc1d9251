import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { leaseEmbeddedDatabase } from "../../lib/store/database/embedded/lease";
import { directoryStorage } from "../../lib/store/storage/directory-storage";
import { openScratch } from "../support/command";
import { openPostgres15 } from "../support/postgres-15";
import { runSql } from "../support/server";
import { emptySite, expectSampleContent, FIRST_BACKUP, projectWith, sampleSite, stateOf } from "./support";

const { folder, dataDir: embeddedDir, almanac, dataDirAt } = await openScratch();
const newDatabase = await openPostgres15();

const OWN_TABLES = `
  create schema "Back ""room""";
  create table "Back ""room"""."odd/name" (
    id integer primary key generated always as identity, hen integer, weight float8, wait interval, photo bytea,
    doubled integer generated always as (id * 2) stored);
  create table hens (id serial primary key, egg integer references "Back ""room"""."odd/name", mother integer references hens);
  alter table "Back ""room"""."odd/name" add foreign key (hen) references hens;
  create table visits (hen integer references hens, year integer) partition by range (year);
  create table early_visits partition of visits for values from (0) to (2000);
  create table log (line text);
  create table unused ();
  create function note() returns trigger language plpgsql as $$ begin insert into log values (tg_op); return new; end $$;
  create trigger note after insert on hens for each row execute function note();
  create trigger note after insert on visits for each row execute function note();
  create materialized view flock as select count(*)::integer as size from hens;
  create sequence tickets`;

const OWN_ROWS = `
  insert into "Back ""room"""."odd/name" (weight, wait, photo) values (0.1::float8 + 0.2, '-1 day +2 hours', '\\x000a5c');
  insert into hens (egg, mother) values (1, 2), (1, 1);
  update "Back ""room"""."odd/name" set hen = 2;
  insert into visits values (1, 1999);
  insert into log select repeat(n::text, 50) from generate_series(1, 5000) n;
  select setval('tickets', 9007199254740993)`;

test("the commands take a site from the embedded database to Postgres 15", async () => {
  const file = join(folder, "site.zip");
  const embedded = await leaseEmbeddedDatabase(embeddedDir);
  onTestFinished(embedded.release);
  await sampleSite({ url: embedded.url, storage: directoryStorage(join(embeddedDir, "media")) });
  const backup = await almanac(["backup", file]);
  expect(backup).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Wrote \d+ rows .* and 1 upload to /) });

  const [{ url }, dataDir] = [await newDatabase(), dataDirAt("external")];
  const restored = await almanac(["restore", file], { DATABASE_URL: url, ALMANAC_DATA_DIR: dataDir });
  expect(restored).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Restored \d+ rows/) });
  const site = await emptySite({ url, storage: directoryStorage(join(dataDir, "media")) });
  expect(await site.sql("select left(version(), 13) as server, current_setting('is_superuser') as is")).toEqual([
    { server: "PostgreSQL 15", is: "off" },
  ]);
  await site.migrate();
  await expectSampleContent(site);
});

test("a site's own tables arrive exactly, through cycles, triggers, partitions and generated columns", async () => {
  const root = await projectWith(OWN_TABLES);
  const { url, superuserUrl } = await newDatabase();
  const [site, copy] = [await sampleSite({ root }), await emptySite({ root, url })];
  await runSql(superuserUrl, "create schema host", "create table host.plans as select 1 as id");
  await site.sql(OWN_ROWS);
  const [{ file }, state] = [await site.backUp(), await stateOf(site)];

  await copy.restore(file);
  expect(await stateOf(copy)).toEqual(state);
  expect(await copy.sql("select size from flock")).toEqual([{ size: 2 }]);
  await expect(copy.sql("insert into visits values (7, 1999)")).rejects.toThrow("violates foreign key");
  const logged = "select count(*)::integer as count from log where line = 'INSERT'";
  expect(await copy.sql("insert into visits values (2, 1999)", logged)).toEqual([{ count: 4 }]);
  expect((await copy.backUp()).warnings).toEqual(["These tables belong to other roles, and are left out: host.plans."]);

  await copy.restore(FIRST_BACKUP, { force: true });
  expect(await copy.sql(logged)).toEqual([{ count: 0 }]);
});

test("a value that a later migration added to an enum is restored", async () => {
  const root = await projectWith(
    "create type mood as enum ('calm'); create table moods (mood mood)",
    "alter type mood add value 'wild'",
  );
  const [site, copy] = [await sampleSite({ root }), await emptySite({ root, url: (await newDatabase()).url })];
  await site.sql("insert into moods values ('wild')");
  await copy.restore((await site.backUp()).file);
  expect(await copy.sql("select mood from moods")).toEqual([{ mood: "wild" }]);
});

test("an embedded database of another Postgres is refused with the way forward", async () => {
  const dataDir = dataDirAt("old");
  await mkdir(join(dataDir, "postgres"), { recursive: true });
  await writeFile(join(dataDir, "postgres", "PG_VERSION"), "15\n");
  await expect(leaseEmbeddedDatabase(dataDir)).rejects.toThrow(
    /is of Postgres 15, and this release has Postgres \d+\. Run "almanac backup FILE" with the release that last ran/,
  );
});
