import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { infoPages, menu } from "../../db/schema";
import { createEvent, preflight, reader, writer } from "../../lib";
import { linksOf } from "../../lib/features/addresses/menus";
import { sitemapFile } from "../../lib/features/sitemap/sitemap";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { site, admin, visitor, create } = await openApi();
const pages = writer(site, infoPages);
const ready = { publishReady: true };
const page = async (title, more = {}) => (await pages.create({ values: { title, slug: "", ...ready, ...more } })).id;

describe("a menu", () => {
  async function links(locale, at = day(0)) {
    const item = await reader(site, menu).first({ locale, at });
    const found = await linksOf(site, resourceOfTable(bookstore, "menu"), item, "items", { locale, at });
    return found.map(({ label, href }) => `${label} ${href}`);
  }

  test("follows its records' titles and addresses, and leaves out what is not live in the market", async () => {
    const [help, jobs] = [await page("Help"), await page("Jobs")];
    await pages.localize({
      id: help,
      locale: "de-DE",
      inherit: true,
      values: { title: "Hilfe", slug: "hilfe", ...ready },
    });
    await pages.localize({ id: jobs, locale: "de-DE", inherit: true, values: { withheld: true, ...ready } });
    const items = [
      { type: "page", record: help },
      { type: "page", record: jobs, label: "Work here" },
      { type: "address", label: "Blog", address: "https://example.com/" },
      { type: "address", label: "Gone", address: "/pages/gone" },
    ];
    await writer(site, menu).create({ values: { items, ...ready } });
    expect(await links("en-US")).toEqual([
      "Help /en-US/pages/help",
      "Work here /en-US/pages/jobs",
      "Blog https://example.com/",
    ]);
    expect(await links("de-CH")).toEqual(["Hilfe /de-CH/pages/hilfe", "Blog https://example.com/"]);
    expect((await visitor("GET /menu?locale=de-DE")).data[0].items.map(({ label }) => label)).toEqual([
      null,
      "Blog",
      "Gone",
    ]);
  });

  test("has an entry for as long as an event runs", async () => {
    const { id } = await writer(site, menu).create({ values: ready });
    const items = [{ type: "page", record: await page("Sale") }];
    await writer(site, menu).createRow({
      id,
      version: "Sale",
      values: { ownFields: [], items, ...during(1, 3), ...ready },
    });
    expect(await Promise.all([0, 2, 3].map((days) => links("ja-JP", day(days))))).toEqual([
      [],
      ["Sale /ja-JP/pages/sale"],
      [],
    ]);
  });
});

test("a page that is hidden from search engines in one market leaves the sitemap there", async () => {
  const id = await page("Offer");
  await pages.localize({ id, locale: "de-DE", inherit: true, values: { noindex: true, ...ready } });
  const xml = await (await sitemapFile(site, "https://shop.test", "pages-0.xml")).text();
  expect(["en-US", "de-DE", "de-CH"].map((locale) => xml.includes(`/${locale}/pages/offer`))).toEqual([
    true,
    false,
    false,
  ]);
});

test("used by names rows, coming versions and drafts, but not what only inherits or is over", async () => {
  const book = await create("/books", { title: "Wanted", ...ready });
  const blocks = [{ id: "row", type: "bookRow", books: [book] }];
  const [shown, drafted, later] = [await page("Shown", { blocks }), await page("Drafted"), await page("Later")];
  await pages.localize({
    id: shown,
    locale: "de-DE",
    inherit: true,
    values: { "blocks.row.heading": "Bücher", ...ready },
  });
  await pages.saveDraft({ id: drafted, values: { blocks } });
  for (const [version, window] of [
    ["Soon", during(1, 2)],
    ["Past", during(-2, -1)],
  ])
    await pages.createRow({ id: later, version, values: { ownFields: [], blocks, ...window, ...ready } });
  const { uses } = (await admin(`GET /books/${book}/used-by`)).data;
  expect(uses.map(({ title, version, status, fields }) => [title, version, status, ...fields]).sort()).toEqual([
    ["Drafted", "Default", "draft", "blocks"],
    ["Later", "Soon", "scheduled", "blocks"],
    ["Shown", "Default", "live", "blocks"],
  ]);
  expect(await visitor(`GET /books/${book}/used-by`)).toMatchObject(problem(401));
});

test("used by finds a link in a text", async () => {
  const help = await page("Help");
  await page("Linking", { blocks: [{ type: "text", body: `<p><a data-record="pages/${help}">Help</a></p>` }] });
  expect((await admin(`GET /pages/${help}/used-by`)).data.uses).toMatchObject([
    { title: "Linking", fields: ["blocks"] },
  ]);
});

describe("preflight", () => {
  async function findings(values) {
    const event = await createEvent(site, { name: "Sale", ...during(1, 3) });
    await pages.createRow({
      id: await page("Landing"),
      version: "Sale",
      values: { ownFields: [], eventId: event.id, ...ready, ...values },
    });
    return (await preflight(site, event)).map(({ kind, message, other }) => [kind, message ?? other?.title]);
  }

  test("finds a record inside a block that is not live, and an address with nothing at it", async () => {
    const book = await create("/books", { title: "Unready" });
    await page("Help");
    const hero = (link) => ({ type: "hero", heading: "A", link });
    const blocks = [{ type: "bookRow", books: [book] }, ...["/pages/gone", "/pages/help", "/books"].map(hero)];
    expect(await findings({ blocks })).toEqual([
      ["dead-link", "/pages/gone"],
      ["related", "Unready"],
    ]);
  });

  test("finds an address that leads elsewhere today", async () => {
    await pages.update({ id: await page("Offers"), values: { slug: "deals" } });
    expect(await findings({ slug: "offers" })).toEqual([["address-clash", "/pages/offers"]]);
  });

  test("has nothing against a free one", async () => expect(await findings({ slug: "sale" })).toEqual([]));
});
