import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, inDays, save, visit } from "./support/steps";

const owned = async (api, id, version, locale = "en-US") =>
  (await api("GET", `/books/${id}/versions/${version}?locale=${locale}`)).ownFields;
const BOOK = { synopsis: "A calm sea.", price: "20.00", currency: "USD", publishReady: true };

test("a localized book inherits until a field is typed in, and one click gives that back", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { ...BOOK, title: "Inherited" });
  await visit(page, `/admin/books/${id}?locale=de-DE`);
  await save(page, "Localize");
  await expect(field(page, "Title")).toHaveAccessibleDescription(/From English/);

  await field(page, "Title").fill("Geerbt");
  await field(page, "Price").fill("22");
  await expect(field(page, "Title")).not.toHaveAccessibleDescription(/From English/);
  await expect(button(page, "Inherit again (Currency)")).toBeVisible();
  await save(page, "Save");
  expect(await owned(api, id, "Default", "de-DE")).toEqual(["title", "price", "regularPrice", "currency"]);

  await api("PATCH", `/books/${id}/versions/Default`, { synopsis: "A stormy sea." });
  await visit(page, page.url());
  await expect(field(page, "Synopsis")).toHaveValue("A stormy sea.");
  await button(page, "Inherit again (Price)").click();
  await expect(field(page, "Price")).toHaveValue("20.00");
  // A change of mind: what is given back and then typed in again stays.
  await button(page, "Inherit again (Title)").click();
  await field(page, "Title").fill("Geerbt");
  await save(page, "Save");
  expect(await owned(api, id, "Default", "de-DE")).toEqual(["title"]);
});

test("a new version inherits, hides what it changes, and is merged into Default", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { ...BOOK, title: "Merged" });
  await visit(page, `/admin/books?q=merged&versions=${id}`);
  await button(page, "New version").click();
  await field(page, "Name").fill("Second");
  await button(page, "Create version").click();
  await expect(field(page, "Synopsis")).toHaveAccessibleDescription(/From “Default”/);
  await field(page, "Synopsis").fill("Revised.");
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");

  await visit(page, `/admin/books/${id}?version=Default`);
  await expect(field(page, "Synopsis")).toHaveAccessibleDescription(/Hidden by “Second” all the time/);
  await visit(page, `/admin/books?q=merged&versions=${id}`);
  await choose(page, "Actions for Second", "Merge into Default");
  await expect(dialog(page, "Merge “Second”")).toContainText("Visitors see no change");
  await save(page, "Merge");
  expect(await api("GET", `/books/${id}/versions`)).toMatchObject([{ version: "Default", synopsis: "Revised." }]);
});

test("a copy says that it hides fixes, is converted, and can be made independent again", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { ...BOOK, title: "Converted" });
  const window = { scheduledStartAt: inDays(2), scheduledEndAt: inDays(4) };
  await api("POST", `/books/${id}/versions`, { version: "Sale", price: "15.00", publishReady: true, ...window });
  await visit(page, `/admin/books/${id}?version=Default`);
  await expect(page.getByText("“Sale” is an independent copy")).toBeVisible();
  await choose(page, "More actions", "Inherit what is the same…");
  await expect(dialog(page, "Inherit what is the same")).toContainText(/1 copy can inherit.*Keeps Price/);
  expect(await owned(api, id, "Sale")).toBeNull();
  await button(page, "Convert").click();
  await expect(field(page, "Price")).toHaveAccessibleDescription(/Hidden by “Sale” from/);

  await visit(page, `/admin/books/${id}?version=Sale`);
  await choose(page, "More actions", "Make an independent copy");
  await save(page, "Make it independent");
  expect(await owned(api, id, "Sale")).toBeNull();
});
