// Ids such as loc-01 name the case of QOR's l10n suite whose behaviour a test covers.
import { describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { products } from "../support/tables";

const site = await openSite();
const add = (...rows) => addRecord(site, products, { name: "Chair", code: "C-7" }, ...rows);
const seenIn = (locale, modes = {}) => names(site, products, { locale, ...modes });
const german = { locale: "de-DE", name: "Stuhl" };
const swiss = { locale: "de-CH", name: "Stabelle" };
const italian = { locale: "it-IT", name: "Sedia" };

describe("a localized record", () => {
  test.each([
    ["en-US", "Chair", "loc-01"],
    ["de-DE", "Stuhl", "loc-02, loc-04, loc-12"],
    ["it-IT", "Sedia", "loc-03, loc-05"],
  ])("is one row in %s, with the text %s (%s)", async (locale, name) => {
    const id = await add(german, italian);
    const { items } = await reader(site, products).list({ locale, where: { code: "C-7", name } });
    expect(items).toMatchObject([{ id, locale, name }]);
    expect(await reader(site, products).count({ locale, where: { code: "C-7" } })).toBe(1);
  });

  test("a locale may be spelt in any case, and must be configured", async () => {
    await add(german);
    expect(await seenIn("DE_de")).toEqual(["Stuhl"]);
    await expect(seenIn("sv-SE")).rejects.toMatchObject(invalid("locale"));
  });
});

describe("the chain", () => {
  test("ends at the global row (loc-15)", async () => {
    await add(german);
    expect(await seenIn("it-IT")).toEqual(["Chair"]);
  });

  test("tries the locale, then its fallback, then the global locale", async () => {
    await add({ ...german, ...during(null, 2) }, { ...swiss, ...during(null, 1) });
    const seen = await Promise.all([0, 1, 2].map((days) => seenIn("de-CH", { at: day(days) })));
    expect(seen).toEqual([["Stabelle"], ["Stuhl"], ["Chair"]]);
  });

  test("belongs to the locale that asks: it runs one way, and a fallback's fallbacks are not followed", async () => {
    const id = await add(swiss);
    expect(await seenIn("de-DE")).toEqual(["Chair"]);
    await writer(site, products).deleteRow({ id, locale: "de-CH" });
    await writer(site, products).createRow({ id, locale: "de-DE", values: { name: "Stuhl", publishReady: true } });
    expect(await seenIn("de-LI")).toEqual(["Chair"]);
  });

  test.each([
    ["is not ready", { publishReady: false }],
    ["has not started", during(1)],
    ["has ended", during(null, 0)],
  ])("passes over a translation that %s", async (_state, values) => {
    await add({ ...german, ...values });
    expect(await seenIn("de-DE")).toEqual(["Chair"]);
  });

  test("comes before the start: a translation beats a global sale", async () => {
    await add(german, { version: "Sale", name: "Cheap chair", ...during(-1, 1) });
    expect(await seenIn("de-DE")).toEqual(["Stuhl"]);
    expect(await seenIn("it-IT")).toEqual(["Cheap chair"]);
  });

  test("serves a translation whose global row is not ready", async () => {
    await addRecord(site, products, { name: "Chair", publishReady: false }, german);
    expect(await seenIn("de-CH")).toEqual(["Stuhl"]);
    expect(await seenIn("en-US")).toEqual([]);
  });
});

describe("a withheld row", () => {
  test("makes the record absent in its locale and in those that fall back to it", async () => {
    const id = await add({ ...german, withheld: true });
    expect([await seenIn("de-DE"), await seenIn("de-CH"), await seenIn("it-IT")]).toEqual([[], [], ["Chair"]]);
    expect(await reader(site, products).get(id, { locale: "de-DE" })).toBeUndefined();
    expect(await reader(site, products).count({ locale: "de-DE" })).toBe(0);
  });

  test("does not reach a locale that has a row of its own", async () => {
    await add({ ...german, withheld: true }, swiss);
    expect(await seenIn("de-CH")).toEqual(["Stabelle"]);
  });

  test("keeps the record out for its window only", async () => {
    await add(german, { ...german, version: "Embargo", withheld: true, ...during(1, 2) });
    const seen = await Promise.all([day(1, -1), day(1), day(2)].map((at) => seenIn("de-DE", { at })));
    expect(seen).toEqual([["Stuhl"], [], ["Stuhl"]]);
  });

  test("has no effect while it is not ready, or while another version beats it", async () => {
    await add(
      { ...italian, withheld: true, publishReady: false },
      { ...german, withheld: true },
      { ...german, version: "Later" },
    );
    expect([await seenIn("it-IT"), await seenIn("de-DE")]).toEqual([["Chair"], ["Stuhl"]]);
  });

  test("is read by includeWithheld, and by no other mode", async () => {
    await add({ ...german, withheld: true });
    expect(await seenIn("de-DE", { includeWithheld: true })).toEqual(["Stuhl"]);
    expect(await seenIn("de-DE", { ignoreReady: true, ignoreSchedule: true, allVersions: true })).toEqual([]);
  });
});

describe("locale modes", () => {
  test("locale has the locale's own row or nothing (loc-13, loc-16)", async () => {
    await add(german);
    expect(await seenIn("de-DE", { localeMode: "locale" })).toEqual(["Stuhl"]);
    expect(await seenIn("de-CH", { localeMode: "locale" })).toEqual([]);
  });

  test("global has the global row, translated or not (loc-14, loc-17)", async () => {
    await add(german);
    expect(await seenIn("de-DE", { localeMode: "global" })).toEqual(["Chair"]);
    expect(await seenIn("it-IT", { localeMode: "global" })).toEqual(["Chair"]);
  });

  test("reverse has the global rows that nobody has begun to translate", async () => {
    const id = await add({ ...german, publishReady: false });
    await addRecord(site, products, { name: "Table" });
    expect(await seenIn("de-DE", { localeMode: "reverse" })).toEqual(["Table"]);
    await writer(site, products).deleteRow({ id, locale: "de-DE" });
    expect(await seenIn("de-DE", { localeMode: "reverse" })).toEqual(["Chair", "Table"]);
  });

  test("reverse goes by version", async () => {
    await add(german, { version: "Sale", name: "Cheap chair" });
    expect(await seenIn("de-DE", { localeMode: "reverse", allVersions: true })).toEqual(["Cheap chair"]);
  });

  test("unscoped has each locale's winner", async () => {
    await add(german, italian, { ...italian, version: "Sale", name: "Sedia scontata" });
    expect(await seenIn("ko-KR", { localeMode: "unscoped" })).toEqual(["Chair", "Stuhl", "Sedia scontata"]);
  });

  test("a mode that does not exist is refused, and does not read every locale", async () => {
    await add(german);
    await expect(seenIn("de-DE", { localeMode: "fallbacks" })).rejects.toMatchObject(invalid("localeMode"));
  });
});
