import { beforeEach, expect, test } from "vitest";
import { infoPages, redirects } from "../../db/schema";
import { reader, writer } from "../../lib";
import { sitemapFile, sitemapIndex } from "../../lib/features/sitemap/sitemap";
import { answerMoved } from "../../lib/http/domains/moved";
import { createApi } from "../../lib/http/rest/api";
import { clientOf } from "../support/api";
import { day } from "../support/site";
import { openWebhooks } from "../webhooks/support";
import { config, DE, EDITOR, JP, OWN, placeAt } from "./support";

const { site, clock, addEndpoint, deliver } = await openWebhooks(config);
const visitor = clientOf(createApi(site), () => undefined);
const pages = writer(site, infoPages);
const ready = { publishReady: true };
let id;

beforeEach(async () => {
  ({ id } = await pages.create({ values: { title: "Help", slug: "help", ...ready } }));
  await pages.localize({ id, locale: "de-DE", inherit: true, values: { title: "Hilfe", slug: "hilfe", ...ready } });
});

test("links in rich text are whole over REST, and follow the host on a page", async () => {
  const body = `<p><a data-record="pages/${id}">Help</a> <a href="/ja-JP/books">Books</a></p>`;
  const other = await pages.create({ values: { title: "Links", slug: "links", body, ...ready } });
  const hrefs = (html) => Array.from(html.matchAll(/href="([^"]*)"/g), ([, href]) => href);
  const overRest = async (locale) => hrefs((await visitor(`GET /pages/${other.id}?locale=${locale}`)).data.body);
  const onPage = async (place) =>
    hrefs((await reader({ ...site, place }, infoPages).get(other.id, { locale: "de-DE" })).body);

  expect(await overRest("de-DE")).toEqual([`${DE}/pages/hilfe`, "/ja-JP/books"]);
  expect(await overRest("en-US")).toEqual(["/en-US/pages/help", "/ja-JP/books"]);
  expect(await onPage(placeAt(DE))).toEqual(["/pages/hilfe", `${JP}/books`]);
  expect(await onPage(placeAt(OWN, EDITOR))).toEqual(["/de-DE/pages/hilfe", "/ja-JP/books"]);
});

test("the look-up takes a path or a whole address, and answers with the public one", async () => {
  const at = (path) => visitor(`GET /publishing/address?${new URLSearchParams({ path })}`);
  const record = { kind: "record", resource: "pages", id, locale: "de-DE", path: `${DE}/pages/hilfe` };
  expect((await at(`${DE}/pages/hilfe`)).data).toEqual(record);
  expect((await at("/de-DE/pages/hilfe")).data).toEqual(record);
  expect((await at(`${DE}/de-CH/pages/help`)).data).toMatchObject({ to: `${DE}/de-CH/pages/hilfe` });
  expect((await at("/en-US/pages/help")).data.path).toBe("/en-US/pages/help");
  expect((await at("https://unknown.test/pages/hilfe")).status).toBe(404);
});

test("a misplaced address that is also a former one is sent to its end in one step", async () => {
  const add = (from, to, permanent) => writer(site, redirects).create({ values: { from, to, permanent, ...ready } });
  await add("/faq", "/pages/help", false);
  await add("/blog", "https://other.test/blog", true);
  await add("/books", "/pages/help", true);
  async function moved(origin, path, headers = {}) {
    const answer = await answerMoved(
      site,
      placeAt(origin),
      { path, isPermanent: true },
      new Request(origin, { headers }),
    );
    expect(answer.headers.get("cache-control")).toBe("private, no-store");
    return `${answer.status} ${answer.headers.get("location")}`;
  }
  expect(await moved(OWN, "/de-DE/pages/help?a=1")).toBe(`308 ${DE}/pages/hilfe?a=1`);
  expect(await moved(DE, "/de-DE/faq")).toBe("307 /pages/hilfe");
  expect(await moved(DE, "/en-US/faq")).toBe(`307 ${OWN}/en-US/pages/help`);
  expect(await moved(JP, "/de-CH/blog")).toBe("308 https://other.test/blog");
  expect(await moved(OWN, "/ja-JP/books")).toBe(`308 ${JP}/books`);
  expect(await moved(OWN, "/ja-JP/books", { rsc: "1" })).toBe("204 null");
});

test("each host's sitemap has its own locales, with the others as alternates", async () => {
  const at = (origin) => ({ ...site, place: placeAt(origin) });
  const file = async (origin) => (await sitemapFile(at(origin), OWN, "pages-0.xml")).text();
  const listed = (xml) => Array.from(xml.matchAll(/<loc>(.*?)<\/loc>/g), ([, address]) => address);
  expect(listed(await file(DE))).toEqual([`${DE}/pages/hilfe`, `${DE}/de-CH/pages/hilfe`]);
  expect(listed(await file(OWN))).toEqual([`${OWN}/en-US/pages/help`, `${OWN}/ar-SA/pages/help`]);
  expect(await file(JP)).toContain(`hreflang="de-DE" href="${DE}/pages/hilfe"`);
  expect(await file(JP)).toContain(`hreflang="x-default" href="${OWN}/en-US/pages/help"`);
  expect(listed(await (await sitemapIndex(at(JP), OWN)).text())).toEqual(
    ["pages", "pages-0"].map((name) => `${JP}/sitemap.xml?file=${name}.xml`),
  );
});

test("a webhook names the addresses that a cache has to forget", async () => {
  await addEndpoint();
  await deliver();
  clock.now = day(1);
  await pages.update({ id, values: { slug: "support" } });
  const told = (await deliver()).find(({ type }) => type === "record.updated").data.records[0].locales;
  expect(Object.fromEntries(told.map(({ locale, paths }) => [locale, paths]))).toMatchObject({
    "en-US": ["/en-US/pages/support", "/en-US/pages/help"],
    "ja-JP": [`${JP}/pages/support`, `${JP}/pages/help`],
  });
});

test("a redirect that comes back by way of a domain is refused", async () => {
  const values = { from: "/sale", to: `${DE}/sale`, ...ready };
  await expect(writer(site, redirects).create({ values })).rejects.toMatchObject({ code: "invalid" });
});
