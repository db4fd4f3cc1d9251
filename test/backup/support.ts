import { randomUUID } from "node:crypto";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import sharp from "sharp";
import { expect, inject, onTestFinished } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { listEvents, reader, systemActor, writer } from "../../lib";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { openOriginal } from "../../lib/features/media/open-original";
import { databaseBackend } from "../../lib/features/messages/backends/database";
import { backUp } from "../../lib/host/backup/back-up";
import { openArchive } from "../../lib/host/backup/read-archive";
import { restore } from "../../lib/host/backup/restore";
import { quoted, siteSequences, siteTables } from "../../lib/host/backup/site-relations";
import { timelineDrift } from "../../lib/model/timeline/prepare";
import { media } from "../../lib/schema/media-tables";
import { connect } from "../../lib/store/database/connect";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { migrationsFolderOf } from "../../lib/store/database/migration-history";
import { directoryStorage } from "../../lib/store/storage/directory-storage";
import { FIXTURES, MIGRATIONS, ROOT } from "../support/paths";
import { createDatabase, runSql } from "../support/server";
import { NOW, secrets } from "../support/site";
import { SYNOPSIS } from "./sample-content";

export const FIRST_BACKUP = join(FIXTURES, "backups", "0.1.0.zip");

export async function newFolder() {
  const folder = await mkdtemp(join(tmpdir(), "almanac-test-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

/** The bookstore for one test, on a database that has nothing in it, not even tables. */
export async function emptySite({ root = ROOT, url = "", storage = undefined, now = () => NOW } = {}) {
  if (!url) {
    const database = await createDatabase(inject("serverUrl"));
    onTestFinished(database.drop);
    url = database.url;
  }
  const folder = await newFolder();
  const { db, close } = connect(url, { max: 4 });
  onTestFinished(close);
  storage ??= directoryStorage(join(folder, "media"));
  const site = { config, root, db, url, directUrl: url, storage, now, secrets, actor: systemActor("Tests") };
  return {
    ...site,
    folder,
    sql: (...statements: string[]) => runSql(url, ...statements),
    migrate: () => migrateDatabase(url, migrationsFolderOf(root)),
    async backUp(options = {}) {
      const file = join(folder, `${randomUUID()}.zip`);
      return { file, ...(await backUp(site, file, options)) };
    },
    async restore(file: string, options = {}) {
      const archive = await openArchive(file);
      return restore(site, archive, options).finally(archive.close);
    },
  };
}

export async function sampleSite(options = {}) {
  const site = await emptySite(options);
  await site.restore(FIRST_BACKUP);
  return site;
}

/** The folder of a project that has gone on from this one, by a migration for each text. */
export async function projectWith(...migrations: string[]) {
  const root = await newFolder();
  const folder = migrationsFolderOf(root);
  await cp(MIGRATIONS, folder, { recursive: true });
  const journalFile = join(folder, "meta", "_journal.json");
  const journal = JSON.parse(await readFile(journalFile, "utf8"));
  for (const text of migrations) {
    const last = journal.entries.at(-1);
    const tag = `later_${last.idx + 1}`;
    journal.entries.push({ ...last, idx: last.idx + 1, when: last.when + 1000, tag });
    await writeFile(join(folder, `${tag}.sql`), text);
  }
  await writeFile(journalFile, JSON.stringify(journal));
  return root;
}

/** Every row and sequence, but for the two tables in which a restore leaves its mark. */
export async function stateOf({ db, sql }) {
  const tables = (await siteTables(db)).filter(({ name }) => !/^almanac_(settings|milestones)$/.test(name));
  const parts = [
    ...tables.map((table) => `select '${quoted(table)} ' || one::text as line from only ${quoted(table)} one`),
    ...(await siteSequences(db)).map(
      (one) => `select '${quoted(one)} ' || (last_value, is_called) from ${quoted(one)}`,
    ),
  ];
  if (parts.length === 0) return [];
  return (await sql("set timezone = 'UTC'", parts.join(" union all "))).map(({ line }) => line).sort();
}

/** The first release had neither partial rows nor market clocks. */
export async function expectSampleContent(site, { inherits = false } = {}) {
  const first = (options = {}) => reader(site, books).first({ include: ["authors"], ...options });
  const book = await first();
  expect(book).toMatchObject({ title: "The Last Ferry", synopsis: SYNOPSIS, price: "12.50" });
  expect(book.authors).toMatchObject([{ name: "Ilse Varnholt" }]);
  expect(await first({ locale: "de-CH" })).toMatchObject({ title: "Die letzte Fähre", locale: "de-DE" });
  expect(await first({ locale: "ar-SA", search: "العبارة" })).toMatchObject({ title: "العبّارة الأخيرة" });
  expect(await first({ at: new Date("2031-06-02T00:00:00Z") })).toMatchObject({ version: "Sale", price: "9.00" });
  const events = (await listEvents(site)).items.map(({ name }) => name).sort();
  expect(events).toEqual(["Harbour week", ...(inherits ? ["Midnight sailing"] : [])]);
  expect(await timelineDrift(site)).toEqual({});
  if (inherits) {
    const at = new Date("2031-06-30T15:00:00Z");
    expect(await first({ locale: "ja-JP", at })).toMatchObject({ title: "最終フェリー", price: "7.00" });
    expect(await first({ at })).toMatchObject({ title: "The Last Ferry", price: "12.50" });
  }
  expect((await listDrafts(site)).items).toMatchObject([{ draft: { values: { title: "The Very Last Ferry" } } }]);
  expect((await databaseBackend(site).load()).get("de-DE").get("book.isbn")).toBe("Buchnummer");

  const [upload] = await site.db.select().from(media);
  expect(book.coverImage).toMatchObject({ id: upload.id });
  expect(await sharp(await buffer(await openOriginal(site, upload))).metadata()).toMatchObject({
    width: 40,
    height: 60,
  });

  const write = writer(site, books);
  expect(await write.restoreRevision({ id: book.id, version: "Default", to: 1 })).toMatchObject({
    title: "The Late Ferry",
  });
  expect(await write.create({ values: { title: "The Next Ferry" } })).toMatchObject({ id: book.id + 1 });
}
