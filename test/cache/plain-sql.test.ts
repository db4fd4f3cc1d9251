import { inArray, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { authors, books } from "../../db/schema";
import { reader, saveMessage, writer } from "../../lib";
import { prepareChangeTriggers } from "../../lib/model/cache/change-triggers";
import { Reads } from "../../lib/model/cache/reads";
import { unloggedEditsMark } from "../../lib/store/database/unlogged-edits";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { runSql } from "../support/server";
import { openSite } from "../support/site";

const site = await openSite(config);

/** Has the answers kept, after the notices of all earlier writes. */
async function warm(server, ...paths: string[]) {
  const { clock } = server.cache.changes;
  await runSql(site.url, `notify almanac_changes, '{"table":"none"}'`);
  await until(() => server.cache.changes.clock > clock);
  for (const path of paths) await until(async () => (await server.visitor(`GET ${path}`)) && server.kept(path));
}

test.each([
  ["update books set id = id + 1000", undefined],
  ["delete from books", undefined],
  ["truncate books", undefined],
  ["update books set title = 'Kim'", "Kim"],
])("a record's answer ends with: %s", async (statement, title) => {
  const { id } = await writer(site, books).create({ values: { title: "Emma", publishReady: true } });
  const server = await openInstance(site);
  await warm(server, `/books/${id}`);
  await runSql(site.url, statement);
  await until(() => !server.kept(`/books/${id}`));
  expect(await server.title(`/books/${id}`)).toBe(title);
});

test.each([
  ["update almanac_messages set value = 'Kennung'", "Kennung"],
  ["update almanac_messages set locale = 'ja-JP'", "ISBN"],
  ["delete from almanac_messages", "ISBN"],
  ["truncate almanac_messages, almanac_message_revisions restart identity", "ISBN"],
  [
    "insert into almanac_messages (locale, key_hash, key, value, updated_by, updated_at) select 'de-CH', key_hash, key, 'Nummer', 'SQL', now() from almanac_messages",
    "Nummer",
  ],
])("a message's answer ends with: %s, and later edits are still followed", async (statement, text) => {
  await saveMessage(site, { locale: "de-DE", key: "book.isbn", value: "Buchnummer" });
  const server = await openInstance(site);
  const message = async () => (await server.visitor("GET /messages/de-CH")).data["book.isbn"] ?? "ISBN";
  await warm(server, "/messages/de-CH");
  expect(await message()).toBe("Buchnummer");
  await runSql(site.url, statement);
  await until(async () => (await message()) === text);
  await saveMessage(site, { locale: "de-CH", key: "book.isbn", value: "Danach" });
  await until(async () => (await message()) === "Danach");
});

test("an edit through Almanac makes no server read all messages again", async () => {
  const mark = await unloggedEditsMark(site.db);
  await saveMessage(site, { locale: "de-DE", key: "book.isbn", value: "Buchnummer" });
  expect(await unloggedEditsMark(site.db)).toBe(mark);
});

test("a start replaces the triggers of an earlier release, and those that are missing or off", async () => {
  const triggers = () =>
    runSql(
      site.url,
      "select pg_get_triggerdef(oid), tgenabled from pg_trigger where tgrelid = 'books'::regclass and not tgisinternal order by tgname",
    );
  const whole = await triggers();
  await runSql(
    site.url,
    "create function almanac_announce_1() returns trigger language plpgsql as 'begin return null; end'",
    "create or replace trigger almanac_announce_update after update on books execute function almanac_announce_1()",
    "drop trigger almanac_announce_delete on books",
    "alter table books disable trigger almanac_announce_insert",
  );
  await prepareChangeTriggers(site);
  expect(await triggers()).toEqual(whole);
});

test("a condition's subquery is a dependency, and one on a table that nothing watches keeps the answer out", async () => {
  const readsOf = async (where) => {
    const reads = new Reads();
    await reader({ ...site, reads }, books).list({ where });
    return [[...reads.tables.keys()].sort(), reads.isUncacheable];
  };
  expect(await readsOf(sql`${books.price} > 5`)).toEqual([["books"], false]);
  expect(await readsOf(inArray(books.id, site.db.select({ id: authors.id }).from(authors)))).toEqual([
    ["authors", "books"],
    false,
  ]);
  expect(await readsOf(sql`exists (select from almanac_events)`)).toEqual([["books"], true]);
});
