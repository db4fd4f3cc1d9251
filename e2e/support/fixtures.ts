import { test as base, expect } from "@playwright/test";
import { apiOf, createSite } from "./site";
import { createFirstAdmin } from "./steps";

function failOnScriptErrors(page) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
  return () => expect(errors).toEqual([]);
}

/** One site with the demo content for all tests. `page` is its admin and `visitor` is nobody. */
export const test = base.extend({
  site: [
    async ({}, use) => {
      const site = await createSite({ demo: true });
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
    const check = failOnScriptErrors(page);
    await use(page);
    check();
  },
  visitor: async ({ browser, site }, use) => {
    const page = await browser.newPage({ baseURL: site.url, storageState: { cookies: [], origins: [] } });
    const check = failOnScriptErrors(page);
    await use(page);
    await page.close();
    check();
  },
});

export { expect };
