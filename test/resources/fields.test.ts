import { expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { parseFilters } from "../../lib/content/reads/parse-filters";
import { fromTyped, toTyped } from "../../lib/model/fields/decimal/typed";
import { slugify } from "../../lib/model/fields/slug/slugify";
import { openSite } from "../support/site";
import { kits, makers, products, tallies, testConfig } from "../support/tables";

const site = await openSite();
const write = writer(site, kits);
const create = (values, place = {}) =>
  write.create({ ...place, values: { name: "Kit", publishReady: true, ...values } });
const resourceOf = (table) => testConfig.resources.find((resource) => resource.table === table);

test.each([
  ["12,5", "en-US", "12.5"],
  ["1.234,50", "en-US", "1234.50"],
  ["1,234", "en-US", "1234"],
  ["1,234", "de-DE", "1.234"],
  ["1.234", "de-DE", "1234"],
  ["12.50", "de-DE", "12.50"],
  ["١٢٫٥", "ar-SA", "12.5"],
  ["twelve", "de-DE", "twelve"],
])("%s, typed in %s, is %s", (typed, language, entry) => {
  expect(fromTyped(typed, language)).toBe(entry);
  expect(fromTyped(toTyped(entry, language), language)).toBe(entry);
});

test.each([
  ["L’été à Zürich!", "fr", "lete-a-zurich"],
  ["Größe & Übung", "de-DE", "groesse-uebung"],
  ["吾輩は猫である：上巻", "ja-JP", "吾輩は猫である-上巻"],
  ["Мой край", "ru", "мой-край"],
])("%s makes a slug", (text, locale, slug) => {
  expect(slugify(text, locale)).toBe(slug);
});

test("a slug is filled in when empty, keeps through a new title, and is checked and unique", async () => {
  const { id, slug } = await create({ name: "First Aid" });
  expect(slug).toBe("first-aid");
  expect((await write.update({ id, values: { name: "Second Aid" } })).slug).toBe("first-aid");
  expect((await write.update({ id, values: { slug: "" } })).slug).toBe("second-aid");
  expect((await write.localize({ id, locale: "de-DE", values: { name: "Übung", slug: "" } })).slug).toBe("uebung");
  await expect(create({ slug: "No Slug" })).rejects.toThrow("small letters");
  await expect(create({ name: "Second aid" })).rejects.toMatchObject({ code: "conflict" });
  await expect(create({ name: "!!!" })).rejects.toThrow("slug: This is required.");
});

test("a group is checked item by item, and is copied with a version without being shared", async () => {
  const { id, parts, revision } = await create({ parts: [{ label: "Tape" }, { label: "Gauze", count: 3 }] });
  expect(parts).toEqual([
    { label: "Tape", count: 1, note: null },
    { label: "Gauze", count: 3, note: null },
  ]);
  expect((await write.update({ id, values: { parts } })).revision).toBe(revision);
  await write.createVersion({ id, name: "Large" });
  await write.update({ id, version: "Large", values: { parts: [...parts, { label: "Pins" }] } });
  expect((await write.rows(id)).map((row) => row.parts.length)).toEqual([2, 3]);

  for (const [wrong, problem] of [
    [[{ label: "A" }, { count: 2 }], "parts: 2, label: This is required."],
    [[{ label: "A", colour: "red" }], "parts: 1, colour: There is no such field."],
    [[{ label: "A", note: "<script>" }], "parts: 1, note: Formatted text cannot hold"],
    [[{ label: "Asbestos" }], "parts: Not that."],
    [Array(4).fill({ label: "A" }), "at most 3 items"],
  ])
    await expect(write.update({ id, values: { parts: wrong } })).rejects.toThrow(problem);
});

test("choices, groups and JSON are drafted and previewed like any field", async () => {
  const { id, colours } = await create({ colours: ["blue", "red", "blue"] });
  expect(colours).toEqual(["red", "blue"]);
  const values = {
    colours: ["green"],
    parts: [{ label: "Tape", count: 1, note: null }],
    extra: { b: [1, null], a: "x" },
  };
  await write.saveDraft({ id, values });
  expect(await reader(site, kits).get(id, { includeDrafts: true })).toMatchObject(values);
  expect(await reader(site, kits).count({ where: { colours: "green" } })).toBe(0);
  await expect(create({ name: "B", colours: ["pink"] })).rejects.toThrow("one of red, green, blue");
  await expect(create({ name: "C", extra: { "a\0": 1 } })).rejects.toThrow("NUL");
});

test("a table without text is named and searched by its id, and a single one has one record", async () => {
  const results = await Promise.allSettled([1, 2].map((total) => writer(site, tallies).create({ values: { total } })));
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const { id } = await reader(site, tallies).first();
  const found = (search) => listHeadlines(site, resourceOf(tallies), { search, orderBy: "id" });
  expect([(await found(String(id))).items.length, (await found("x")).items.length]).toEqual([1, 0]);
});

test.each([
  ["filter[price][gte]=2&filter[price][lt]=3.001", ["B", "C"]],
  ["filter[quantity][in]=1,3", ["A", "C"]],
  ["filter[code][contains]=É", ["A"]],
  ["filter[code][ne]=e-1", ["B", "C"]],
  ["filter[code][ne]=", ["A", "B"]],
  ["filter[checkedAt][lte]=2031-03-21", ["A"]],
  ["filter[checkedAt][gt]=2031-03-21", ["B"]],
  ["filter[maker][in]=LIVE,HIDDEN", ["A"]],
])("%s finds %j", async (query, names) => {
  const [live, hidden] = await Promise.all(
    [true, false].map((publishReady) => writer(site, makers).create({ values: { name: "M", publishReady } })),
  );
  for (const values of [
    { name: "A", price: "1", quantity: 1, code: "e-1", checkedAt: new Date("2031-03-21T22:59:00Z"), maker: live.id },
    { name: "B", price: "2", quantity: 2, code: "x", checkedAt: new Date("2031-03-21T23:00:00Z"), maker: hidden.id },
    { name: "C", price: "3", quantity: 3 },
  ])
    await writer(site, products).create({ values: { ...values, publishReady: true } });
  const where = parseFilters(
    resourceOf(products),
    new URLSearchParams(query.replace("LIVE", live.id).replace("HIDDEN", hidden.id)),
    "Europe/Berlin",
  );
  expect((await reader(site, products).list({ where })).items.map(({ name }) => name)).toEqual(names);
});
