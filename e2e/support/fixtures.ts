import { test as base, expect } from "@playwright/test";
import { apiOf, createSite } from "./site";
import { createFirstAdmin } from "./steps";

/** Uncaught errors, and whatever the content security policy blocks. */
export async function watchForProblems(page) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(`${page.url()}: ${error.message}`));
  await page.context().exposeFunction("reportViolation", (text) => problems.push(text));
  await page
    .context()
    .addInitScript(() =>
      document.addEventListener("securitypolicyviolation", (event) =>
        globalThis.reportViolation(
          `${event.documentURI}: ${event.effectiveDirective} blocks ${event.blockedURI} in ${event.sourceFile}`,
        ),
      ),
    );
  return problems;
}

/** One site with the demo content for all tests. `page` is its admin and `visitor` is nobody. */
export const test = base.extend({
  server: ["almanac", { scope: "worker", option: true }],
  site: [
    async ({ server }, use) => {
      const site = await createSite({ demo: true, server });
      await use(site);
      await site.remove();
    },
    { scope: "worker", timeout: 300_000 },
  ],
  api: [async ({ site }, use) => use(await apiOf(site)), { scope: "worker" }],
  session: [
    async ({ browser, site }, use) => {
      const page = await browser.newPage({ storageState: undefined, baseURL: site.url });
      await createFirstAdmin(page, site);
      const state = await page.context().storageState();
      await page.close();
      await use(state);
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  storageState: ({ session }, use) => use(session),
  page: async ({ page }, use) => {
    const problems = await watchForProblems(page);
    await use(page);
    expect(problems).toEqual([]);
  },
  visitor: async ({ browser, site }, use) => {
    const context = await browser.newContext({ baseURL: site.url, storageState: { cookies: [], origins: [] } });
    const page = await context.newPage();
    const problems = await watchForProblems(page);
    await use(page);
    await context.close();
    expect(problems).toEqual([]);
  },
});

export { expect };
