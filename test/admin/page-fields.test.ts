import { getTableName } from "drizzle-orm";
import { beforeEach, describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { banners, books } from "../../db/schema";
import { originOf, reader, writer } from "../../lib";
import { addFieldRow } from "../../lib/admin/add-field-row";
import { fieldView } from "../../lib/admin/field-view";
import { recordRows } from "../../lib/content/reads/record-rows";
import { noteContent } from "../../lib/features/messages/note-content";
import { readNotes } from "../../lib/features/messages/sightings";
import { requireResource, resourceOfTable } from "../../lib/model/config/find-resource";
import { openApi } from "../support/api";
import { day, during } from "../support/site";
import { stores, testConfig } from "../support/tables";

const { site, admin, create } = await openApi({
  ...bookstore,
  resources: [...bookstore.resources, resourceOfTable(testConfig, "stores")],
});
const resource = requireResource(site.config, "books");
const PREVIEW = { at: day(15), isPreview: true };

let id, sale;
beforeEach(async () => {
  id = await create("/books", { title: "Emma", synopsis: "A match.", price: "9", publishReady: true });
  await create(`/books/${id}/versions`, {
    version: "Default",
    locale: "de-DE",
    title: "Emma deutsch",
    ownFields: ["title"],
    publishReady: true,
  });
  sale = await create("/events", { name: "Sale", ...during(10, 20) });
});

/** What the editor asks for after a click on the page. */
async function click(field, pageLocale, onPage = { at: undefined, isPreview: false }) {
  const item = await reader(site, books).get(id, { locale: pageLocale, at: onPage.at });
  const [{ subject }] = readNotes(noteContent(site, resource, item)[field]);
  return { ...subject, pageLocale, onPage };
}
const shown = async (field, locale, at?) => (await reader(site, books).get(id, { locale, at }))[field];
const owned = async () =>
  (await recordRows(site, resource, id)).map((row) => `${row.version} ${row.locale} ${row.ownFields}`).slice(2);

test("an inherited text names its origin, and whom each choice reaches", async () => {
  const request = await click("synopsis", "de-CH");
  expect(request).toMatchObject({ version: "Default", locale: "en-US" });
  expect(await fieldView(site, resource, request)).toMatchObject({
    ...{ revision: undefined, value: "A match.", locales: ["de-CH", "de-DE", "en-US"] },
    reach: [{ locales: ["de-CH"], start: null, end: null }],
  });
  const reach = async (field, locale) =>
    (await fieldView(site, resource, { ...(await click(field, "de-CH")), into: { locale } })).reach[0].locales;
  expect(await reach("synopsis", "en-US")).toHaveLength(5);
  expect(await reach("title", "de-DE")).toEqual(["de-CH", "de-DE"]);

  await addFieldRow(site, resource, { ...request, value: "Eine Partie.", publish: true });
  expect(await owned()).toEqual(["Default de-CH synopsis"]);
  expect([await shown("synopsis", "de-CH"), await shown("title", "de-CH")]).toEqual(["Eine Partie.", "Emma deutsch"]);
  await expect(addFieldRow(site, resource, { ...request, value: "Late", publish: true })).rejects.toMatchObject({
    code: "conflict",
  });
});

test("during a preview an edit goes to the event in force, as a row that owns only that field", async () => {
  const request = await click("title", "de-DE", PREVIEW);
  expect(await fieldView(site, resource, request)).toMatchObject({
    address: { version: "Sale", locale: "de-DE" },
    value: "Emma deutsch",
    versions: [
      { version: "Default", isEveryday: true },
      { eventName: "Sale", isNew: true },
    ],
    reach: [{ locales: ["de-DE", "de-CH"], start: +day(10), end: +day(20) }],
  });
  expect((await fieldView(site, resource, { ...request, into: { version: "Default" } })).reach).toMatchObject([
    { start: null },
  ]);

  await addFieldRow(site, resource, { ...request, value: "Emma im Angebot", publish: true });
  await addFieldRow(site, resource, { ...(await click("title", "ja-JP", PREVIEW)), value: "エマ", publish: true });
  expect(await owned()).toEqual(["Sale de-DE title", "Sale ja-JP title"]);
  expect([await shown("title", "de-DE"), await shown("title", "ja-JP")]).toEqual(["Emma deutsch", "Emma"]);
  const item = await reader(site, books).get(id, { locale: "ja-JP", at: day(15) });
  expect([item.title, originOf(item, "title").eventId]).toEqual(["エマ", sale]);
});

test("without a preview, a running event that leaves the text alone is only offered", async () => {
  await admin(`PATCH /events/${sale}`, during(-1, 20));
  await create(`/books/${id}/versions`, {
    version: "Sale",
    eventId: sale,
    price: "5",
    ownFields: ["price"],
    publishReady: true,
  });
  expect(await fieldView(site, resource, await click("title", "en-US"))).toMatchObject({
    address: { version: "Default" },
    versions: [{ version: "Default" }, { version: "Sale", isNew: false }],
  });
});

test("a synced field gets a row in each locale, so that every market sees it", async () => {
  await admin(`PATCH /books/${id}/versions/Default`, { isbn: "9780141439587" });
  await addFieldRow(site, resource, {
    ...(await click("isbn", "de-DE", PREVIEW)),
    value: "9780141439518",
    publish: true,
  });
  expect(await owned()).toEqual(["Sale en-US isbn", "Sale de-DE isbn"]);
  expect([await shown("isbn", "de-DE"), await shown("isbn", "de-DE", day(15))]).toEqual([
    "9780141439587",
    "9780141439518",
  ]);
});

test("a translator drafts within an event, and a refused edit leaves no row behind", async () => {
  const translator = { ...site, actor: { id: "user:t", name: "T", role: "translator" } };
  const request = { ...(await click("title", "de-DE", PREVIEW)), value: "Entwurf" };
  const save = (as, changes) => addFieldRow(as, resource, { ...request, ...changes });
  expect(await fieldView(translator, resource, request)).toMatchObject({
    address: { version: "Sale" },
    mayEdit: false,
  });
  await expect(save(translator, { publish: false })).rejects.toMatchObject({ code: "forbidden" });
  await expect(save(site, { value: "", publish: true })).rejects.toMatchObject({ code: "invalid" });
  expect(await owned()).toEqual([]);

  await create(`/books/${id}/versions`, { version: "Sale", eventId: sale, ownFields: [], publishReady: true });
  expect(await fieldView(translator, resource, request)).toMatchObject({ mayEdit: true, mayWrite: false });
  await expect(save(translator, { publish: true })).rejects.toMatchObject({ code: "forbidden" });
  await save(translator, { publish: false });
  expect([(await owned())[1], await shown("title", "de-DE", day(15))]).toEqual(["Sale de-DE title", "Emma deutsch"]);
});

describe.each([
  ["with a schedule", banners, "headline", { headline: "Old" }, undefined],
  ["in an event", banners, "headline", { headline: "Old" }, PREVIEW],
  ["with only locales", stores, "name", { name: "Old" }, undefined],
])("a table without readiness, %s", (_name, table, field, values, onPage) => {
  test.each([true, false])("shows a new row's text only if it is published: %s", async (publish) => {
    const record = await writer(site, table).create({ values });
    const own = resourceOfTable(site.config, getTableName(table));
    const request = { resource: own.name, id: record.id, version: record.version, locale: "en-US", field };
    await addFieldRow(site, own, { ...request, pageLocale: "de-DE", onPage, value: "Neu", publish });
    const read = async (modes) => (await reader(site, table).get(record.id, { locale: "de-DE", ...modes }))[field];
    expect(await read({ at: day(15) })).toBe(publish ? "Neu" : "Old");
    expect(await read({ at: day(15), includeDrafts: true })).toBe("Neu");
    expect(await read({})).toBe(publish && !onPage ? "Neu" : "Old");
  });
});
