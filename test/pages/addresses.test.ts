import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { infoPages, redirects } from "../../db/schema";
import { lookUpAddress, writer } from "../../lib";
import { treeView } from "../../lib/admin/tree-view";
import { sitemapFile } from "../../lib/features/sitemap/sitemap";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { site, admin, visitor, create } = await openApi();
const write = writer(site, infoPages);
const ready = { publishReady: true };
const page = async (slug, parent = null) =>
  (await write.create({ values: { title: slug, slug, parent, ...ready } })).id;
const redirect = (from, to, more = {}) => writer(site, redirects).create({ values: { from, to, ...ready, ...more } });

/** A record's id, or a redirect's status and target. */
async function at(path, view = {}) {
  const found = await lookUpAddress(site, path, view);
  return found?.kind === "redirect" ? `${found.permanent ? 308 : 307} ${found.to}` : found?.id;
}

async function tree() {
  const help = await page("help");
  const orders = await page("orders", help);
  return { help, orders, returns: await page("returns", orders) };
}

describe("the tree", () => {
  test("a path has the ancestors' slugs in the reader's locale, and no other path leads there", async () => {
    const { help, returns } = await tree();
    await write.localize({ id: help, locale: "de-DE", inherit: true, values: { slug: "hülfe", ...ready } });
    expect(await at("/en-US/pages/help/orders/returns")).toBe(returns);
    expect(await at("/de-CH/pages/h%C3%BClfe/orders/returns/?a=1")).toBe(returns);
    for (const path of [
      "/en-US/pages/returns",
      "/en-US/pages/help/returns",
      "/en-US/pages/%zz",
      "/en-US/pages/%00",
      "pages",
      "//x",
    ])
      expect(await at(path)).toBeUndefined();
    const xml = await (await sitemapFile(site, "https://shop.test", `pages-0.xml`)).text();
    expect(xml).toContain("https://shop.test/de-DE/pages/h%C3%BClfe/orders/returns<");
  });

  test("an ancestor that is offline keeps its place in the path", async () => {
    const { help, returns } = await tree();
    await write.update({ id: help, values: { publishReady: false } });
    expect([await at("/en-US/pages/help"), await at("/en-US/pages/help/orders/returns")]).toEqual([undefined, returns]);
  });

  test("a slug is unique among siblings, in every locale that a move takes along", async () => {
    const { help, orders } = await tree();
    const other = await page("returns", help);
    await expect(page("orders", help)).rejects.toThrow(/Another record has "orders"/);
    await expect(write.update({ id: other, values: { parent: orders } })).rejects.toThrow(
      /Another record has "returns"/,
    );
    const news = await page("news");
    for (const id of [news, other])
      await write.localize({ id, locale: "de-DE", inherit: true, values: { slug: "neu", ...ready } });
    await expect(write.update({ id: news, values: { parent: help } })).rejects.toThrow(/"neu"/);
  });

  test("no record can lie under itself", async () => {
    const { help, returns } = await tree();
    for (const parent of [help, returns])
      expect(await admin(`PATCH /pages/${help}/versions/Default`, { parent })).toMatchObject(problem(422, "parent"));
    expect(await admin(`POST /pages/${help}/versions`, { version: "Later", parent: returns })).toMatchObject(
      problem(422, "parent"),
    );
  });

  test("the admin draws it", async () => {
    await tree();
    const { roots } = await treeView(site, resourceOfTable(bookstore, "info_pages"), "en-US");
    expect(roots).toMatchObject([
      { title: "help", children: [{ children: [{ path: "/en-US/pages/help/orders/returns", status: "live" }] }] },
    ]);
  });
});

describe("former addresses", () => {
  test("every one leads to today's in one step, descendants included, and going back makes no loop", async () => {
    const { help, orders, returns } = await tree();
    await write.update({ id: help, values: { slug: "support" } });
    await write.update({ id: orders, values: { parent: null } });
    await write.update({ id: returns, values: { slug: "refunds" } });
    for (const path of ["help/orders/returns", "support/orders/returns", "orders/returns"])
      expect(await at(`/ja-JP/pages/${path}`)).toBe("308 /ja-JP/pages/orders/refunds");
    expect((await write.rows(returns))[0].revision).toBe(2);
    await write.update({ id: help, values: { slug: "help" } });
    expect([await at("/en-US/pages/help"), await at("/en-US/pages/support")]).toEqual([help, "308 /en-US/pages/help"]);
  });

  test("a translation's slug takes over from the fallback's for good, and another language's leads there for now", async () => {
    const id = await page("help");
    await write.localize({ id, locale: "de-DE", inherit: true, values: { slug: "hilfe", ...ready } });
    expect([await at("/de-CH/pages/help"), await at("/en-US/pages/hilfe")]).toEqual([
      "308 /de-CH/pages/hilfe",
      "307 /en-US/pages/help",
    ]);
  });

  test("a campaign's change is temporary both ways, and secret until it begins", async () => {
    const { help } = await tree();
    await write.createRow({
      id: help,
      version: "Sale",
      values: { ownFields: [], slug: "sale", ...during(1, 3), ...ready },
    });
    expect(await at("/en-US/pages/sale")).toBeUndefined();
    expect(await at("/en-US/pages/help/orders", { at: day(2) })).toBe("307 /en-US/pages/sale/orders");
    expect(await at("/en-US/pages/sale/orders", { at: day(3) })).toBe("307 /en-US/pages/help/orders");
  });

  test("a slug that visitors never had leads nowhere, and one that another page takes is that page's", async () => {
    const { id } = await write.create({ values: { title: "Secret", slug: "secret" } });
    await write.update({ id, values: { slug: "news", ...ready } });
    await write.saveDraft({ id, values: { slug: "drafted" } });
    expect([await at("/en-US/pages/secret"), await at("/en-US/pages/drafted")]).toEqual([undefined, undefined]);
    expect(await at("/en-US/pages/drafted", { includeDrafts: true })).toBe(id);
    await write.update({ id, values: { slug: "archive" } });
    expect(await at("/en-US/pages/news")).toBe("308 /en-US/pages/archive");
    const successor = await page("news");
    expect(await at("/en-US/pages/news")).toBe(successor);
  });

  test("what lay under a deleted page is still found", async () => {
    const { help } = await tree();
    await write.deleteRecord({ id: help });
    expect([await at("/en-US/pages/help"), await at("/en-US/pages/help/orders")]).toEqual([
      undefined,
      "308 /en-US/pages/orders",
    ]);
  });
});

describe("editors' redirects", () => {
  test("they hold in every locale, are followed to their end, and give way to a live page", async () => {
    const id = await page("help");
    await write.update({ id, values: { slug: "support" } });
    await redirect("/faq/", "/pages/help?from=faq");
    await redirect("/de-DE/faq", "https://example.com/faq", { permanent: false });
    await redirect("/pages/support", "/books");
    await redirect("/weekend", "/books", during(1, 3));
    expect(await at("/ja-JP/faq")).toBe("308 /ja-JP/pages/support?from=faq");
    expect(await at("/de-DE/faq")).toBe("307 https://example.com/faq");
    expect(await at("/en-US/pages/support")).toBe(id);
    expect([await at("/en-US/weekend"), await at("/en-US/weekend", { at: day(2) })]).toEqual([
      undefined,
      "307 /en-US/books",
    ]);
  });

  test.each([
    [{ from: "faq", to: "/a" }, "from"],
    [{ from: "/faq?x", to: "/a" }, "from"],
    [{ from: "/faq", to: "mailto:a@example.com" }, "to"],
    [{ from: "/faq", to: "/de-DE/faq" }, "to"],
    [{ from: "/b", to: "/a?x" }, "to"],
  ])("%j is refused", async (values, field) => {
    await redirect("/a", "/b");
    expect(await admin("POST /redirects", values)).toMatchObject(problem(422, field));
  });

  test("they can be imported", async () => {
    const csv = "from,to\n/old-offers,/books\n/Über,/pages/about\n";
    expect(
      (await admin("POST /redirects/records/import?publish=true", csv, { "content-type": "text/csv" })).status,
    ).toBe(200);
    expect(await at("/de-DE/%C3%9Cber")).toBe("308 /de-DE/pages/about");
  });
});

test("REST looks up any resource's address, and another instant only with a token", async () => {
  const id = await create("/books", { title: "Soon", ...during(1), ...ready });
  const query = `/publishing/address?path=/de-DE/books/${id}`;
  expect(await visitor(`GET ${query}`)).toMatchObject(problem(404));
  expect(await visitor(`GET ${query}&at=${day(2).toISOString()}`)).toMatchObject(problem(401));
  expect((await admin(`GET ${query}&at=${day(2).toISOString()}`)).data).toEqual({
    kind: "record",
    resource: "books",
    id,
    locale: "de-DE",
    path: `/de-DE/books/${id}`,
  });
});
