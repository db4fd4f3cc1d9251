import { describe, expect, test } from "vitest";
import { writer } from "../../lib";
import { readableText } from "../../lib/base/rich-text/readable-text";
import { parseRichText, toHtml } from "../../lib/base/rich-text/rich-text";
import { importTable } from "../../lib/features/import/import-table";
import { sitemapFile, sitemapIndex } from "../../lib/features/sitemap/sitemap";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { requireResource } from "../../lib/model/config/find-resource";
import { overlap } from "../support/concurrency";
import { addRecord, invalid } from "../support/records";
import { day, during, NOW, openSite } from "../support/site";
import { pages } from "../support/tables";

const site = await openSite();
const resource = requireResource(site.config, "pages");
const write = writer(site, pages);
const add = (values, ...others) => addRecord(site, pages, { name: "Page", ...values }, ...others);

describe("a unique field", () => {
  const taken = { code: "conflict", issues: [{ field: "slug" }] };

  test("is unique between records within a locale, not between one record's versions", async () => {
    await add({ slug: "about" }, { version: "Sale" }, { locale: "de-DE", slug: "ueber" });
    await expect(add({ slug: "about" })).rejects.toMatchObject(taken);
    const other = await add({ slug: "ueber", publishReady: false }, { locale: "de-DE", slug: "about" });
    await write.update({ id: other, values: { publishReady: true } });
    await expect(write.update({ id: other, locale: "de-DE", values: { slug: "ueber" } })).rejects.toThrow(
      'Another record has "ueber" already in de-DE',
    );
    await expect(Promise.all([add({}), add({})])).resolves.toHaveLength(2);
  });

  test("cannot be taken by two writers at once", async () => {
    const create = (context) => writer(context, pages).create({ values: { name: "Page", slug: "race" } });
    await expect(overlap(site, create, create)).rejects.toMatchObject(taken);
  });

  test("is free while its record is in the trash, and then keeps that from returning", async () => {
    const id = await add({ slug: "about" });
    await write.deleteRecord({ id });
    await add({ slug: "about" });
    await expect(restoreDeletion(site, resource, { id, deletedAt: NOW })).rejects.toMatchObject(taken);
  });

  test("gets a free ending in a duplicate, and its line in an import", async () => {
    const id = await add({ slug: "about" });
    await write.duplicate({ id });
    expect(await write.duplicate({ id })).toMatchObject([{ slug: "about-3" }]);
    await expect(importTable(site, resource, Buffer.from("name,slug\nA,a\nB,b\nC,a"))).rejects.toThrow(
      /line 4.*slug.*Another record has "a"/is,
    );
  });
});

describe("rich text", () => {
  test("is stored in one spelling, and markup without text is empty", async () => {
    const stored = async (body) => (await write.create({ values: { name: "Page", body } })).body;
    expect(await stored("<P><b>Tea</b> &#38; <i>cake</i><br/>1 < 2")).toBe(
      "<p><strong>Tea</strong> &amp; <em>cake</em><br>1 &lt; 2</p>",
    );
    expect(await stored("<p> </p>")).toBeNull();
  });

  test.each([
    "<script>alert(1)</script>",
    '<p onclick="x">a</p>',
    '<a href="javascript:x">a</a>',
    '<a href=" jav&#97;script:x">a</a>',
    '<a href="www.example.com">a</a>',
    '<a href="\\\\example.com">a</a>',
    '<a href="java&#9;script:x">a</a>',
    "<img src=x>",
    "<p>".concat("<em>".repeat(99), "a"),
  ])("%.40s is refused, and would not be rendered either", async (body) => {
    await expect(add({ body })).rejects.toMatchObject(invalid("body"));
    expect(toHtml(parseRichText(body).nodes)).not.toMatch(/<script|onclick|href|<img/);
  });

  test.each(["terms", "../faq", "./a.b", "a.html#top", "?page=2"])("keeps a link to %s", async (href) => {
    const body = `<p><a href="${href}">a</a></p>`;
    expect((await write.create({ values: { name: "Page", body } })).body).toBe(body);
  });

  test("reads as text in a diff", () => {
    expect(readableText('<h2>A &amp; B</h2><ul><li><p><a href="/x"><em>c</em></a></p></li></ul>')).toBe(
      "## A & B\n• [*c*](/x)",
    );
  });
});

test("the sitemap has what is live at its instant, with each address's other locales", async () => {
  const id = await add({}, { locale: "de-DE", withheld: true });
  const coming = await add(during(1));
  await add({ publishReady: false });
  const origin = "https://shop.test";
  const files = [
    ...(await (await sitemapIndex(site, origin)).text()).matchAll(/shop.test\/sitemap.xml\?file=(.*?)</g),
  ].map(([, file]) => file);
  const textAt = async (context) =>
    (await Promise.all(files.map(async (file) => (await sitemapFile(context, origin, file)).text()))).join();
  const addresses = (text) => [...text.matchAll(/<loc>https:\/\/shop.test\/(.*?)\?a&#38;b</g)].map(([, path]) => path);

  const text = await textAt(site);
  expect(addresses(text)).toEqual(["en-US", "de-LI", "it-IT", "ko-KR"].map((locale) => `${locale}/pages/${id}`));
  expect(text).toContain(`hreflang="x-default" href="${origin}/en-US/pages/${id}`);
  expect(text).not.toContain('hreflang="de-CH"');
  expect(addresses(await textAt(site.at(day(1))))).toContain(`de-CH/pages/${coming}`);
  expect((await sitemapFile(site, origin, "makers-0.xml")).status).toBe(404);
});
