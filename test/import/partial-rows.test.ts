import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import config from "../../almanac.config";
import { authors, books, settings } from "../../db/schema";
import { createEvent, reader, writer } from "../../lib";
import { exportRecords } from "../../lib/features/export/export-records";
import { runImport } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { openApi } from "../support/api";
import { addRecord } from "../support/records";
import { partialBooks, PRICE } from "../support/sale";
import { day, during } from "../support/site";

const { site, admin } = await openApi();
const { write, addBook, addRow, addSale, rowOf } = partialBooks(site);
const get = (id, locale, at = day(3)) => reader(site, books).get(id, { locale, at });
const stored = () => site.db.select().from(books).orderBy(books.rowId);

async function exported(locale, format = "csv", { name = "books", context = site } = {}) {
  const pieces = [];
  const options = { format, selection: { locale } };
  await exportRecords(context, requireResource(config, name), options, async (piece) =>
    pieces.push(Buffer.from(piece)),
  );
  return Buffer.concat(pieces);
}
const lineOf = async (...args) => JSON.parse(await exported(args[0], "jsonl", args[1]));

/** Rehearses first, and expects the same report of both runs. */
async function send(file, { name = "books", ...options } = {}) {
  const bytes = Buffer.from(typeof file === "string" || Buffer.isBuffer(file) ? file : JSON.stringify([file]));
  const run = (dryRun) => runImport(site, requireResource(config, name), bytes, { key: "id", ...options, dryRun });
  const [before, rehearsed] = [await stored(), await run(true)];
  expect(await stored()).toEqual(before);
  const report = await run(false);
  expect({ ...rehearsed, isWritten: report.isWritten }).toEqual(report);
  return report;
}

describe("an export", () => {
  test("shows what a row inherits today, and names what it owns", async () => {
    const id = await addBook();
    await site.db.update(books).set({ title: "Ebbe" }).where(eq(books.locale, "de-DE"));
    expect(await lineOf("de-CH")).toMatchObject({ title: "Ebbe", isbn: "007", price: "25.00", ownFields: PRICE });
    expect((await lineOf("en-US")).ownFields).toBeNull();
    await addRow(id, "Default", "ja-JP");
    expect(String(await exported("ja-JP"))).toMatch(/,ownFields,exportStamp\r\n.*,\[\],r\w+\r\n/);
  });

  test("of a site with only whole rows has no such column", async () => {
    await addRecord(site, books, { title: "Tides" }, { locale: "de-DE" });
    expect(await lineOf("de-DE")).not.toHaveProperty("ownFields");
  });

  test.each(["csv", "xlsx", "json"])("as %s takes nothing on, however its sources have moved", async (format) => {
    const [ann, bo] = [await addRecord(site, authors, { name: "Ann" }), await addRecord(site, authors, { name: "Bo" })];
    const id = await addBook();
    await addRow(id, "Default", "ja-JP");
    await write.update({ id, values: { title: "Tides 2", authors: [ann], review: "<p>Good</p>" } });
    await site.db.update(books).set({ synopsis: "By SQL" }).where(eq(books.locale, "en-US"));
    const file = await exported("ja-JP", format);
    expect(await send(file)).toMatchObject({ unchanged: 1, warnings: [] });

    await site.db.update(books).set({ synopsis: "By SQL again" }).where(eq(books.locale, "en-US"));
    const values = { title: "Tides 3", authors: [bo], review: null, price: "1.00", cover: "https://example.com/1" };
    await write.update({ id, values });
    expect(await send(file, { blank: "clear" })).toMatchObject({ unchanged: 1, warnings: [] });
    expect(await rowOf(id, "Default", "ja-JP")).toMatchObject({ ...values, ownFields: [], revision: 1 });
  });

  test("takes on the cell that was edited, and no other", async () => {
    const id = await addBook();
    const file = String(await exported("de-CH"));
    await write.update({ id, locale: "de-DE", values: { synopsis: "See" } });
    await write.update({ id, values: { isbn: "008" } });
    const { warnings } = await send(file.replace("Gezeiten", "Gezyte").replace(",007,", ",7,"));
    expect(warnings.join()).toContain("shortened or reformatted");
    const row = await rowOf(id, "Default", "de-CH");
    expect(row).toMatchObject({ title: "Gezyte", synopsis: "See", isbn: "008", ownFields: ["title", ...PRICE] });
  });

  test("conflicts where an edited cell's source has changed too", async () => {
    const id = await addBook();
    await write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
    const line = await lineOf("de-CH");
    expect((await send({ ...line, title: "Gezeiten" })).changed).toBe(1);
    await write.update({ id, locale: "de-DE", values: { synopsis: "See" } });
    expect((await send({ ...line, synopsis: "Ozean" })).problems[0].message).toContain('where it is "See"');
  });

  test("leaves a list's inherited items inherited", async () => {
    const links = [{ label: "Help", address: "https://example.com/help" }];
    const own = writer(site, settings);
    const id = await addRecord(site, settings, { links }, { locale: "de-DE", ownFields: [] });
    await own.update({ id, locale: "de-DE", values: (row) => ({ links: [{ ...row.links[0], label: "Hilfe" }] }) });
    await own.update({ id, values: { links: [{ ...links[0], address: "https://example.com/2" }] } });
    const file = await exported("de-DE", "csv", { name: "settings" });
    await own.update({ id, values: { links: [{ ...links[0], address: "https://example.com/3" }] } });
    expect(await send(file, { name: "settings" })).toMatchObject({ unchanged: 1 });
  });
});

describe("the column ownFields", () => {
  test("gives fields back and takes them on, and emptied makes a row whole", async () => {
    const id = await addBook();
    const { samples } = await send({ ...(await lineOf("de-CH")), ownFields: ["title"] });
    expect(samples[0].changes).toContainEqual({ field: "ownFields", before: PRICE.join("; "), after: "title" });
    expect(await rowOf(id, "Default", "de-CH")).toMatchObject({ ownFields: ["title"], price: "22.00" });
    const cleared = { ...(await lineOf("de-CH")), ownFields: null };
    expect((await send(cleared)).unchanged).toBe(1);
    await send(cleared, { blank: "clear" });
    expect(await rowOf(id, "Default", "de-CH")).toMatchObject({ ownFields: null, synopsis: "Meer" });
  });

  test("does not undo what was done on the site since", async () => {
    const id = await addBook();
    const line = await lineOf("de-CH");
    await write.update({ id, locale: "de-CH", values: { price: "26.00" } });
    expect((await send({ ...line, ownFields: [] })).bad).toBe(1);
    await write.update({ id, locale: "de-CH", values: { title: "Gezyte" } });
    expect((await send(line)).unchanged).toBe(1);
    await send({ ...line, ownFields: [] }, { conflict: "overwrite" });
    expect((await rowOf(id, "Default", "de-CH")).ownFields).toEqual([]);
  });

  test("makes a partial row of a line from elsewhere, but never of a record's first", async () => {
    const id = await addBook();
    const file = "isbn,locale,title,synopsis,ownFields\n007,ja-JP,潮,Sea,title\n008,en-US,New,,title";
    await send(file, { key: "isbn", unknown: "create" });
    expect(await rowOf(id, "Default", "ja-JP")).toMatchObject({ title: "潮", ownFields: ["title"] });
    expect((await stored()).at(-1)).toMatchObject({ title: "New", ownFields: null });
  });

  test("makes its row bad if it names no field, or leaves nothing to inherit from", async () => {
    const id = await addBook();
    const { problems } = await send(`id,locale,ownFields\n${id},de-DE,colour\n${id},en-US,title`);
    expect(problems.map(({ line, column }) => [line, column.name])).toEqual([
      [2, "ownFields"],
      [3, "ownFields"],
    ]);
  });
});

describe("with inherit", () => {
  test("a title that is fixed by import after the sale was prepared is right during it", async () => {
    const id = await addBook();
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(1, 5) });
    const sale = { key: "isbn", eventId, inherit: true, publish: true };
    const { warnings } = await send("isbn,title,price\n007,Tides,16.00", sale);
    expect(warnings).toEqual([expect.stringContaining("of their own in de-CH, de-DE")]);
    await send("isbn,price\n007,18.00", { ...sale, locale: "de-DE" });
    await send("isbn,locale,title\n007,en-US,The Tides\n007,de-DE,Die Gezeiten", { key: "isbn" });

    expect(await get(id, "en-US")).toMatchObject({ title: "The Tides", price: "16.00", currency: "USD" });
    expect(await get(id, "de-DE")).toMatchObject({ title: "Die Gezeiten", price: "18.00", currency: "EUR" });
    expect(await get(id, "de-CH")).toMatchObject({ title: "Die Gezeiten", price: "25.00", currency: "CHF" });
    const inSale = (await write.rows(id)).filter(({ version }) => version === "Sale");
    expect(inSale.map(({ ownFields }) => ownFields)).toEqual([PRICE, PRICE, []]);
  });

  test("a new locale owns only what differs, and without it is a whole copy", async () => {
    const id = await addBook();
    const file = Buffer.from("isbn,title,synopsis\n007,潮,Sea");
    expect((await admin("POST /books/records/import?key=isbn&locale=ja-JP&inherit=true", file)).status).toBe(200);
    await admin("POST /books/records/import?key=isbn&locale=ar-SA", file);
    expect(await rowOf(id, "Default", "ja-JP")).toMatchObject({ ownFields: ["title"], publishReady: false });
    expect(await rowOf(id, "Default", "ar-SA")).toMatchObject({ ownFields: null, title: "潮" });
  });

  test("a market's first row in a sale starts from its own text and currency", async () => {
    const id = await addBook();
    const { id: eventId } = await addSale(id, { localTime: true });
    await send("isbn,price\n007,19.00", { key: "isbn", eventId, locale: "de-CH", inherit: true, publish: true });
    expect(await get(id, "de-CH")).toMatchObject({ title: "Gezeiten", price: "19.00", currency: "CHF" });
  });

  test("a synced field that a new version changes is owned in all its locales", async () => {
    const id = await addBook();
    await send(`id,isbn\n${id},009`, { version: "Reprint", inherit: true, publish: true });
    const reprint = (await write.rows(id)).filter(({ version }) => version === "Reprint");
    expect(reprint).toMatchObject(Array(3).fill({ ownFields: ["isbn"], isbn: "009" }));
  });

  test("the edits of an export go to another version without the list of the row that they came from", async () => {
    const id = await addBook();
    await send({ ...(await lineOf("de-DE")), synopsis: "Neu" }, { version: "Next", inherit: true });
    expect((await rowOf(id, "Next", "de-DE")).ownFields).toEqual(["synopsis"]);
  });
});
