import { expect, test } from "./support/fixtures";
import { button, field, inDays, visit } from "./support/steps";

const lines = (page) => page.locator("tbody tr");

test("a record has one line: the live row, else the next scheduled, else the newest", async ({ page, api }) => {
  const live = await api("POST", "/books", { title: "Headline A live", publishReady: true });
  await api("POST", `/books/${live.id}/versions`, {
    version: "Later",
    title: "Headline A later",
    publishReady: true,
    scheduledStartAt: inDays(2),
  });
  const coming = await api("POST", "/books", {
    title: "Headline B soon",
    publishReady: true,
    scheduledStartAt: inDays(2),
  });
  await api("POST", `/books/${coming.id}/versions`, {
    version: "Later",
    title: "Headline B later",
    publishReady: true,
    scheduledStartAt: inDays(9),
  });
  const unready = await api("POST", "/books", { title: "Headline C old" });
  await api("POST", `/books/${unready.id}/versions`, { version: "Newer", title: "Headline C new" });

  await visit(page, "/admin/books?q=headline");
  await expect(lines(page)).toHaveText([
    /^Headline A liveLive/,
    /^Headline B soonScheduled\w{3}, \w+ \d+, .*\d\d:\d\d/,
    /^Headline C newNot ready/,
  ]);
  await expect(page.getByText("3 records")).toBeVisible();
});

test("search, order, page and locale are in the address", async ({ page }) => {
  await visit(page, "/admin/books");
  await expect(lines(page)).toHaveCount(25);
  await button(page, "Next page").click();
  await expect(page).toHaveURL(/page=2/);
  await expect(page.getByRole("navigation", { name: "Pages" })).toContainText("26–");

  await page.getByRole("searchbox").pressSequentially("die ", { delay: 120 });
  await expect(page).toHaveURL(/\?q=die$/);
  await expect(page.getByRole("searchbox")).toHaveValue("die ");
  await field(page, "Language").selectOption("de-DE");
  await expect(page.getByRole("link", { name: "Die Verwandlung" })).toBeVisible();
  const titles = () => lines(page).getByRole("link").allTextContents();
  const ascending = await titles();

  await button(page, "Title").click();
  await expect(page.getByRole("columnheader", { name: "Title" })).toHaveAttribute("aria-sort", "descending");
  await expect(button(page, "Title")).toBeFocused();
  await page.reload();
  await expect.poll(titles).toEqual(ascending.toReversed());
});

test("an address that makes no sense still gives a page", async ({ page }) => {
  await visit(page, "/admin/books?sort=nope&page=-3&locale=tlh&versions=99999");
  await expect(lines(page)).toHaveCount(25);
});

test("a menu opens by keyboard the first time, and gives the focus back", async ({ page }) => {
  await visit(page, "/admin/books");
  await button(page, "Account").press("Enter");
  await expect(page.getByRole("menu")).toBeVisible();
  await expect(page.locator("[role=menu]:focus-within")).toBeVisible();
  await page.keyboard.press("End");
  await expect(page.getByRole("menuitem", { name: "Sign out" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "Account")).toBeFocused();
});

test("another page size keeps the first line in sight", async ({ page }) => {
  await visit(page, "/admin/books?page=2");
  const title = await page.locator("tbody a").first().innerText();
  await field(page, "Page size").selectOption("10");
  await expect(page).toHaveURL(/page=3/);
  await expect(page.locator("tbody tr")).toHaveCount(10);
  await expect(page.locator("tbody")).toContainText(title);
});
