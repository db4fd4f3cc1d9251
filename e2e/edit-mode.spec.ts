import { expect, test } from "./support/fixtures";
import { button, dialog, save, visit } from "./support/steps";

const MARKERS = /[\u2061-\u2063]/;

async function startEditing(page, path) {
  await visit(page, path);
  await button(page, "Edit text").click();
  await expect(page.locator("header [data-almanac-messages]").first()).toBeVisible();
}

test("an editor clicks a text, changes it, and the next visitor sees it", async ({ page, visitor }) => {
  await startEditing(page, "/de-DE");
  await page.getByRole("link", { name: "Alle Bücher ansehen" }).click();
  await dialog(page, "Edit text").getByRole("textbox").fill("Stöbern & '<b>'staunen");
  await save(page, "Save");
  await expect(page).toHaveURL(/\/de-DE$/);
  await expect(page.getByRole("link", { name: "Stöbern & <b>staunen" })).toBeVisible();
  expect(await page.locator("body").innerText()).not.toMatch(MARKERS);
  expect(await page.title()).not.toMatch(MARKERS);

  for (const locale of ["de-DE", "de-CH"]) {
    await visitor.goto(`/${locale}`);
    await expect(visitor.getByRole("link", { name: "Stöbern & <b>staunen" })).toBeVisible();
  }

  await page.getByRole("link", { name: "Stöbern" }).click();
  await dialog(page, "Edit text").getByRole("textbox").clear();
  await save(page, "Save");
  await button(page, "Done editing").click();
  await expect(button(page, "Edit text")).toBeVisible();
  await page.getByRole("link", { name: "Alle Bücher ansehen" }).click();
  await expect(page).toHaveURL(/\/de-DE\/books$/);
});

test("the editor shows a message's placeholders and refuses an unknown one", async ({ page }) => {
  await startEditing(page, "/en-US/books?q=dracula");
  await page.locator("h1").click();
  const editor = dialog(page, "Edit text");
  await expect(editor.getByRole("textbox")).toHaveValue("Results for “{search}”");
  await editor.getByRole("textbox").fill("Results for {query}");
  await save(page, "Save");
  await expect(editor.getByRole("alert")).toHaveText("This message has no {query}. It can use {search}.");
});

test("a visitor gets no tools and no markers, even with the cookie", async ({ visitor, site }) => {
  await visitor.context().addCookies([{ name: "almanac.edit", value: "1", url: site.url }]);
  const bodies = [];
  visitor.on("response", (response) => bodies.push(response.text().catch(() => "")));
  await visit(visitor, "/en-US");
  expect(await visitor.content()).not.toMatch(MARKERS);
  expect((await Promise.all(bodies)).join()).not.toContain("data-almanac-messages");
});
