import { expect, test } from "./support/fixtures";
import { button, choose, field, save, visit } from "./support/steps";

test("a record is created with every kind of field, after its faults are named", async ({ page, api }) => {
  await visit(page, "/admin/books/new");
  await field(page, "Price").fill("12.345");
  await button(page, "Save").click();
  await expect(field(page, "Title")).toHaveAccessibleDescription("This is required.");
  await expect(field(page, "Title")).toBeFocused();
  await expect(field(page, "Price")).toHaveAccessibleDescription("This can have at most 2 decimal places.");

  await field(page, "Title").fill("Every field");
  await field(page, "Price").fill("12.5");
  await field(page, "Currency").selectOption("CHF");
  await field(page, "Release date").fill("1927-03-21");
  for (const [typed, name] of [
    ["kaf", "Franz Kafka"],
    ["aust", "Jane Austen"],
  ]) {
    await page.getByRole("combobox", { name: "Authors" }).fill(typed);
    await page.getByRole("option", { name }).click();
  }
  await field(page, "Title").click();
  await save(page, "Save");
  await expect(page.locator("h1")).toHaveText("Every field");

  const row = await api("GET", `/books/${/books\/(\d+)/.exec(page.url())[1]}/versions/Default`);
  expect(row).toMatchObject({ price: "12.50", currency: "CHF", releaseDate: "1927-03-21", status: "not-ready" });
  const authors = await Promise.all(row.authors.map((id) => api("GET", `/authors/${id}`)));
  expect(authors.map(({ name }) => name)).toEqual(["Franz Kafka", "Jane Austen"]);
});

test("a fallback is read-only until it is localized, and synced fields stay locked", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "The Castle", isbn: "42", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await page.getByRole("link", { name: "German (Germany)" }).click();
  await expect(field(page, "Title")).not.toBeEditable();
  await button(page, "Localize").click();
  await expect(field(page, "Title")).toBeEditable();
  await expect(field(page, "ISBN")).not.toBeEditable();
  await field(page, "Title").fill("Das Schloss");
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");
  expect(await api("GET", `/books/${id}?locale=de-CH`)).toMatchObject({ title: "Das Schloss", isbn: "42" });

  await choose(page, "More actions", "Remove this language");
  await save(page, "Remove this language");
  await expect(button(page, "Localize")).toBeVisible();
  expect((await api("GET", `/books/${id}?locale=de-CH`)).title).toBe("The Castle");
});

test("the second of two people to save sees what changed, keeps their text, and can merge", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Ours", synopsis: "Ours.", isbn: "1" });
  const path = `/books/${id}/versions/Default`;
  await visit(page, `/admin/books/${id}`);
  await field(page, "Title").fill("My title");
  await field(page, "Synopsis").fill("My synopsis.");
  await api("PATCH", path, { title: "Their title", isbn: "2" });

  await button(page, "Save").click();
  await expect(page.getByText("Test script saved changes here first")).toBeVisible();
  await expect(page.getByRole("definition").first()).toContainText("Their title");
  await expect(field(page, "Title")).toHaveValue("My title");
  await expect(field(page, "ISBN")).toHaveValue("2");
  expect((await api("GET", path)).synopsis).toBe("Ours.");

  await button(page, "Use theirs").click();
  await save(page, "Save");
  expect(await api("GET", path)).toMatchObject({ title: "Their title", synopsis: "My synopsis.", isbn: "2" });
});

test("leaving with unsaved edits warns, by link and by the back button", async ({ page, api }) => {
  await api("POST", "/books", { title: "Unsaved" });
  await visit(page, "/admin/books?q=unsaved");
  await page.getByRole("link", { name: "Unsaved", exact: true }).click();
  await field(page, "Synopsis").fill("Not yet saved.");
  const questions = [];
  page.on("dialog", (question) => (questions.push(question.message()) < 3 ? question.dismiss() : question.accept()));

  await page.getByRole("link", { name: "Authors" }).click();
  await page.evaluate(() => history.back());
  await expect.poll(() => questions).toEqual(Array(2).fill("You have edits that are not saved. Leave and lose them?"));
  await expect(field(page, "Synopsis")).toHaveValue("Not yet saved.");
  await page.getByRole("link", { name: "Authors" }).click();
  await expect(page.locator("h1")).toHaveText("Authors");
});

test("deleting a live record warns first", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Short-lived", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await choose(page, "More actions", "Delete record");
  await expect(page.getByText("This record is live. It will go offline at once.")).toBeVisible();
  await button(page, "Delete record").click();
  await expect(page.locator("h1")).toHaveText("Books");
  await expect(api("GET", `/books/${id}`)).rejects.toThrow("404");
});
