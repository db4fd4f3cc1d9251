import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { test as base, expect } from "./support/fixtures";
import { createSite } from "./support/site";
import { button, choose, dialog, field, save, visit } from "./support/steps";

const variables = (port) => ({
  ALMANAC_DEMO_DOMAINS: JSON.stringify({
    [`http://de.localhost:${port}`]: ["de-DE", "de-CH"],
    [`http://jp.localhost:${port}`]: ["ja-JP"],
  }),
});

const test = base.extend({
  site: [
    async ({ server }, use) => {
      const site = await createSite({ demo: true, server, variables });
      const at = (name) => site.url.replace("127.0.0.1", `${name}.localhost`);
      await use(Object.assign(site, { de: at("de"), jp: at("jp"), unknown: at("unknown") }));
      await site.remove();
    },
    { scope: "worker", timeout: 300_000 },
  ],
});

/** Asks the site's own socket under an address's host, and follows no redirect. */
async function ask(address, headers = {}, method = "GET") {
  const { host, port, pathname, search } = new URL(address);
  const sent = request({ host: "127.0.0.1", port, method, path: pathname + search, headers: { host, ...headers } });
  const [answer] = await once(sent.end(), "response");
  const to = answer.headers.location && new URL(answer.headers.location, address).href;
  return { status: answer.statusCode, headers: answer.headers, to, body: await text(answer) };
}

const languageOf = ({ body }) => /<html lang="([^"]+)"/.exec(body)?.[1];
const heading = (page) => page.getByRole("heading", { level: 1 });

async function addPage(api, name, more = {}) {
  const { id } = await api("POST", "/pages", { title: name, slug: name.toLowerCase(), publishReady: true, ...more });
  return id;
}

test("a visitor browses a domain without a prefix, and the switcher leads to the others", async ({ visitor, site }) => {
  await visit(visitor, site.de);
  await expect(visitor.locator("html")).toHaveAttribute("lang", "de-DE");
  await expect(visitor.locator('a[href*="de-DE"], form[action*="de-DE"]')).toHaveCount(0);
  await visitor.evaluate(() => (window.isSamePage = true));
  await visitor.locator("header").getByRole("link", { name: "Alle Bücher" }).click();
  await expect(visitor).toHaveURL(`${site.de}/books`);
  await visitor.locator('main a[href*="/books/"]').first().click();
  await expect(visitor).toHaveURL(/de\.localhost.*\/books\/\d+$/);
  const book = /\/books\/\d+/.exec(visitor.url())[0];
  await expect(visitor.locator("link[rel=canonical]")).toHaveAttribute("href", site.de + book);
  await expect(visitor.locator("link[hreflang=ja-JP]")).toHaveAttribute("href", site.jp + book);
  await expect(visitor.locator("link[hreflang=x-default]")).toHaveAttribute("href", `${site.url}/en-US${book}`);
  expect(await visitor.evaluate(() => window.isSamePage)).toBe(true);

  for (const [locale, address] of [
    ["de-CH", `${site.de}/de-CH`],
    ["ja-JP", site.jp],
    ["en-US", `${site.url}/en-US`],
    ["de-DE", site.de],
  ]) {
    await visitor.locator("button[popovertarget=languages]").click();
    const link = visitor.locator(`a[hreflang=${locale}]`);
    expect(await link.evaluate(({ href }) => href)).toBe(address + book);
    await link.click();
    await expect(visitor.locator("html")).toHaveAttribute("lang", locale);
  }
});

test("a wrong host, a needless prefix and a former address cost one redirect together", async ({ api, site }) => {
  const id = await addPage(api, "Before");
  await api("PATCH", `/pages/${id}/versions/Default`, { slug: "später" });
  const later = "/pages/sp%C3%A4ter";
  for (const [from, status, to] of [
    [`${site.de}/pages/before?a=1`, 308, `${site.de}${later}?a=1`],
    [`${site.de}/de-DE/pages/before`, 308, site.de + later],
    [`${site.url}/ja-JP/pages/before?a=1`, 308, `${site.jp}${later}?a=1`],
    [`${site.jp}/en-US/pages/before`, 308, `${site.url}/en-US${later}`],
    [`${site.jp}/de-DE`, 308, new URL(site.de).href],
    [`${site.jp}/admin/books`, 308, `${site.url}/admin/books`],
    [`${site.url}/books?lang=ja`, 307, `${site.jp}/books`],
  ])
    expect(await ask(from), from).toMatchObject({ status, to });
  expect((await ask(site.jp + later)).status).toBe(200);
  expect((await ask(`${site.url}/ja-JP/books?_rsc`, { rsc: "1" })).status).toBe(204);
  const missing = await ask(`${site.jp}/nothing`);
  expect([missing.status, missing.body.includes("ja-JP")]).toEqual([404, true]);
});

test("each domain has its own pages, sitemap and guards, whatever a request claims", async ({ site, server }) => {
  const claims = { "x-forwarded-host": new URL(site.jp).host, "x-almanac-prefix": "ja-JP", "x-almanac-moved": "308 /" };
  const pages = [await ask(`${site.de}/books`, claims), await ask(`${site.jp}/books`), await ask(`${site.de}/books`)];
  expect(pages.map(languageOf)).toEqual(["de-DE", "ja-JP", "de-DE"]);
  if (server === "almanac") {
    expect(pages[2].headers["cache-control"]).toContain("s-maxage");
    expect(pages[2].headers.vary).toContain("x-forwarded-host");
    expect(pages[2].headers.etag).toBe(pages[0].headers.etag);
  }
  for (const path of ["/en-US/books", "/sitemap.xml", "/robots.txt"]) {
    const { status, body } = await ask(site.unknown + path, claims);
    expect([status, body.includes(site.url), body.includes("unknown.localhost")], path).toEqual([200, true, false]);
  }

  expect((await ask(`${site.jp}/robots.txt`)).body).toContain(`Sitemap: ${site.jp}/sitemap.xml`);
  const { body } = await ask(`${site.de}/sitemap.xml?file=pages.xml`);
  expect(body.match(/(?<=<loc>)[^<]+books/g)).toEqual([`${site.de}/books`, `${site.de}/de-CH/books`]);
  expect((await ask(`${site.de}/books`, { origin: new URL(site.jp).origin }, "POST")).status).toBe(403);
  expect(pages[1].headers["content-security-policy"]).toContain("frame-ancestors 'self'");
});

test("an editor and a link's holder get a domain's market at the admin's host", async ({
  page,
  visitor,
  api,
  site,
}) => {
  const target = await addPage(api, "Target");
  const id = await addPage(api, "Harbour", { body: `<p><a data-record="pages/${target}">Onward</a></p>` });
  await api("PATCH", `/pages/${target}/versions/Default/draft`, { title: "Drafted target" });

  await visit(page, `${site.url}/admin/pages/${id}?locale=ja-JP`);
  const [tab] = await Promise.all([page.waitForEvent("popup"), choose(page, "More actions", "View on the site")]);
  await expect(tab).toHaveURL(`${site.jp}/pages/harbour`);
  await tab.close();

  await visit(page, `${site.url}/admin/pages/${id}`);
  await button(page, "Live preview").click();
  await page.getByRole("region", { name: "Live preview" }).getByRole("combobox").first().selectOption("ja-JP");
  const frame = page.frameLocator("iframe[title]");
  await expect(frame.locator("html")).toHaveAttribute("lang", "ja-JP");
  await field(page, "Title").fill("Unsaved harbour");
  await expect(heading(frame)).toHaveText("Unsaved harbour");
  await field(page, "Title").fill("Harbour");

  await visit(page, `${site.url}/ja-JP/pages/harbour`);
  await expect(page.locator('a[href*=".localhost"]')).toHaveCount(0);
  await expect(page.locator("link[rel=canonical]")).toHaveAttribute("href", `${site.jp}/pages/harbour`);
  await button(page, "Edit text").click();
  await heading(page).and(page.locator("[data-almanac-text]")).click();
  await expect(dialog(page, "Edit text").getByRole("textbox").last()).toHaveValue("Harbour");
  await page.keyboard.press("Escape");
  await button(page, "Done editing").click();
  await button(page, /^Choose a date and time/).click();
  await page.getByLabel("Include drafts").check();
  await save(page, "Show the site");
  await button(page, "Share").click();
  await field(page, "Who or what it is for").fill("Tokyo");
  await button(page, "Create link").click();

  await visit(visitor, await field(page, "Link").inputValue());
  await visitor.getByRole("link", { name: "Onward" }).click();
  await expect(heading(visitor)).toHaveText("Drafted target");
  await expect(visitor).toHaveURL(`${site.url}/ja-JP/pages/target`);
  await button(visitor, "Back to the live site").click();
  await expect(heading(visitor)).toHaveText("Target");
  await visit(visitor, visitor.url());
  await expect(visitor).toHaveURL(`${site.jp}/pages/target`);
});
