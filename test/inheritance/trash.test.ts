import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { reader } from "../../lib";
import { purgeDeletion } from "../../lib/features/trash/purge";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { requireResource } from "../../lib/model/config/find-resource";
import { partialBooks, PRICE } from "../support/sale";
import { day, NOW, openSite } from "../support/site";

const site = await openSite(config);
const resource = requireResource(config, "books");
const { write, addBook, addRow, addSale, rowOf } = partialBooks(site);
const get = (id, locale, at = day(3)) => reader(site, books).get(id, { locale, at });
const restore = (id, more = {}) => restoreDeletion(site, resource, { id, deletedAt: NOW, ...more });

test("a base takes the record off the site with it, and brings it back", async () => {
  const id = await addBook();
  await addSale(id);
  await write.deleteRow({ id, version: "Default", locale: "en-US" });
  for (const locale of config.locales) expect(await get(id, locale)).toBeUndefined();
  await restore(id);
  expect(await get(id, "de-DE")).toMatchObject({ title: "Gezeiten", price: "18.00", isbn: "007" });
});

test("a base that is restored offline leaves the record so, and one that is purged leaves its heirs their values", async () => {
  const id = await addBook();
  await write.deleteRow({ id, version: "Default", locale: "en-US" });
  await restore(id, { offline: true });
  expect(await get(id, "de-DE")).toBeUndefined();
  await write.deleteRow({ id, version: "Default", locale: "en-US" });
  await purgeDeletion(site, resource, { id, deletedAt: NOW });
  await write.update({ id, locale: "de-DE", values: { ownFields: null } });
  expect(await get(id, "de-CH")).toMatchObject({ title: "Gezeiten", isbn: "007", price: "25.00" });
});

test("a partial row comes back owning what it did, and inherits what has changed meanwhile", async () => {
  const id = await addBook();
  await write.deleteRow({ id, version: "Default", locale: "de-CH" });
  await write.update({ id, values: { isbn: "008", cover: "https://example.com/2" } });
  expect(await restore(id)).toMatchObject([{ ownFields: PRICE, isbn: "008", cover: "https://example.com/2" }]);
});

test("it owns the synced fields that its version does by then", async () => {
  const id = await addBook();
  await addRow(id, "Reprint", "en-US", { isbn: "009" });
  await addRow(id, "Reprint", "de-DE");
  await write.deleteRow({ id, version: "Reprint", locale: "de-DE" });
  await write.update({ id, version: "Reprint", values: { ownFields: [], releaseDate: "2031-01-01" } });
  await restore(id);
  for (const locale of ["en-US", "de-DE"])
    expect(await rowOf(id, "Reprint", locale)).toMatchObject({ ownFields: ["releaseDate"], isbn: "007" });
});

test("a whole record comes back as it was, on its markets' clocks", async () => {
  const id = await addBook();
  await addSale(id, { localTime: true });
  const shape = async () => (await write.rows(id)).map(({ ownFields, marketWindows }) => [ownFields, marketWindows]);
  const before = await shape();
  await write.deleteRecord({ id });
  await restore(id);
  expect(await shape()).toEqual(before);
  expect((await get(id, "ja-JP", day(1, -1))).price).toBe("16.00");
});
