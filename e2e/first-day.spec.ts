import { expect, test } from "@playwright/test";
import { createSite } from "./support/site";
import { button, createFirstAdmin, dialog, enterInstant, field, save, visit } from "./support/steps";

let site;
test.beforeAll(async () => (site = await createSite({ demo: false })));
test.afterAll(() => site.remove());

test("the first admin schedules a version, and the shop changes and changes back by itself", async ({
  page,
  browser,
}) => {
  await visit(page, `${site.url}/admin`);
  await expect(page.getByText("This site has no users yet")).toBeVisible();
  await createFirstAdmin(page, site, { beforeScripts: true });

  await visit(page, `${site.url}/admin/books`);
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await page.getByRole("link", { name: "New book" }).click();
  await field(page, "Title").fill("Walden");
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");

  await button(page, "Manage versions").click();
  await button(page, "New version").click();
  await field(dialog(page, "New version"), "Name").fill("Flash sale");
  await button(page, "Create version").click();
  await expect(page.getByRole("switch", { name: "Ready" })).not.toBeChecked();

  // The real clock is the subject here, so this test waits for it.
  const start = Math.ceil(Date.now() / 1000) * 1000 + 8000;
  const end = start + 5000;
  await field(page, "Title").fill("Walden, half price");
  await page.getByRole("switch", { name: "Ready" }).check();
  await enterInstant(page, "Start", start);
  await enterInstant(page, "End", end);
  await save(page, /^Schedule for/);
  await expect(page.getByRole("region", { name: "Versions", exact: true })).toContainText("Scheduled");
  await page.close();

  const visitor = await browser.newPage();
  const seen = [];
  const look = async () => {
    const asked = Date.now();
    await visitor.goto(`${site.url}/de-DE/books/1`);
    seen.push({ asked, answered: Date.now(), title: await visitor.locator("h1").textContent() });
    return asked;
  };
  await expect.poll(look, { intervals: [100], timeout: 30_000 }).toBeGreaterThan(end);

  const titlesBetween = (from, to) => [
    ...new Set(seen.filter(({ asked, answered }) => asked >= from && answered < to).map(({ title }) => title)),
  ];
  expect(titlesBetween(0, start)).toEqual(["Walden"]);
  expect(titlesBetween(start, end)).toEqual(["Walden, half price"]);
  expect(titlesBetween(end, Infinity)).toEqual(["Walden"]);

  await visitor.goto(site.setupLink);
  await expect(visitor.locator("h1")).toHaveText("This link has been used or has expired");
});
