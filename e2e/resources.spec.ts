import { expect, test } from "./support/fixtures";
import { button, dialog, field, save, submit, visit } from "./support/steps";

test("a list is filtered, given a column, and acted on for everything that matches", async ({ page, api }) => {
  const ids = [];
  for (let n = 0; n < 27; n++)
    ids.push((await api("POST", "/books", { title: `Zz bulk ${n}`, price: "500", currency: "USD" })).id);
  await visit(page, "/admin/books");
  await button(page, "Filters").click();
  await field(page, "Price, from").fill("499,5");
  await button(page, "Apply").click();
  await expect(page.getByText("Price ≥ 499.5")).toBeVisible();
  await button(page, "Columns").click();
  await field(page, "Saving").check();
  await button(page, "Done").click();

  await field(page, "Select all on this page").check();
  await button(page, "Select all that match").click();
  await expect(page.getByText("27 selected")).toBeVisible();
  await button(page, "Reduce the price…").click();
  await field(page, "Percent").fill("95");
  await button(dialog(page, "Reduce the price"), "Reduce the price").click();
  await expect(page.getByText("This must be at most 90.")).toBeVisible();
  await field(page, "Percent").fill("10");
  await submit(page, button(dialog(page, "Reduce the price"), "Reduce the price"));
  await expect(page.getByText("No results")).toBeVisible();

  await visit(page, "/admin/books?scope=onSale&q=zz bulk 26");
  await expect(page.getByRole("row", { name: /Zz bulk 26.*\$450\.00.*10%/ })).toBeVisible();
  for (const id of ids) await api("DELETE", `/books/${id}`);
});

test("the palette leads to the settings, whose group of links reaches the site in its order", async ({
  page,
  visitor,
}) => {
  await visit(page, "/admin");
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "A page or a record" }).fill("about us");
  await expect(page.getByRole("option", { name: "About us Page" })).toBeVisible();
  await page.getByRole("combobox", { name: "A page or a record" }).fill("sett");
  await page.keyboard.press("Enter");

  await button(page, "Add an item").click();
  const added = page.getByRole("group", { name: "Links in the footer 2" });
  await field(added, "Label").fill("Our shelves");
  await button(page, "Publish now").click();
  await expect(added.getByText("This is required.")).toBeVisible();
  await field(added, "Address").fill("/en-US/books");
  await button(page, "Move Links in the footer 2 up").click();
  await field(page, "Invoice").check();
  await save(page, "Publish now");

  await visitor.goto("/en-US");
  await expect(visitor.locator("footer")).toContainText(/Pay by card or invoice.*Our shelves.*Project Gutenberg/);
  await expect(visitor.getByRole("heading", { name: "Wrapped by hand" })).toBeVisible();
});

test("a page gets its slug from its title, and each locale's slug leads to the reader's own", async ({
  page,
  visitor,
}) => {
  await visit(page, "/admin/pages/new");
  await field(page, "Title").fill("Café hours");
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");
  await expect(field(page, "Slug")).toHaveValue("cafe-hours");
  await visitor.goto("/ja-JP/pages/cafe-hours");
  await expect(visitor.locator("h1")).toHaveText("Café hours");
  await visitor.goto("/de-CH/pages/about-us");
  await expect(visitor).toHaveURL(/\/de-CH\/pages\/ueber-uns$/);
});
