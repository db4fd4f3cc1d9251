import { sql } from "drizzle-orm";
import { beforeEach, describe, expect, test } from "vitest";
import { reader } from "../../lib";
import { lenientPageNumber } from "../../lib/content/reads/paging";
import { addRecord, invalid, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { products } from "../support/tables";

const site = await openSite();
const read = reader(site, products);
const list = (options) => names(site, products, options);
async function addNamed(...all) {
  for (const name of all) await addRecord(site, products, { name });
}

describe("a losing row", () => {
  beforeEach(async () => {
    const sale = { version: "Sale", name: "Zither", price: "5", ...during(-1, 1) };
    await addRecord(site, products, { name: "Accordion", price: "90" }, sale, { locale: "de-DE", name: "Handorgel" });
    await addRecord(site, products, { name: "Flute", price: "40" });
  });

  test("matches no filter", async () => {
    expect(await list({ where: { price: "90.00" } })).toEqual([]);
    expect(await list({ where: { price: "90.00" }, at: day(1) })).toEqual(["Accordion"]);
  });

  test("matches no search, in another version or another locale", async () => {
    expect(await list({ search: "accord" })).toEqual([]);
    expect(await list({ search: "zither", locale: "de-CH" })).toEqual([]);
    expect(await list({ search: "orgel", locale: "de-CH" })).toEqual(["Handorgel"]);
  });

  test("does not decide the order", async () => {
    expect(await list({ orderBy: "name" })).toEqual(["Flute", "Zither"]);
    expect(await list({ orderBy: "name", at: day(1) })).toEqual(["Accordion", "Flute"]);
  });

  test("is not counted", async () => {
    expect(await read.count()).toBe(2);
    expect(await read.count({ where: sql`${products.price} > 10` })).toBe(1);
  });

  test("is not reached by an OR in the caller's own SQL", async () => {
    expect(await list({ where: sql`${products.price} = 90 or ${products.price} = 40` })).toEqual(["Flute"]);
  });
});

describe("sorting", () => {
  test("is alphabetical whatever the case and the accents", async () => {
    await addNamed("zinc", "Öl", "apple", "Banana", "Éclair");
    expect(await list({ orderBy: "name" })).toEqual(["apple", "Banana", "Éclair", "Öl", "zinc"]);
  });

  test("puts empty values last in both directions, and numbers by size", async () => {
    for (const price of [null, "10", "9"]) await addRecord(site, products, { name: String(price), price });
    expect(await list({ orderBy: "price" })).toEqual(["9", "10", "null"]);
    expect(await list({ orderBy: "-price" })).toEqual(["10", "9", "null"]);
  });

  test("takes several keys", async () => {
    for (const [name, quantity] of [
      ["b", 1],
      ["a", 1],
      ["c", 2],
    ])
      await addRecord(site, products, { name, quantity });
    expect(await list({ orderBy: ["-quantity", "name"] })).toEqual(["c", "a", "b"]);
  });

  test.each(["colour", "tags", "deletedAt", "constructor", ""])("by %j is refused", async (orderBy) => {
    await expect(list({ orderBy })).rejects.toMatchObject(invalid("sort"));
  });
});

describe("paging", () => {
  test("neither repeats nor skips records that sort alike", async () => {
    await addNamed(...Array(6).fill("Same"));
    const pages = await Promise.all([1, 2, 3, 4].map((page) => read.list({ orderBy: "-name", limit: 2, page })));
    expect(pages.map(({ items, hasNext }) => [items.length, hasNext])).toEqual([
      [2, true],
      [2, true],
      [2, false],
      [0, false],
    ]);
    expect(new Set(pages.flatMap(({ items }) => items.map(({ id }) => id))).size).toBe(6);
  });

  test.each([
    ["page", 0],
    ["page", 1.5],
    ["limit", -1],
  ])("refuses %s %d", async (field, value) => {
    await expect(list({ [field]: value })).rejects.toMatchObject(invalid(field));
  });

  test("a page number from an address that makes no sense is the first page", () => {
    expect(["3", "0", "-2", "x", "1e99", undefined].map(lenientPageNumber)).toEqual([3, 1, 1, 1, 1, 1]);
  });
});

describe("search", () => {
  test.each([
    ["ÜBER", "Überall"],
    ["ПИР", "Ампир"],
    ["의자", "나무 의자"],
    ["%", "100% wool"],
    ["_", "snake_case"],
    ["\\", "back\\slash"],
    ["  wool ", "100% wool"],
    ["Über".normalize("NFD"), "Überall"],
  ])("for %j finds %j alone", async (search, expected) => {
    await addNamed("Überall", "Ампир", "나무 의자", "100% wool", "snake_case", "back\\slash");
    expect(await list({ search })).toEqual([expected]);
  });

  test("finds text that was stored with its accents apart", async () => {
    await addNamed("Überall".normalize("NFD"));
    expect(await read.count({ search: "über" })).toBe(1);
  });

  test("for text that cannot be stored finds nothing", async () => {
    await addNamed("Lamp");
    expect([await list({ search: "a\0" }), await list({ search: "\ud83d" })]).toEqual([[], []]);
  });
});

describe("filters", () => {
  test("null asks for an empty field, and undefined for nothing", async () => {
    await addRecord(site, products, { name: "Coded", code: "X" });
    await addNamed("Plain");
    expect(await list({ where: { code: null } })).toEqual(["Plain"]);
    expect(await list({ where: { code: undefined, tags: null } })).toEqual(["Coded", "Plain"]);
  });

  test("an unknown field is refused", async () => {
    await expect(list({ where: { colour: "red" } })).rejects.toMatchObject(invalid("colour"));
  });

  test.each([0, -1, 1.5, NaN, 2 ** 31])("get(%d) finds nothing", async (id) => {
    expect(await read.get(id)).toBeUndefined();
  });
});
