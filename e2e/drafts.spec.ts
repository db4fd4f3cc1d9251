import { expect, test } from "./support/fixtures";
import { button, field, save, visit } from "./support/steps";

async function draftedBook(api, title, values) {
  const { id } = await api("POST", "/books", { title, synopsis: "A tale of two towns.", publishReady: true });
  await api("PATCH", `/books/${id}/versions/Default/draft`, values);
  return id;
}

test("a draft stays aside, reopens in the form, and is published with the last edits", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Aside", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await field(page, "Title").fill("Aside, revised");
  await field(page, "Title").press("Enter");
  await expect(page.getByText("This is a draft, saved by Test admin")).toBeVisible();
  expect((await api("GET", `/books/${id}`)).title).toBe("Aside");

  await visit(page, page.url());
  await expect(field(page, "Title")).toHaveValue("Aside, revised");
  await field(page, "Synopsis").fill("Typed last.");
  await save(page, "Publish now");
  await expect(page.getByText("This is a draft")).toBeHidden();
  expect(await api("GET", `/books/${id}`)).toMatchObject({ title: "Aside, revised", synopsis: "Typed last." });
});

test("discarding a draft puts the row back into the form", async ({ page, api }) => {
  await visit(page, `/admin/books/${await draftedBook(api, "Second thoughts", { title: "First thoughts" })}`);
  await button(page, "Discard draft").click();
  await save(page, "Discard");
  await expect(field(page, "Title")).toHaveValue("Second thoughts");
});

test("the list shows diffs and conflicts, and publishes a selection with its related records", async ({
  page,
  api,
}) => {
  const author = await api("POST", "/authors", { name: "Newcomer" });
  const calm = await draftedBook(api, "Calm draft", { synopsis: "A tale of two cities.", authors: [author.id] });
  const contested = await draftedBook(api, "Contested draft", { price: "5" });
  await api("PATCH", `/books/${contested}/versions/Default`, { price: "7" });

  await visit(page, "/admin/publishing/drafts");
  const card = page.getByRole("article", { name: "Calm draft" });
  await expect(card.locator("del")).toHaveText("towns");
  await expect(card.locator("ins")).toHaveText(["Newcomer", "cities"]);
  for (const title of ["Calm draft", "Contested draft"]) await field(page, `Select ${title}`).check();
  await button(page, "Publish…").click();
  await expect(page.getByText("1 draft has a conflict")).toBeVisible();
  await expect(button(page, "Publish")).toBeDisabled();
  await button(page, "Cancel").click();

  await button(page, "Keep the draft’s").click();
  await expect(page.getByText("Someone has also changed this field")).toBeHidden();
  await button(page, "Publish…").click();
  await page.getByRole("checkbox", { name: "Newcomer" }).check();
  await save(page, "Publish");
  await expect(card).toBeHidden();
  expect(await api("GET", `/books/${calm}`)).toMatchObject({ synopsis: "A tale of two cities.", authors: [author.id] });
  expect((await api("GET", `/books/${contested}`)).price).toBe("5.00");
});
