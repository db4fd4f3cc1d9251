import { and, eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, settings } from "../../db/schema";
import {
  addToEvent,
  createEvent,
  duplicateEvent,
  makeEventReady,
  originOf,
  publishDrafts,
  reader,
  writer,
} from "../../lib";
import { rowHistory } from "../../lib/content/history/row-history";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { marketOf } from "../../lib/model/localization/markets";
import { rowStatus } from "../../lib/model/publishing/status";
import { day, during, openSite } from "../support/site";

const site = await openSite(bookstore);
const resource = resourceOfTable(bookstore, "books");
const write = writer(site, books);
const DURING = day(3);
const get = (id, locale, at = DURING, modes = {}) => reader(site, books).get(id, { locale, at, ...modes });
const rowOf = async (id, version, locale) =>
  (await write.rows(id)).find((row) => row.version === version && row.locale === locale);
const PRICE = ["price", "regularPrice", "currency"];

/** A book that Germany translates and prices, Switzerland only prices, and a sale reduces in the US and Germany. */
async function bookOnSale() {
  const ready = { publishReady: true };
  const values = {
    title: "Tides",
    synopsis: "Sea",
    cover: "https://example.com/1",
    isbn: "1",
    price: "20.00",
    currency: "USD",
  };
  const { id } = await write.create({ values: { ...values, ...ready } });
  const add = (version, locale, own) =>
    write.createRow({ id, version, locale, values: { ownFields: [], ...ready, ...own } });
  await add("Default", "de-DE", { title: "Gezeiten", synopsis: "Meer", price: "22.00", currency: "EUR" });
  await add("Default", "de-CH", { price: "25.00", currency: "CHF" });
  const event = await createEvent(site, { name: "Sale", ...during(1, 5) });
  await add("Sale", "en-US", { eventId: event.id, price: "16.00" });
  await add("Sale", "de-DE", { eventId: event.id, price: "18.00" });
  return { id, event, add };
}

describe("what visitors get", () => {
  test("each field comes from the first row that owns it", async () => {
    const { id, add } = await bookOnSale();
    await add("Film cover", "en-US", { cover: "https://example.com/film", ...during(2) });
    const film = { title: "Gezeiten", cover: "https://example.com/film" };
    expect(await get(id, "de-DE")).toMatchObject({ ...film, price: "18.00", currency: "EUR", version: "Sale" });
    const swiss = await get(id, "de-CH");
    expect(swiss).toMatchObject({ ...film, price: "25.00", version: "Default", locale: "de-CH" });
    expect(["title", "price"].map((field) => originOf(swiss, field).locale)).toEqual(["de-DE", "de-CH"]);
    expect(await get(id, "en-US")).toMatchObject({ price: "16.00", cover: film.cover, version: "Film cover" });
    expect(originOf(await get(id, "en-US"), "price")).toMatchObject({ version: "Sale", scheduledEndAt: day(5) });
  });

  test("a title that is fixed after the sale was prepared stays fixed during it", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, values: { title: "The Tides" } });
    await site.db
      .update(books)
      .set({ title: "Die Gezeiten" })
      .where(and(eq(books.version, "Default"), eq(books.locale, "de-DE")));
    expect([(await get(id, "en-US")).title, (await get(id, "de-CH")).title]).toEqual(["The Tides", "Die Gezeiten"]);
    expect((await rowOf(id, "Sale", "de-DE")).title).toBe("Die Gezeiten");
  });

  test("a book that is offline does not return with the sale", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, values: { publishReady: false } });
    for (const locale of bookstore.locales) expect(await get(id, locale)).toBeUndefined();
    const rows = await write.rows(id);
    expect(rowStatus(await rowOf(id, "Sale", "de-DE"), rows, DURING.getTime(), marketOf(bookstore, "de-DE"))).toBe(
      "offline",
    );
    expect((await rowOf(id, "Sale", "de-DE")).title).toBe("Gezeiten");
  });

  test("a new cover reaches a market that has only a price of its own", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, values: { cover: "https://example.com/2" } });
    expect((await get(id, "de-CH", day(0))).cover).toBe("https://example.com/2");
  });

  test("filters, search and counts see the merged values, and so does the admin's list", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
    const view = { locale: "de-CH", at: DURING };
    expect(await reader(site, books).count({ ...view, search: "ebb", where: { price: { gt: "24" } } })).toBe(1);
    expect(await reader(site, books).count({ ...view, search: "Gezeiten" })).toBe(0);
    expect((await listHeadlines(site, resource, { locale: "de-CH", search: "ebb" })).items).toMatchObject([
      { locale: "de-CH" },
    ]);
  });
});

describe("writing", () => {
  test("tied fields are taken on together, with the values that were inherited", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, locale: "de-DE", values: { currency: "DKK" } });
    const sale = await rowOf(id, "Sale", "de-DE");
    expect(sale).toMatchObject({
      ownFields: PRICE,
      currency: "EUR",
      replacedValues: { price: "22.00", currency: "EUR" },
    });
  });

  test("a row that is sent back as it was read takes nothing on and gets no revision", async () => {
    const { id } = await bookOnSale();
    const row = await rowOf(id, "Sale", "de-DE");
    expect(await write.update({ id, version: "Sale", locale: "de-DE", values: row })).toEqual(row);
  });

  test("an empty value can be owned, and a field given back", async () => {
    const { id } = await bookOnSale();
    const swiss = { id, locale: "de-CH" };
    expect((await write.update({ ...swiss, values: { synopsis: null } })).ownFields).toEqual(["synopsis", ...PRICE]);
    expect((await get(id, "de-CH")).synopsis).toBeNull();
    const back = await write.update({ ...swiss, values: { ownFields: [], price: "25.00", title: "Gezeiten" } });
    expect(back).toMatchObject({ ownFields: [], synopsis: "Meer", price: "22.00", replacedValues: null });
    expect((await get(id, "de-CH")).price).toBe("18.00");
  });

  test("a row becomes whole with what it shows, and partial again", async () => {
    const { id } = await bookOnSale();
    await site.db.execute(sql`update books set title = 'Flut' where locale = 'de-DE' and version = 'Default'`);
    await write.update({ id, locale: "de-CH", values: { ownFields: null } });
    await write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
    expect((await get(id, "de-CH")).title).toBe("Flut");
    await write.update({ id, locale: "de-CH", values: { ownFields: ["price"] } });
    expect(await get(id, "de-CH")).toMatchObject({ title: "Ebbe", price: "25.00" });
  });

  test("plain SQL takes on what it changes", async () => {
    const { id } = await bookOnSale();
    await site.db.execute(
      sql`update books set title = 'Sale!', synopsis = synopsis where version = 'Sale' and locale = 'en-US'`,
    );
    expect((await rowOf(id, "Sale", "en-US")).ownFields).toEqual([...PRICE, "title"]);
    expect((await get(id, "en-US")).title).toBe("Sale!");
  });

  test.each([
    [["colour"], /"colour" is not one of title/],
    ["title", /list of field names/],
  ])("ownFields %j is refused", async (ownFields, message) => {
    const { id } = await bookOnSale();
    await expect(write.update({ id, locale: "de-DE", values: { ownFields } })).rejects.toThrow(message);
  });

  test("a record keeps a row to inherit from", async () => {
    await expect(write.create({ values: { title: "A", ownFields: [] } })).rejects.toThrow(/nothing to inherit from/);
    const { id } = await bookOnSale();
    await expect(write.update({ id, values: { ownFields: ["title"] } })).rejects.toThrow(/nothing to inherit from/);
  });

  test("a restored revision owns what it owned", async () => {
    const { id } = await bookOnSale();
    const swiss = { id, locale: "de-CH" };
    await write.update({ ...swiss, values: { title: "Gezeite" } });
    await write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
    const restored = await write.restoreRevision({ ...swiss, to: 1 });
    expect(restored).toMatchObject({ ownFields: PRICE, title: "Ebbe" });
    const { items } = await rowHistory(site, resource, restored);
    expect(items.at(-1).diffs.map(({ field }) => field)).toEqual(["price", "currency", "publishReady"]);
  });
});

describe("synced fields", () => {
  test("a version's partial rows take one on together, and give it back together", async () => {
    const { id, add, event } = await bookOnSale();
    await write.update({ id, version: "Sale", values: { isbn: "2" } });
    await add("Sale", "de-CH", { eventId: event.id });
    for (const locale of ["de-DE", "de-CH"])
      expect(await rowOf(id, "Sale", locale)).toMatchObject({ isbn: "2", ownFields: expect.arrayContaining(["isbn"]) });
    await write.update({ id, version: "Sale", locale: "de-DE", values: { ownFields: [] } });
    expect((await rowOf(id, "Sale", "de-DE")).ownFields).toEqual(["isbn"]);
    await write.update({ id, version: "Sale", values: { ownFields: ["price"] } });
    expect(await rowOf(id, "Sale", "de-DE")).toMatchObject({ isbn: "1", ownFields: [] });
  });

  test("a change on the base is inherited, and is refused elsewhere", async () => {
    const { id } = await bookOnSale();
    await write.update({ id, values: { isbn: "3" } });
    expect(await rowOf(id, "Default", "de-CH")).toMatchObject({ isbn: "3", ownFields: PRICE, revision: 1 });
    for (const values of [{ isbn: "4" }, { ownFields: ["isbn"] }])
      await expect(write.update({ id, locale: "de-CH", values })).rejects.toThrow(/same in all locales/);
  });

  test("a partial row above another version's copy still gets its own version's value", async () => {
    const { id } = await write.create({ values: { title: "A", isbn: "1", publishReady: true } });
    await write.createRow({ id, locale: "de-DE", values: { title: "B", publishReady: true } });
    await write.createRow({ id, version: "Second", values: { publishReady: true } });
    await write.createRow({ id, version: "Second", locale: "de-DE", values: { ownFields: [], publishReady: true } });
    await write.update({ id, version: "Second", values: { isbn: "2" } });
    expect(await get(id, "de-DE")).toMatchObject({ title: "B", isbn: "2" });
  });
});

describe("drafts", () => {
  test("one that takes a field on is previewed, and is no conflict when the inherited value moves", async () => {
    const { id } = await bookOnSale();
    const { draft } = await write.saveDraft({ id, locale: "de-CH", values: { title: "Gezeite" } });
    await write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
    await write.saveDraft({ id, locale: "de-DE", values: { synopsis: "See" } });
    expect(await get(id, "de-CH", DURING, { includeDrafts: true })).toMatchObject({
      title: "Gezeite",
      synopsis: "See",
    });
    await publishDrafts(site, { drafts: [draft] });
    expect(await get(id, "de-CH")).toMatchObject({ title: "Gezeite", synopsis: "Meer" });
  });

  test("one that gives a field back leaves alone what the row has taken on since", async () => {
    const { id } = await bookOnSale();
    const { draft } = await write.saveDraft({ id, locale: "de-CH", values: { ownFields: [] } });
    expect((await get(id, "de-CH", DURING, { includeDrafts: true })).price).toBe("18.00");
    await write.update({ id, locale: "de-CH", values: { title: "Gezeite" } });
    await write.update({ id, locale: "de-DE", values: { price: "21.00" } });
    await publishDrafts(site, { drafts: [draft] });
    expect(await rowOf(id, "Default", "de-CH")).toMatchObject({ ownFields: ["title"], price: "21.00" });
  });

  test("a value that is set back leaves no draft", async () => {
    const { id } = await bookOnSale();
    await write.saveDraft({ id, locale: "de-CH", values: { title: "Gezeite" } });
    expect((await write.saveDraft({ id, locale: "de-CH", values: { title: "Gezeiten" } })).draft).toBeUndefined();
  });
});

describe("copies", () => {
  test("an event's partial rows change nothing, and next year's event inherits as this one does", async () => {
    const { id, event } = await bookOnSale();
    const other = await createEvent(site, { name: "Fair", ...during(2, 4) });
    expect(await addToEvent(site, resource, { eventId: other.id, ids: [id], inherit: true })).toEqual({
      records: 1,
      rows: 3,
    });
    await makeEventReady(site, other);
    expect(await get(id, "de-DE")).toMatchObject({ version: "Fair", price: "18.00" });
    const next = await duplicateEvent(site, event);
    expect(await rowOf(id, next.name, "de-DE")).toMatchObject({ ownFields: PRICE, price: "18.00" });
  });

  test("calls that name nothing make whole rows", async () => {
    const { id } = await bookOnSale();
    const rows = await write.createVersion({ id, name: "Copy" });
    expect(rows.map(({ ownFields, title }) => [ownFields, title])).toEqual([
      [null, "Tides"],
      [null, "Gezeiten"],
      [null, "Gezeiten"],
    ]);
  });

  test("an inheriting version owns what the version that it is made from has of its own", async () => {
    const { id } = await bookOnSale();
    const owned = async (name, from) =>
      (await write.createVersion({ id, name, from, inherit: true })).map((row) => row.ownFields);
    expect(await owned("Plain")).toEqual([[], [], []]);
    expect(await owned("Again", "Sale")).toEqual([PRICE, PRICE]);
  });

  test("a duplicate keeps its translations partial, and a campaign's becomes whole", async () => {
    const { id } = await bookOnSale();
    expect((await write.duplicate({ id })).map((row) => row.ownFields?.length)).toEqual([undefined, 5, 3]);
    expect(await write.duplicate({ id, version: "Sale" })).toMatchObject([
      { ownFields: null },
      { ownFields: null, title: "Gezeiten" },
    ]);
  });
});

describe("lists", () => {
  const footer = writer(site, settings);
  const link = (label) => ({ label, address: `/${label.toLowerCase()}` });
  const labels = async (locale, modes = {}) =>
    (await reader(site, settings).first({ locale, ...modes })).links.map(({ label }) => label);

  async function translatedFooter() {
    const { id } = await footer.create({ values: { links: ["Help", "Jobs", "Press"].map(link) } });
    const [help, , press] = (await footer.localize({ id, locale: "de-DE", inherit: true })).links;
    await footer.update({
      id,
      locale: "de-DE",
      values: { links: [{ ...help, label: "Hilfe" }, link("Impressum"), press] },
    });
    return id;
  }

  test("a market translates, hides and adds items, and still gets what the source adds and reorders", async () => {
    const id = await translatedFooter();
    expect(await labels("de-CH")).toEqual(["Hilfe", "Impressum", "Press"]);
    await footer.update({ id, values: { links: ["Blog", "Press", "Jobs", "Help"].map(link) } });
    expect(await labels("de-CH")).toEqual(["Blog", "Press", "Hilfe", "Impressum"]);
    await footer.update({ id, locale: "de-DE", values: { ownFields: [] } });
    expect(await labels("de-CH")).toEqual(["Blog", "Press", "Jobs", "Help"]);
  });

  test("a draft does not hide what the source has added meanwhile", async () => {
    const id = await translatedFooter();
    const { links } = (await footer.rows(id))[1];
    const { draft } = await footer.saveDraft({
      id,
      locale: "de-DE",
      values: { links: links.with(2, { ...links[2], label: "Presse" }) },
    });
    await footer.update({ id, values: { links: ["Help", "Jobs", "Press", "Blog"].map(link) } });
    const expected = ["Hilfe", "Impressum", "Presse", "Blog"];
    expect(await labels("de-DE", { includeDrafts: true })).toEqual(expected);
    await publishDrafts(site, { drafts: [draft] });
    expect(await labels("de-DE")).toEqual(expected);
  });

  test("items get no ids while nothing inherits", async () => {
    const { id } = await footer.create({ values: { links: ["Help", "Jobs"].map(link) } });
    expect((await footer.update({ id, values: { links: ["Jobs", "Help"].map(link) } })).links).toEqual(
      ["Jobs", "Help"].map(link),
    );
  });
});
