import fc from "fast-check";
import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, settings } from "../../db/schema";
import { createEvent, inheritSame, mergeVersion, reader, writer } from "../../lib";
import { following } from "../../lib/features/events/event";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { day, during, openSite } from "../support/site";

const site = await openSite(bookstore);
const resource = resourceOfTable(bookstore, "books");
const write = writer(site, books);
const ready = { publishReady: true };
const PRICE = ["price", "regularPrice", "currency"];
const get = (id, locale, at = day(0)) => reader(site, books).get(id, { locale, at });
const ownership = async (id) =>
  (await write.rows(id)).map(({ version, locale, ownFields }) => [version, locale, ownFields]);

async function copiedBook() {
  const { id } = await write.create({
    values: { title: "Tides", synopsis: "Sea", price: "20.00", currency: "USD", ...ready },
  });
  await write.createRow({
    id,
    locale: "de-DE",
    values: { title: "Gezeiten", price: "22.00", currency: "EUR", ...ready },
  });
  await write.createRow({ id, version: "Sale", values: { price: "16.00", ...during(1, 5), ...ready } });
  return id;
}

describe("inherit what is the same", () => {
  test("copies keep what differs and get later fixes; a dry run says the same and writes nothing", async () => {
    const id = await copiedBook();
    const before = await write.rows(id);
    const planned = await inheritSame(site, resource, { dryRun: true });
    expect(await write.rows(id)).toEqual(before);
    expect(await inheritSame(site, resource, { ids: [id] })).toEqual(planned);
    expect(await ownership(id)).toEqual([
      ["Default", "en-US", null],
      ["Default", "de-DE", ["title", ...PRICE]],
      ["Sale", "en-US", PRICE],
    ]);
    await write.update({ id, values: { synopsis: "Ocean" } });
    expect([(await get(id, "de-CH")).synopsis, (await get(id, "en-US", day(2))).synopsis]).toEqual(["Ocean", "Ocean"]);
  });

  test("a translation keeps a field that a campaign under it would change", async () => {
    const id = await copiedBook();
    await write.update({ id, version: "Sale", values: { cover: "https://example.com/sale" } });
    await inheritSame(site, resource);
    expect((await ownership(id))[1][2]).toContain("cover");
  });

  test("it says where it had to leave a copy", async () => {
    const id = await copiedBook();
    await write.createRow({ id, version: "Past", values: { ...during(-9, -1), ...ready } });
    await write.update({ id, values: during(null, 3) });
    const { left, converted } = await inheritSame(site, resource);
    expect(converted).toEqual([]);
    expect(left.map(({ version, reason }) => [version, reason])).toEqual([
      ["Default", "outlives-base"],
      ["Sale", "outlives-base"],
      ["Past", "over"],
    ]);
  });

  test("an editor converts only what is theirs, and a viewer nothing", async () => {
    const id = await copiedBook();
    const { converted, left } = await inheritSame(
      site.as("editor", { editLocales: ["de-DE"], viewLocales: null }),
      resource,
      { ids: [id] },
    );
    expect([converted.map(({ locale }) => locale), left.map(({ reason }) => reason)]).toEqual([
      ["de-DE"],
      ["not-allowed"],
    ]);
    await expect(inheritSame(site.as("viewer"), resource)).rejects.toMatchObject({ code: "forbidden" });
  });

  test("a copied list keeps only its translated items", async () => {
    const footer = writer(site, settings);
    const links = (...labels) => labels.map((label, n) => ({ label, address: `/${n}` }));
    const { id } = await footer.create({ values: { links: links("Help", "Jobs") } });
    await footer.createRow({ id, locale: "de-DE", values: { links: links("Hilfe", "Jobs") } });
    await inheritSame(site, resourceOfTable(bookstore, "settings"));
    await footer.update({ id, values: { links: links("Help", "Careers", "Blog") } });
    expect((await reader(site, settings).first({ locale: "de-DE" })).links).toMatchObject(
      links("Hilfe", "Careers", "Blog"),
    );
  });

  test("no answer changes, for any locale, now or later, ready or not", async () => {
    const local = await createEvent(site, { name: "Local", localTime: true, ...during(1, 3) });
    const anyRow = fc.record({
      order: fc.integer({ min: 1, max: 3 }),
      locale: fc.constantFrom("en-US", "de-DE", "de-CH", "ja-JP"),
      window: fc.constantFrom({}, {}, during(1, 2), during(2), during(-1, 4), following(local)),
      ...{
        title: fc.constantFrom("A", "A", "B"),
        cover: fc.constantFrom(null, null, "/b"),
        price: fc.constantFrom("1.00", "1.00", "2.00"),
      },
      publishReady: fc.constantFrom(true, true, true, false),
      withheld: fc.constantFrom(...Array(9).fill(false), true),
    });
    const original = { order: 1, locale: "en-US", window: {}, title: "A", price: "1.00", ...ready };
    const values = fc
      .sample(fc.array(anyRow, { minLength: 2, maxLength: 7 }), { seed: 2031, numRuns: 90 })
      .flatMap((rows, index) =>
        [original, ...rows].map(({ order, window, ...row }) => ({
          ...row,
          ...window,
          id: index + 1,
          version: `v${order}`,
          versionOrder: order,
          isbn: order === 3 ? "3" : "1",
        })),
      );
    await site.db.insert(books).values(values).onConflictDoNothing();
    const instants = [0, 0.8, 1, 1.5, 2, 2.8, 3.1, 4].map((days) => day(days));
    const answers = async () => {
      const all = [];
      for (const locale of bookstore.locales.slice(0, 4))
        for (const [at, ignoreReady] of [...instants.map((one) => [one, false]), [day(1.5), true], [day(4), true]]) {
          const { items } = await reader(site, books).list({ locale, at, ignoreReady, limit: 100 });
          all.push(
            items.map((item) =>
              [item.id, item.version, item.locale, item.title, item.cover, item.price, item.isbn].join(),
            ),
          );
        }
      return all;
    };
    const before = await answers();
    expect((await inheritSame(site, resource)).converted.length).toBeGreaterThan(150);
    expect(await answers()).toEqual(before);
  });
});

describe("merge into Default", () => {
  async function secondEdition(values = during(-1)) {
    const id = await copiedBook();
    await inheritSame(site, resource);
    const add = (locale, own) =>
      write.createRow({ id, version: "Second", locale, values: { ownFields: [], ...ready, ...values, ...own } });
    await add("en-US", { cover: "https://example.com/2", isbn: "2" });
    await add("de-DE", { synopsis: "Meer" });
    await add("ja-JP", { title: "潮" });
    return id;
  }

  test("a permanent change ends without visitors noticing", async () => {
    const id = await secondEdition();
    const before = await write.rows(id);
    const planned = await mergeVersion(site, resource, { id, version: "Second", dryRun: true });
    expect(await write.rows(id)).toEqual(before);
    expect(await mergeVersion(site, resource, { id, version: "Second" })).toEqual(planned);
    expect(planned).toEqual({
      at: day(0),
      changes: [],
      written: [
        { locale: "en-US", fields: ["isbn", "cover"] },
        { locale: "de-DE", fields: ["synopsis"] },
        { locale: "ja-JP", fields: ["title"] },
      ],
    });
    expect((await write.rows(id)).map(({ version }) => version)).not.toContain("Second");
    expect(await get(id, "ja-JP")).toMatchObject({ version: "Default", title: "潮", isbn: "2", synopsis: "Sea" });
  });

  test("it says what a version that has not begun would change", async () => {
    const id = await secondEdition(during(9));
    const { changes } = await mergeVersion(site, resource, { id, version: "Second", dryRun: true });
    expect(changes[0]).toEqual({ locale: "en-US", from: day(0), fields: ["isbn", "cover"] });
  });

  test("it publishes nothing that is unfinished", async () => {
    const id = await secondEdition();
    const merge = (version = "Second") => mergeVersion(site, resource, { id, version });
    await expect(merge("Default")).rejects.toThrow(/merged into/);
    await write.saveDraft({ id, version: "Second", values: { title: "Later" } });
    await expect(merge()).rejects.toThrow(/has a draft/);
    await write.update({ id, version: "Second", values: { publishReady: false } });
    await expect(merge()).rejects.toThrow(/is not ready/);
  });
});
