import { expect, test, watchForProblems } from "./support/fixtures";
import { createSite } from "./support/site";
import { visit } from "./support/steps";

const scriptSources = (response) => /script-src ([^;]*)/.exec(response.headers()["content-security-policy"])[1];

test("staff get a new nonce with each page, and visitors share hashes where pages are shared", async ({
  page,
  visitor,
  server,
}) => {
  for (const path of ["/admin/books", "/en-US/books"]) {
    const [first, second] = [await page.request.get(path), await page.request.get(path)];
    expect(scriptSources(first)).toMatch(/^'self' 'nonce-\w{32}'$/);
    expect(scriptSources(second)).not.toBe(scriptSources(first));
  }
  const shared = await visitor.request.get("/en-US/books");
  const isShared = server === "almanac";
  expect(scriptSources(shared)).toMatch(isShared ? /^'self'( 'sha256-\S+'){1,12}$/ : /^'self' 'nonce-\w{32}'$/);
  expect(/nonce\W+[\da-f]{32}/.test(await shared.text())).toBe(!isShared);
  expect(shared.headers()).toMatchObject({
    "cache-control": expect.stringContaining(isShared ? "public" : "no-store"),
    "content-security-policy": expect.stringContaining("frame-ancestors 'self'"),
    "x-content-type-options": "nosniff",
    "referrer-policy": "strict-origin-when-cross-origin",
  });
  expect((await visitor.request.get("/api/docs")).headers()["content-security-policy"]).not.toContain("nonce");
});

test("markup that gets into a page runs no script, and the tests' watch sees it blocked", async ({ browser, site }) => {
  const page = await browser.newPage({ baseURL: site.url, storageState: { cookies: [], origins: [] } });
  const problems = await watchForProblems(page);
  for (const path of ["/en-US/books", "/admin/sign-in"]) {
    await page.goto(path);
    await page.evaluate(() =>
      document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="window.hasRun = true">'),
    );
    await expect.poll(() => problems.splice(0)).toEqual([expect.stringContaining("script-src-attr blocks inline")]);
    expect(await page.evaluate(() => "hasRun" in window)).toBe(false);
  }
  await page.close();
});

test("pages for what is not there keep to the policy too", async ({ visitor }) => {
  for (const path of ["/en-US/nothing", "/nothing.txt", "/api/nothing"]) await visit(visitor, path);
});

test("no route or action takes the session from another site's page", async ({ page }) => {
  for (const path of ["/api/media", "/api/auth/sign-out", "/admin/books/import", "/admin/books", "/en-US/books"]) {
    const response = await page.request.post(path, { headers: { origin: "https://other.test", "next-action": "a" } });
    expect([path, response.status()]).toEqual([path, 403]);
  }
});

test("no address redirects to another host", async ({ visitor, site }) => {
  const paths = [
    "//other.test",
    "//other.test/",
    "/%5Cother.test/",
    "/%2Fother.test/",
    "/%09/other.test/",
    "/de//other.test",
  ];
  for (const path of [...paths, "/?lang=//other.test"]) {
    const { location = "" } = (await visitor.request.get(site.url + path, { maxRedirects: 0 })).headers();
    expect([path, new URL(location, site.url).origin]).toEqual([path, site.url]);
  }
});

test("a client that names another address with each guess is slowed all the same", async ({ server }) => {
  const site = await createSite({ demo: false, server });
  const statuses = [];
  for (let guess = 1; guess <= 11; guess++) {
    const address = `192.0.2.${guess}`;
    const forged = {
      "x-forwarded-for": address,
      "x-almanac-client-address": address,
      "x-almanac-peer": `a ${address}`,
    };
    const response = await fetch(`${site.url}/api/auth/sign-in/email`, {
      method: "POST",
      headers: { "content-type": "application/json", origin: site.url, ...forged },
      body: JSON.stringify({ email: "nobody@example.com", password: "not a password" }),
    });
    statuses.push(response.status);
  }
  await site.remove();
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});
