import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/fixtures";
import { visit } from "./support/steps";

const SCREENS = [
  "/en-US",
  "/ar-SA/books",
  "/ja-JP/books/3",
  "/de-CH/authors/1",
  "/en-US/pages/about-us/gift-ideas",
  "/admin/pages/2?locale=de-DE",
  "/admin/pages/tree",
  "/admin/books",
  "/admin/books?versions=3",
  "/admin/books/3?version=Default&locale=ar-SA",
  "/admin/settings",
  "/admin/books/3/show",
  "/admin",
  "/admin/translations",
  "/admin/translations/messages?locale=de-CH",
  ...["users", "account", "tokens", "webhooks"].map((page) => `/admin/access/${page}`),
  "/admin/books/new",
  "/admin/media",
  "/admin/books/3/compare",
  "/admin/books/3/history?version=Default",
  ...[
    "events",
    "events/3",
    "events/4",
    "calendar",
    "calendar?view=timeline",
    "changes",
    "drafts",
    "activity",
    "preflight",
    "previews",
    "trash",
  ].map((page) => `/admin/publishing/${page}`),
];

async function expectSound(page, axe) {
  const { violations } = await axe
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

async function reloadInArabic(page) {
  await page.route(
    ({ pathname }) => pathname.startsWith("/admin"),
    async (route) => {
      const response = await route.fetch({
        headers: { ...(await route.request().allHeaders()), "accept-language": "ar" },
      });
      await route.fulfill({ response });
    },
  );
  await visit(page, page.url());
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
}

for (const path of SCREENS) {
  test(`${path} passes axe and does not scroll sideways, wide and light or narrow, dark and in Arabic`, async ({
    page,
  }) => {
    await visit(page, path);
    await expect(page.getByText(/nothing at this address|could not be loaded/)).toBeHidden();
    await expectSound(page, new AxeBuilder({ page }));
    await page.setViewportSize({ width: 390, height: 800 });
    await page.emulateMedia({ colorScheme: "dark" });
    if (path.startsWith("/admin")) await reloadInArabic(page);
    await expectSound(page, new AxeBuilder({ page }));
  });
}

test("planning a campaign passes axe, wide and narrow", async ({ page }) => {
  await visit(page, "/admin/books?q=franken");
  await page.getByLabel("Select all on this page").check();
  await page.getByRole("button", { name: "Plan a campaign" }).click();
  await expect(page.locator("table[aria-busy=false] ins").first()).toBeVisible();
  await expect(page.locator("td:has(ins)").first()).toHaveCSS("opacity", "1");
  await expectSound(page, new AxeBuilder({ page }));
  await page.setViewportSize({ width: 390, height: 800 });
  await expectSound(page, new AxeBuilder({ page }));
});

test("signing in passes axe, also in Arabic", async ({ visitor }) => {
  await visit(visitor, "/admin/sign-in");
  await expectSound(visitor, new AxeBuilder({ page: visitor }));
  await reloadInArabic(visitor);
  await expectSound(visitor, new AxeBuilder({ page: visitor }));
});
