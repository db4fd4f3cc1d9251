import { eq } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { publishDrafts, reader } from "../../lib";
import { translationView } from "../../lib/admin/translation-view";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { recordStatesByLocale, translationCoverage } from "../../lib/features/translation/coverage";
import { localizeRecords } from "../../lib/features/translation/localize-records";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { requireResource } from "../../lib/model/config/find-resource";
import { translationPairs } from "../../lib/schema/tables";
import { partialBooks, PRICE } from "../support/sale";
import { day, during, openSite } from "../support/site";

const site = await openSite(config);
const resource = requireResource(config, "books");
const { write, addBook, addRow, addSale, rowOf } = partialBooks(site);
const confirm = (id, version, locale, field = "title") =>
  confirmTranslation(site, resource, { id, version, locale, field });
const retitle = (id, version, locale, title) => write.update({ id, version, locale, values: { title } });

/** The one record's state by locale, which the plain functions and the SQL must agree on. */
async function states(id, context = site) {
  const own = (await recordStatesByLocale(context, resource, [id])).get(id);
  const counted = (await translationCoverage(context))
    .filter((line) => line.resource === "books")
    .map(({ locale, counts }) => [locale, Object.keys(counts).find((state) => counts[state] === 1)]);
  expect(Object.fromEntries(counted)).toEqual(own);
  return own;
}
const SETTLED = { "en-US": "translated", "de-DE": "translated", "de-CH": "translated" };

describe("states", () => {
  test("a text from another language is still to be translated, and one from the same is not", async () => {
    const id = await addBook({ synopsis: null });
    await addRow(id, "Default", "ja-JP");
    expect(await states(id)).toMatchObject({ ...SETTLED, "ja-JP": "copy" });
    expect((await listHeadlines(site, resource, { locale: "ja-JP", mode: "copy" })).items).toHaveLength(1);
    await confirm(id, "Default", "ja-JP");
    expect(await states(id)).toMatchObject({ "ja-JP": "translated" });
    expect((await rowOf(id, "Default", "ja-JP")).ownFields).toEqual([]);
    await retitle(id, "Default", "en-US", "The Tides");
    expect(await states(id)).toMatchObject({ "de-DE": "outdated", "de-CH": "translated", "ja-JP": "copy" });
  });

  test("a campaign that owns only a price makes no work", async () => {
    const id = await addBook();
    await addSale(id);
    for (const at of [day(0), day(3)]) expect(await states(id, site.at(at))).toMatchObject(SETTLED);
  });

  test.each(["has", "lacks"])("a campaign's English text makes work for Germany, if it %s a row there", async (has) => {
    const id = await addBook();
    await addSale(id, { localTime: true });
    if (has === "lacks") await write.deleteRow({ id, version: "Sale", locale: "de-DE" });
    await retitle(id, "Sale", "en-US", "Tides on sale");
    expect(await states(id)).toMatchObject({ ...SETTLED, "de-DE": "outdated" });
    expect((await listHeadlines(site, resource, { locale: "de-DE", mode: "outdated" })).items).toHaveLength(1);
    expect(await states(id, site.at(day(5)))).toMatchObject(SETTLED);

    if (has === "lacks") await addRow(id, "Sale", "de-DE", during(1, 5));
    await retitle(id, "Sale", "de-DE", "Gezeiten im Angebot");
    for (const at of [day(0), day(3)]) expect(await states(id, site.at(at))).toMatchObject(SETTLED);
    await retitle(id, "Sale", "en-US", "Tides, reduced");
    expect(await states(id)).toMatchObject({ "de-DE": "outdated" });
  });

  test.each([
    ["de-DE", "its pair"],
    ["en-US", "its pair"],
    ["en-US", "what it replaced"],
  ])("a campaign's text in %s is outdated with the usual one, by %s", async (locale, by) => {
    const id = await addBook();
    await addSale(id);
    await write.update({ id, version: "Sale", locale, values: { review: null, synopsis: "Reduced" } });
    if (by !== "its pair") await site.db.delete(translationPairs).where(eq(translationPairs.locale, locale));
    const before = (await rowOf(id, "Default", locale)).synopsis;
    await write.update({ id, locale, values: { synopsis: "Fixed" } });
    expect((await states(id))[locale]).toBe("outdated");
    const { fields, source } = await translationView(
      site,
      resource,
      await rowOf(id, "Sale", locale),
      await write.rows(id),
    );
    expect(fields.synopsis.change).toMatchObject({ before, after: "Fixed" });
    await confirmTranslation(site, resource, { id, version: "Sale", locale, field: "synopsis", source });
    expect((await states(id))[locale]).toBe("translated");
  });

  test("the plain functions and the SQL agree after any writes", async () => {
    const text = fc.constantFrom("a", "b", null);
    const step = fc.record({
      locale: fc.constantFrom("en-US", "de-DE", "de-CH", "ja-JP"),
      version: fc.constantFrom("Default", "Sale", "Next"),
      values: fc.oneof(
        { weight: 3, arbitrary: fc.record({ synopsis: text }) },
        fc.constantFrom({ ownFields: [] }, { ownFields: null }, { withheld: true }, { publishReady: false }),
        fc.constantFrom(during(1, 5), during(2, 3), during(-1), during(null, -1)),
      ),
      then: fc.constantFrom("", "", "", "confirm", "forget"),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 8 }), async (steps) => {
        await site.clear();
        const id = await addBook();
        for (const { version, locale, values, then } of steps) {
          if (version === "Default" && locale === "en-US" && "ownFields" in values) continue;
          if (await rowOf(id, version, locale)) await write.update({ id, version, locale, values });
          else await addRow(id, version, locale, values);
          if (then === "confirm") await confirm(id, version, locale, "synopsis");
          if (then === "forget") await site.db.delete(translationPairs);
        }
        await states(id);
      }),
      { seed: 14, numRuns: Number(process.env.RUNS ?? 20) },
    );
  });

  test("localizing over a translation with inherit gives all its fields back, unless it is the base", async () => {
    const id = await addBook();
    const options = { ids: [id], overwrite: true, inherit: true };
    await localizeRecords(site, resource, { ...options, from: "de-DE", to: ["en-US"] });
    expect(await rowOf(id, "Default", "en-US")).toMatchObject({ ownFields: null, title: "Gezeiten" });
    await retitle(id, "Default", "en-US", "Tides");
    await localizeRecords(site, resource, { ...options, to: ["de-DE"] });
    expect(await rowOf(id, "Default", "de-DE")).toMatchObject({ ownFields: [], title: "Tides", publishReady: false });
  });
});

describe("XLIFF", () => {
  const exported = async (locale) => (await exportXliff(site, { locale, resource })).xml;
  const sources = async (locale) => [...(await exported(locale)).matchAll(/<source>(.*)</g)].map(([, text]) => text);
  const send = (xml, options = {}, edit = (text) => `${text}!`) => {
    const translated = xml.replace(/<source>(.*?)<\/source>/g, (all, text) => `${all}<target>${edit(text)}</target>`);
    return importXliff(site, Buffer.from(translated), options);
  };

  test("has each text once, however many campaigns inherit it", async () => {
    const id = await addBook();
    const { id: eventId } = await addSale(id);
    await addSale(id, { name: "Second sale" });
    expect(await sources("ar-SA")).toEqual(["Tides", "Sea"]);
    await addRow(id, "Sale", "ja-JP", { eventId, price: "1600", currency: "JPY" });
    expect(await sources("ja-JP")).toEqual(["Tides", "Sea"]);
    await addRow(id, "Default", "ja-JP", { title: "潮" });
    expect(await sources("ja-JP")).toEqual(["Sea"]);
    expect([await sources("de-DE"), await sources("de-CH")]).toEqual([[], []]);
  });

  test("with inherit makes a row that owns only what was translated, and reaches the sale", async () => {
    const id = await addBook();
    await addSale(id);
    await send(await exported("ja-JP"), { inherit: true }, (text) => (text === "Sea" ? "海" : text));
    expect(await rowOf(id, "Default", "ja-JP")).toMatchObject({ ownFields: ["synopsis"], publishReady: false });
    expect([(await states(id))["ja-JP"], await sources("ja-JP")]).toEqual(["translated", []]);
    await write.update({ id, locale: "ja-JP", values: { publishReady: true } });
    const during = await reader(site, books).get(id, { locale: "ja-JP", at: day(3) });
    expect(during).toMatchObject({ synopsis: "海", price: "16.00" });

    await send(await exported("ar-SA"));
    expect(await rowOf(id, "Default", "ar-SA")).toMatchObject({ ownFields: null, title: "Tides!" });
  });

  test("an inherited text whose source changes meanwhile is no conflict, and comes back outdated", async () => {
    const id = await addBook({ synopsis: null });
    await addRow(id, "Default", "ja-JP", { publishReady: false });
    const xml = await exported("ja-JP");
    await retitle(id, "Default", "en-US", "The Tides");
    expect(await send(xml)).toMatchObject({ written: 1, conflicts: [] });
    expect((await states(id))["ja-JP"]).toBe("outdated");
  });

  test("a campaign's own text goes into that campaign, and leaves the market's price alone", async () => {
    const id = await addBook();
    await addSale(id);
    await retitle(id, "Sale", "en-US", "On sale");
    const xml = await exported("de-DE");
    expect(xml).toContain("Its translation was: Gezeiten");
    expect(await send(xml)).toMatchObject({ drafted: 1, conflicts: [] });
    expect([await sources("de-DE"), await sources("de-CH")]).toEqual([[], []]);
    const { draft } = await write.saveDraft({ id, version: "Sale", locale: "de-DE", values: {} });
    await publishDrafts(site, { drafts: [draft] });
    expect(await rowOf(id, "Sale", "de-DE")).toMatchObject({ title: "On sale!", ownFields: ["title", ...PRICE] });
    expect(await states(id)).toMatchObject(SETTLED);

    await write.deleteRow({ id, version: "Sale", locale: "de-DE" });
    await send(await exported("de-DE"));
    expect(await rowOf(id, "Sale", "de-DE")).toMatchObject({ ownFields: ["title"], price: "22.00", ...during(1, 5) });
  });

  test("an independent copy in a campaign gets the text that the campaign inherits", async () => {
    const id = await addBook();
    await addSale(id);
    await write.update({ id, version: "Sale", locale: "de-DE", values: { ownFields: null, publishReady: false } });
    await retitle(id, "Default", "en-US", "The Tides");
    expect(await send(await exported("de-DE"))).toMatchObject({ drafted: 1, written: 1 });
    expect((await rowOf(id, "Sale", "de-DE")).title).toBe("The Tides!");
    expect(await sources("de-DE")).toEqual([]);
  });
});
