import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrationsFolderOf } from "../../lib/store/database/migration-history";
import { emptySite, FIRST_BACKUP, projectWith } from "../backup/support";
import { openPostgres15 } from "../support/postgres-15";

const newDatabase15 = await openPostgres15();
const BREAK = ";--> statement-breakpoint\n";

/** Changes the journal's entries after the bookstore's own. */
async function editJournal(root: string, edit) {
  const file = join(migrationsFolderOf(root), "meta", "_journal.json");
  const journal = JSON.parse(await readFile(file, "utf8"));
  const own = journal.entries.filter(({ tag }) => !tag.startsWith("later_"));
  await writeFile(file, JSON.stringify({ ...journal, entries: [...own, ...edit(journal.entries.slice(own.length))] }));
  return root;
}

describe("a migration that is merged after a later one", () => {
  const SQL = ["create table theirs (id integer)", "create table ours (id integer)"];
  const ourBranch = async (texts = SQL) => editJournal(await projectWith(...texts), ([, ours]) => [ours]);

  test.each([
    ["before", (entries) => entries],
    ["after", (entries) => entries.toReversed()],
  ])("is applied once, listed %s it", async (_, order) => {
    const site = await emptySite({ root: await ourBranch() });
    await site.migrate();
    const merged = await emptySite({ url: site.url, root: await editJournal(await projectWith(...SQL), order) });
    await merged.migrate();
    await merged.migrate();
    expect(await site.sql("select from ours, theirs")).toEqual([]);
    await expect(site.migrate()).rejects.toThrow("is newer than this code");
  });

  test("is applied to a backup that lacks it", async () => {
    const site = await emptySite({ root: await ourBranch() });
    await site.migrate();
    await site.sql("insert into ours values (1)");
    const merged = await emptySite({ root: await projectWith(...SQL) });
    await merged.migrate();
    expect(await merged.restore((await site.backUp()).file)).toMatchObject({ migrated: 1 });
    expect(await merged.sql("select ours.id from ours left join theirs on true")).toEqual([{ id: 1 }]);
  });

  test("is named if it fails, even where its text has been applied under another name", async () => {
    const twice = [SQL[0], SQL[0]];
    const site = await emptySite({ root: await ourBranch(twice) });
    await site.migrate();
    await expect((await emptySite({ url: site.url, root: await projectWith(...twice) })).migrate()).rejects.toThrow(
      /"theirs" already exists\. It is later_\d+\.sql, which was written before later_\d+\.sql/,
    );
  });
});

describe.each([
  ["the embedded Postgres", async () => ""],
  ["Postgres 15", async () => (await newDatabase15()).url],
])("a new enum value as a default, on %s,", (_, newUrl) => {
  const MADE = `CREATE TYPE "public"."mood" AS ENUM('calm', 'it''s (so)')${BREAK}CREATE TABLE moods (mood mood)`;
  const ADDED = [
    `ALTER TYPE "public"."mood" RENAME TO "Temper"`,
    `ALTER TYPE "public"."Temper" ADD VALUE 'wild' BEFORE 'calm'`,
    `ALTER TYPE "public"."Temper" ADD VALUE 'sad'`,
    `ALTER TABLE moods ALTER COLUMN mood SET DEFAULT 'wild'`,
  ].join(BREAK);
  const expectDefault = async (site) =>
    expect(await site.sql("insert into moods default values returning mood, enum_range(mood)::text[] as all")).toEqual([
      { mood: "wild", all: ["wild", "calm", "it's (so)", "sad"] },
    ]);

  test("works on a new database, and in a restore", async () => {
    const root = await projectWith(MADE, ADDED);
    const [site, copy] = [
      await emptySite({ root, url: await newUrl() }),
      await emptySite({ root, url: await newUrl() }),
    ];
    await site.migrate();
    await expectDefault(site);
    await copy.restore((await site.backUp()).file);
    await expectDefault(copy);
    await copy.restore(FIRST_BACKUP, { force: true });
    await expectDefault(copy);
  });

  test("works on a database that has the enum, also after a failure", async () => {
    const { url, migrate, sql } = await emptySite({ root: await projectWith(MADE), url: await newUrl() });
    await migrate();
    const broken = await emptySite({ url, root: await projectWith(MADE, ADDED, "select absent") });
    await expect(broken.migrate()).rejects.toThrow(/none was applied: .*"absent"/);
    expect(await sql("insert into moods default values returning mood")).toEqual([{ mood: null }]);
    const site = await emptySite({ url, root: await projectWith(MADE, ADDED) });
    await site.migrate();
    await expectDefault(site);
  });

  test("works when a backup is restored over a database that has the enum", async () => {
    const earlier = await emptySite({ root: await projectWith(MADE), url: await newUrl() });
    await earlier.migrate();
    const site = await emptySite({ url: earlier.url, root: await projectWith(MADE, ADDED) });
    await site.restore((await earlier.backUp()).file);
    await expectDefault(site);
  });
});
