import { expect, test } from "vitest";
import { books } from "../../db/schema";
import { createEvent, saveMessage, uploadMedia, writer } from "../../lib";
import { collectDeliveries } from "../../lib/features/webhooks/collect";
import { createEndpoint } from "../../lib/features/webhooks/endpoints";
import { pendingWork } from "../../lib/features/webhooks/pending-work";
import { fillNewDatabase } from "../../lib/host/runtime/first-start";
import { SUBSCRIBABLE_EVENTS } from "../../lib/schema/webhooks/vocabulary";
import { keysOf, PDF } from "../media/support";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { ROOT } from "../support/paths";
import { day, during } from "../support/site";
import { emptySite, expectSampleContent, FIRST_BACKUP, projectWith, sampleSite, stateOf } from "./support";
import { translationRuns } from "../../lib/schema/translation-run-tables";

const SHELVES = `create schema shop; create type shop.side as enum ('left');
  create table shop.shelves (id serial, title text, side shop.side); create view shop.titles as select title from books;
  insert into shop.shelves (title) select distinct title from books where locale = 'de-DE'`;

test("content is replaced only by force, and a running server then answers from the restored site", async () => {
  const site = await sampleSite();
  const server = await openInstance(site);
  const message = async (locale) => (await server.visitor(`GET /messages/${locale}`)).data["book.isbn"];
  await writer(server.context, books).update({ id: 1, version: "Default", values: { title: "Since then" } });
  for (const locale of ["de-DE", "ja-JP"]) await saveMessage(site, { locale, key: "book.isbn", value: "Since then" });
  await until(async () => (await message("ja-JP")) === "Since then");
  await until(async () => (await server.titles()) && server.kept("/books"));

  await expect(site.restore(FIRST_BACKUP)).rejects.toThrow(/has content, in authors, books.*Add --force/);
  expect(await server.titles()).toEqual(["Since then"]);

  await site.restore(FIRST_BACKUP, { force: true });
  await until(async () => (await server.titles())[0] === "The Last Ferry" && (await message("de-DE")) === "Buchnummer");
  expect(await message("ja-JP")).not.toBe("Since then");
  await saveMessage(site, { locale: "de-DE", key: "book.isbn", value: "Kennung" });
  await until(async () => (await message("de-DE")) === "Kennung");
});

test("a message's text for an event comes back with its window", async () => {
  const [site, other] = [await sampleSite(), await emptySite()];
  const { id: eventId } = await createEvent(site, { name: "Fair", ...during(1, 2) });
  await saveMessage(site, { locale: "de-DE", key: "book.isbn", value: "Messenummer", eventId, publishReady: true });
  await other.restore((await site.backUp()).file);
  const server = await openInstance(other);
  const message = async () => (await server.visitor("GET /messages/de-DE")).data["book.isbn"];
  expect(await message()).toBe("Buchnummer");
  server.clock.now = day(1);
  expect(await message()).toBe("Messenummer");
});

test("a site without content needs no force, and gets no demo after a restore", async () => {
  const [blank, started] = [await emptySite(), await emptySite()];
  for (const site of [blank, started]) await site.migrate();
  await fillNewDatabase(started, false);
  await started.restore((await blank.backUp()).file);
  expect(await fillNewDatabase(started, true)).toBe(false);
});

test("an older backup is loaded at its own migration and taken forward, over newer tables too", async () => {
  const site = await emptySite({ root: await projectWith(SHELVES) });
  await site.migrate();
  await site.sql("insert into shop.shelves (title) values ('Since then')");
  const { migrated } = await site.restore(FIRST_BACKUP, { force: true });
  expect(migrated).toBeGreaterThan(0);
  await site.migrate();
  expect(await site.sql("select id, title from shop.shelves")).toEqual([{ id: 1, title: "Die letzte Fähre" }]);
  await expectSampleContent(site);

  await site.sql("create table notes (text text)");
  await expect(site.restore(FIRST_BACKUP, { force: true })).rejects.toThrow("does not make: table public.notes.");
});

test("a database that is newer than the code is refused, and a backup leads back", async () => {
  const newer = await sampleSite({ root: await projectWith("alter table books add shelf text") });
  const site = await emptySite({ root: ROOT, url: newer.url });
  await expect(site.migrate()).rejects.toThrow(/is newer than this code: .*almanac restore FILE --force/);
  await expect(site.restore((await site.backUp()).file, { force: true })).rejects.toThrow("made by newer code");
  await site.restore(FIRST_BACKUP, { force: true });
  await site.migrate();
  await expectSampleContent(site);
});

test("a failure at the very end leaves rows, sequences and uploads as they were", async () => {
  const [site, other] = [await sampleSite(), await sampleSite()];
  await uploadMedia(other, { name: "leaflet.pdf", bytes: PDF });
  await writer(site, books).create({ values: { title: "Since then" } });
  const before = [await stateOf(site), await keysOf(site.storage)];
  const broken = await emptySite({ ...site, root: await projectWith("alter table absent add x text") });
  await expect(broken.restore((await other.backUp()).file, { force: true })).rejects.toThrow(
    'Nothing was restored. Postgres says: relation "absent" does not exist.',
  );
  expect([await stateOf(site), await keysOf(site.storage)]).toEqual(before);
});

test("webhooks go on from the restore, and send nothing of what came before it", async () => {
  const [site, copy] = [await sampleSite(), await emptySite()];
  const url = "https://receiver.example/hook";
  await createEndpoint(site, { name: "CDN", url, events: [...SUBSCRIBABLE_EVENTS], resources: null, enabled: true });
  await writer(site, books).create({ values: { title: "Waiting to be sent" } });
  await collectDeliveries(site);
  await writer(site, books).create({ values: { title: "Waiting to be collected" } });
  await saveMessage(site, { locale: "de-DE", key: "book.isbn", value: "Kennung" });
  // By then the sale has begun and ended.
  const now = () => day(60);
  expect(await pendingWork({ ...site, now })).toEqual({ toCollect: true, toSend: true });
  const { file } = await site.backUp();

  const later = await emptySite({ ...copy, now });
  expect(await later.restore(file)).toMatchObject({ webhookUrls: [url] });
  expect(await pendingWork(later)).toEqual({ toCollect: false, toSend: false });
  expect(await later.sql("select status from almanac_webhook_deliveries")).toEqual([{ status: "failed" }]);
  await writer(later, books).create({ values: { title: "New" } });
  expect(await pendingWork(later)).toMatchObject({ toCollect: true });
  expect(await later.restore(file, { force: true, disableWebhooks: true })).toMatchObject({ webhookUrls: [] });
});

test("a restore halts machine translations that were running", async () => {
  const copy = await emptySite();
  await copy.migrate();
  await copy.db.insert(translationRuns).values({
    ...{ locale: "de-DE", scope: {}, engine: "chat", actorId: "system", actorName: "Ann", state: "running" },
    ...{ wantsReview: false, jobId: crypto.randomUUID(), dueAt: new Date(), createdAt: new Date() },
  });
  await copy.restore((await copy.backUp()).file, { force: true });
  expect(await copy.db.select().from(translationRuns)).toMatchObject([{ state: "halted" }]);
});
