import { beforeEach, describe, expect, test } from "vitest";
import { writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { during, NOW, openSite } from "../support/site";
import { products } from "../support/tables";

const site = await openSite();
const write = writer(site, products);
let id;
const addresses = async () => (await write.rows(id)).map((row) => `${row.version} ${row.locale}`);
const addVersion = (version) => write.createRow({ id, version, values: { name: version, publishReady: true } });

beforeEach(async () => {
  id = await addRecord(site, products, { name: "Chair", code: "C-7" }, { locale: "de-DE", name: "Stuhl" });
});

describe("creating a version", () => {
  test("copies every locale, not ready and without dates, so nothing changes for visitors", async () => {
    await write.update({ id, values: during(-1, 1) });
    const blank = { version: "Sale", publishReady: false, ...during(null, null) };
    const copies = await write.createVersion({ id, name: " Sale " });
    expect(copies).toMatchObject([
      { ...blank, name: "Chair" },
      { ...blank, name: "Stuhl" },
    ]);
  });

  test("can start from any version, in some locales only", async () => {
    await addVersion("Second");
    await write.localize({ id, version: "Second", locale: "it-IT" });
    const copies = await write.createVersion({ id, name: "Third", from: "Second", locales: ["it-IT", "it_it"] });
    expect(copies).toMatchObject([{ name: "Second", locale: "it-IT" }]);
  });

  test("keeps a market withheld", async () => {
    await write.update({ id, locale: "de-DE", values: { withheld: true } });
    expect(await write.createVersion({ id, name: "Sale" })).toMatchObject([{ withheld: false }, { withheld: true }]);
  });

  test.each(["", "  ", "..", "a\nb", "x".repeat(81), undefined, 7])("refuses the name %j", async (name) => {
    await expect(write.createVersion({ id, name })).rejects.toMatchObject(invalid("name"));
  });

  test.each([
    ["a name that is taken", { name: "Default" }, "conflict"],
    ["a source that is not there", { name: "Sale", from: "None" }, "not-found"],
    ["a locale that the source lacks", { name: "Sale", locales: ["it-IT"] }, "not-found"],
    ["no locales", { name: "Sale", locales: [] }, "invalid"],
  ])("refuses %s", async (_what, input, code) => {
    await expect(write.createVersion({ id, ...input })).rejects.toMatchObject({ code });
  });
});

describe("renaming a version", () => {
  test("renames all its locales and leaves the winner as it was", async () => {
    await addVersion("Second");
    await write.renameVersion({ id, version: "Default", name: "Zenith" });
    expect(await addresses()).toEqual(["Zenith en-US", "Zenith de-DE", "Second en-US"]);
    expect(await names(site, products)).toEqual(["Second"]);
  });

  test("to the name of another is a conflict; to its own, nothing", async () => {
    await addVersion("Second");
    const clash = write.renameVersion({ id, version: "Second", name: "Default" });
    await expect(clash).rejects.toMatchObject({ code: "conflict", issues: [{ field: "name" }] });
    expect(await write.renameVersion({ id, version: "Second", name: "Second" })).toMatchObject([{ revision: 1 }]);
  });

  test("frees the old name, which then counts as new", async () => {
    await write.deleteRow({ id, locale: "de-DE" });
    await addVersion("Second");
    await write.renameVersion({ id, version: "Default", name: "Old" });
    await addVersion("Default");
    expect(await addresses()).toEqual(["Old en-US", "Second en-US", "Default en-US"]);
  });
});

describe("the trash", () => {
  test("takes one row when a translation is deleted, and the fallback returns (loc-22)", async () => {
    expect(await write.deleteRow({ id, locale: "de-DE" })).toMatchObject([{ locale: "de-DE", deletedAt: NOW }]);
    expect(await names(site, products, { locale: "de-DE" })).toEqual(["Chair"]);
  });

  test("takes nothing when the locale has no row of its own (loc-23)", async () => {
    await expect(write.deleteRow({ id, locale: "de-CH" })).rejects.toMatchObject({ code: "not-found" });
    expect(await addresses()).toEqual(["Default en-US", "Default de-DE"]);
  });

  test("does not stand in the way of translating again (loc-24)", async () => {
    await write.deleteRow({ id, locale: "de-DE" });
    await write.localize({ id, locale: "de-DE", values: { name: "Sessel", publishReady: true } });
    expect(await names(site, products, { locale: "de-DE", where: { code: "C-7" } })).toEqual(["Sessel"]);
  });

  test("a form opened on a deleted row cannot overwrite its successor", async () => {
    await write.deleteRow({ id, locale: "de-DE" });
    await write.localize({ id, locale: "de-DE" });
    const stale = write.update({ id, locale: "de-DE", revision: 1, values: { name: "Alt" } });
    await expect(stale).rejects.toMatchObject({ code: "conflict" });
  });

  test("a version's name keeps its place in the order when it is deleted and made again", async () => {
    await addVersion("Second");
    await addVersion("Third");
    await write.deleteVersion({ id, version: "Second" });
    await addVersion("Second");
    expect(await names(site, products)).toEqual(["Third"]);
  });

  test("a row or a version that has changed since it was seen is not deleted", async () => {
    await write.update({ id, locale: "de-DE", values: { name: "Sessel" } });
    const version = (revisions) => write.deleteVersion({ id, version: "Default", revisions });
    await expect(write.deleteRow({ id, locale: "de-DE", revision: 1 })).rejects.toMatchObject({ code: "conflict" });
    await expect(version({ "en-US": 1, "de-DE": 1 })).rejects.toMatchObject({ code: "conflict" });
    await expect(version({ "en-US": 1 })).rejects.toMatchObject({ code: "conflict" });
    expect(await version({ "en-US": 1, "de-DE": 2 })).toHaveLength(2);
  });

  test("keeps a deleted record's rows, out of reach of every read and write", async () => {
    await write.deleteRecord({ id });
    expect(await site.db.$count(products)).toBe(2);
    const everything = { allVersions: true, ignoreReady: true, ignoreSchedule: true, localeMode: "unscoped" };
    expect(await names(site, products, everything)).toEqual([]);
    for (const attempt of [write.update, write.createRow, write.deleteRecord]) {
      await expect(attempt({ id, values: {} })).rejects.toMatchObject({ code: "not-found" });
    }
  });
});
