import { expect, test } from "./support/fixtures";
import { field, save, visit } from "./support/steps";

/** Visits every control of the form by keyboard, and leaves each in both ways. */
async function tabThrough(page) {
  await expect(page.locator("[role=textbox].rich-text")).toBeVisible();
  await field(page, "Title").focus();
  while (await page.evaluate(() => document.activeElement.closest("form") !== null)) {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
  }
}

for (const [kind, slug] of [
  ["with accents", "été"],
  ["of 98 characters", `${"long-".repeat(19)}end`],
]) {
  test(`a stored slug ${kind} survives a visit and a save`, async ({ page, visitor, api }) => {
    const { id } = await api("POST", "/pages", { title: "Summer", slug, publishReady: true });
    await visit(page, `/admin/pages/${id}`);
    await tabThrough(page);
    await expect(field(page, "Slug")).toHaveValue(slug);
    await field(page, "Slug").press("x");
    await field(page, "Slug").press("Backspace");
    await field(page, "Title").focus();
    await expect(page.getByText("Unsaved edits")).toBeHidden();

    await field(page, "Title").fill("High summer");
    await save(page, "Publish now");
    await visitor.goto(`/en-US/pages/${slug}`);
    await expect(visitor.locator("h1")).toHaveText("High summer");
    await api("DELETE", `/pages/${id}`);
  });
}

test("no kind of control changes a value that was not edited", async ({ page, api }) => {
  const author = await api("POST", "/authors", { name: "Left alone" });
  const { id } = await api("POST", "/books", {
    title: " Two\r\nlines ",
    synopsis: "\nOne\r\ntwo\rthree\u2028four\n",
    authors: [author.id],
    price: "1234.50",
    regularPrice: "0",
    currency: "EUR",
    isbn: "0012\t3",
    releaseDate: "1066-10-14",
    cover: "HTTPS://Example.com:443/a/../%7eb",
    review: "Loose  text <em><strong>in</strong></em> no paragraph<ul><li>https://example.com </li></ul>",
    scheduledStartAt: "2090-10-29T00:30:15.250Z",
    scheduledEndAt: "2091-01-01T00:00:00.001Z",
  });
  const path = `/books/${id}/versions/Default`;
  const before = await api("GET", path);
  await visit(page, `/admin/books/${id}`);
  await tabThrough(page);
  const review = page.getByRole("textbox", { name: "Staff review" });
  await review.press("x");
  await review.press("ControlOrMeta+z");
  await expect(page.getByText("Unsaved edits")).toBeHidden();

  await field(page, "Price").fill("7");
  await save(page, "Save");
  const changed = { price: "7.00", revision: before.revision + 1, updatedAt: expect.any(String) };
  expect(await api("GET", path)).toEqual({ ...before, ...changed });

  for (const label of ["Title", "Synopsis"]) {
    await field(page, label).press("ControlOrMeta+Home");
    await page.keyboard.type("AB");
  }
  await save(page, "Save");
  expect(await api("GET", path)).toMatchObject({ title: `AB${before.title}`, synopsis: `AB${before.synopsis}` });
});
