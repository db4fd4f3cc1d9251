// Ids such as loc-06 name the case of QOR's l10n suite whose behaviour a test covers.
import { beforeEach, describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, invalid } from "../support/records";
import { openSite } from "../support/site";
import { products, tags } from "../support/tables";

const site = await openSite();
const write = writer(site, products);
let id;
const column = async (field) =>
  Object.fromEntries((await write.rows(id)).map((row) => [`${row.version} ${row.locale}`, row[field]]));

beforeEach(async () => {
  const translations = [
    { locale: "de-DE", name: "Stuhl" },
    { locale: "it-IT", name: "Sedia" },
  ];
  id = await addRecord(site, products, { name: "Chair", code: "C-7", quantity: 10 }, ...translations);
});

describe("from a translation", () => {
  test.each([
    ["de-DE", "loc-06"],
    ["it-IT", "loc-07"],
  ])("in %s, a changed synced field is refused by name, and the text alone can change (%s)", async (locale) => {
    const before = await write.rows(id);
    const attempt = write.update({ id, locale, values: { name: "Mine", code: "X-1" } });
    await expect(attempt).rejects.toMatchObject(invalid("code"));
    expect(await write.rows(id)).toEqual(before);

    await write.update({ id, locale, values: { name: "Mine", code: "C-7" } });
    expect(await reader(site, products).get(id, { locale })).toMatchObject({ name: "Mine", code: "C-7" });
    expect(await reader(site, products).get(id)).toMatchObject({ name: "Chair", revision: 1 });
  });

  test("a new one cannot bring another value", async () => {
    await expect(write.localize({ id, locale: "ko-KR", values: { code: null } })).rejects.toMatchObject(
      invalid("code"),
    );
  });
});

describe("from the global row", () => {
  test("a change relative to the stored value is applied once, everywhere (loc-08, loc-09)", async () => {
    await write.update({ id, values: (row) => ({ quantity: row.quantity - 4 }) });
    expect(Object.values(await column("quantity"))).toEqual([6, 6, 6]);
  });

  test("saving the whole row carries over its synced fields and no others (loc-10, loc-11)", async () => {
    const [global] = await write.rows(id);
    await write.update({ id, values: { ...global, name: "Seat", quantity: 25 } });
    expect(Object.values(await column("quantity"))).toEqual([25, 25, 25]);
    expect(Object.values(await column("name"))).toEqual(["Seat", "Stuhl", "Sedia"]);
  });

  test("a relation is synced like any field", async () => {
    const tag = await addRecord(site, tags, { name: "wood" });
    await write.update({ id, values: { tags: [tag] } });
    expect(Object.values(await column("tags"))).toEqual([[tag], [tag], [tag]]);
  });

  test("only a synced change moves the translations' revisions", async () => {
    await write.update({ id, values: { name: "Seat" } });
    expect(Object.values(await column("revision"))).toEqual([2, 1, 1]);
    await write.update({ id, values: { code: "C-8" } });
    expect(Object.values(await column("revision"))).toEqual([3, 2, 2]);
  });
});

describe("across versions", () => {
  test("a change never crosses, in either direction", async () => {
    await write.createVersion({ id, name: "Next", locales: ["en-US", "de-DE"] });
    await write.update({ id, version: "Next", values: { code: "N-1" } });
    await write.update({ id, values: { code: "D-1" } });
    expect(await column("code")).toEqual({
      "Default en-US": "D-1",
      "Default de-DE": "D-1",
      "Default it-IT": "D-1",
      "Next en-US": "N-1",
      "Next de-DE": "N-1",
    });
  });

  test("a new row takes them from its own version, even when its text comes from another", async () => {
    await write.createRow({ id, version: "Local", locale: "ko-KR", values: { code: "K-1" } });
    expect(await write.createRow({ id, version: "Local", locale: "de-DE" })).toMatchObject({
      name: "Stuhl",
      code: "K-1",
    });
  });
});

describe("in a version that has no global row", () => {
  beforeEach(async () => {
    await write.createVersion({ id, name: "Local", locales: ["de-DE", "it-IT"] });
  });
  const change = (context) =>
    writer(context, products).update({ id, version: "Local", locale: "it-IT", values: { code: "L-1" } });

  test("any row may change them, for all", async () => {
    await change(site);
    expect(await column("code")).toMatchObject({ "Local de-DE": "L-1", "Local it-IT": "L-1", "Default it-IT": "C-7" });
  });

  test("that takes the right to edit the global locale", async () => {
    await expect(change(site.as("translator"))).rejects.toMatchObject({ code: "forbidden" });
  });

  test("a global row that is added takes the version's values, and the say over them", async () => {
    await change(site);
    expect(await write.createRow({ id, version: "Local" })).toMatchObject({ name: "Chair", code: "L-1" });
    const late = write.update({ id, version: "Local", locale: "de-DE", values: { code: "L-2" } });
    await expect(late).rejects.toMatchObject(invalid("code"));
  });

  test("a global row that is added with other values gives them to the rest", async () => {
    await write.createRow({ id, version: "Local", values: { code: "G-1" } });
    expect(await column("code")).toMatchObject({ "Local de-DE": "G-1", "Local it-IT": "G-1", "Default en-US": "C-7" });
  });
});
