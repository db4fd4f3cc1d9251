import { readFile, writeFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures";
import { button, choose, field, join, save, submit, visit } from "./support/steps";

const WORKBENCH = "/admin/translations/messages";

test("a translator goes through what is missing by keyboard, and reverts", async ({ page, api }) => {
  await visit(page, `${WORKBENCH}?locale=de-CH&scope=pager&filter=missing`);
  await button(page, /pager.label/).click();
  await page.keyboard.type("Seiten");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByPlaceholder("Next")).toBeFocused();
  await page.keyboard.type("Vorwärts");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByPlaceholder("Page {page, number}")).toBeFocused();
  await expect(page.getByRole("link", { name: "German (Switzerland) 50%" })).toBeVisible();

  await api("PUT", "/messages/de-CH/pager.next", { value: "Vor" });
  await visit(page, `${WORKBENCH}?locale=de-CH&q=pager.next`);
  await button(page, /Vor Edited here/).click();
  await page.getByText("History", { exact: true }).click();
  await submit(page, button(page, "Revert"));
  await button(page, /Vorwärts Edited here/).click();
  await choose(page, "More for this message", "Remove the edited text");
  await expect(button(page, /pager.next.*Missing/)).toBeVisible();
});

test("a plural has the language's boxes and a preview, and a second saver is told", async ({ page, api }) => {
  for (const [locale, boxes] of [
    ["ar-SA", 6],
    ["ja-JP", 1],
  ]) {
    await visit(page, `${WORKBENCH}?locale=${locale}&q=delivery.returns`);
    await button(page, /delivery.returns/).click();
    await expect(page.getByRole("textbox")).toHaveCount(boxes);
  }
  await button(page, "Add a form for 0").click();
  await field(page, "Exactly 0").fill("返品不可");
  await page.getByLabel(/^Other/).fill("#日まで");
  await expect(page.getByText("Preview: 1日まで")).toBeVisible();

  await api("PUT", "/messages/ja-JP/delivery.returns", { value: "先に保存" });
  await save(page, "Save");
  await expect(page.getByRole("alert").filter({ hasText: "Someone else" })).toContainText("先に保存");
  await save(page, "Save");
  expect((await api("GET", "/messages/ja-JP"))["delivery.returns"]).toBe(
    "{days, plural, =0 {返品不可} other {#日まで}}",
  );
  await button(page, /delivery.returns/).click();
  await button(page, "Remove the form for 0").click();
  await choose(page, "More for this message", "Edit as ICU");
  await expect(page.getByRole("textbox")).toHaveValue("{days, plural, other {#日まで}}");
  await page.getByRole("textbox").fill("{days, plural, autres {#}}");
  await expect(page.getByText("“autres” is no plural form.")).toBeVisible();
});

test("a key is a message and a scope at once, on the server and in the browser", async ({ visitor, api }) => {
  for (const key of ["shop.tagline.short", "delivery.open.short"])
    await api("PUT", `/messages/en-US/${key}`, { value: "Short" });
  await visit(visitor, "/en-US/books/3");
  await expect(visitor.getByText("Classics from around the world")).toBeVisible();
  await expect(button(visitor, "Delivery and returns")).toBeVisible();
  for (const key of ["shop.tagline.short", "delivery.open.short"]) await api("DELETE", `/messages/en-US/${key}`);
});

test("the admin speaks the user's language, in errors too, whatever the content's locale", async ({
  visitor,
  site,
  api,
}) => {
  const [words, errors] = await Promise.all(
    ["admin", "errors"].map((scope) => api("GET", `/messages/ar-SA?scope=${scope}`)),
  );
  await join(visitor, site, "arabic", "--role", "editor");
  await visit(visitor, "/admin/access/account");
  await field(visitor, "Language of the admin").selectOption("ar-SA");
  await expect(visitor.locator("html")).toHaveAttribute("dir", "rtl");
  await expect(visitor).toHaveTitle(`${words["admin.Your account"]} · Almanac Books`);

  await visit(visitor, "/admin/books/new");
  await field(visitor, "السعر").fill("-1");
  await visitor.keyboard.press("Enter");
  await expect(visitor.getByText(errors["errors.This is required."])).toBeVisible();
  await expect(visitor.getByText(errors["errors.This must be at least {min}."].replace("{min}", "0"))).toBeVisible();
  await expect(field(visitor, "العنوان")).toHaveAttribute("lang", "en-US");
});

test("a visitor's choice of locale is followed and remembered", async ({ visitor }) => {
  await visitor.goto("/books?lang=de_AT");
  await expect(visitor).toHaveURL(/\/de-DE\/books$/);
  await visit(visitor, "/");
  await button(visitor, "Deutsch (Deutschland)").click();
  await visitor.getByRole("link", { name: /日本語/ }).click();
  await expect(visitor).toHaveURL(/\/ja-JP$/);
  await visitor.goto("/books");
  await expect(visitor).toHaveURL(/\/ja-JP\/books$/);
});

test("a file is exported, previewed and imported, and a conflict is the user's to settle", async ({
  page,
  api,
  site,
}, info) => {
  await visit(page, `${WORKBENCH}?locale=ar-SA`);
  await button(page, "Export…").click();
  await field(page, "Format").selectOption("csv");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  const path = info.outputPath(download.suggestedFilename());
  const rewritten = (await readFile(await download.path(), "utf8")).replace(
    /^("?error\.(?:text|title|retry)"?),[^,]+/gm,
    "$1,من الملف",
  );
  await writeFile(path, rewritten);
  for (const key of ["text", "title"]) await api("PUT", `/messages/ar-SA/error.${key}`, { value: "من الموقع" });
  await expect(site.command("i18n", "import", path)).rejects.toThrow("2 messages edited since the export");

  await button(page, "Import…").click();
  await field(page, "File").setInputFiles(path);
  await expect(page.getByText("To change (1)")).toBeVisible();
  await page
    .getByRole("radiogroup", { name: "error.title" })
    .getByRole("radio", { name: /In the file/ })
    .check();
  await save(page, "Import 2 messages");
  expect(await api("GET", "/messages/ar-SA?scope=error")).toEqual({
    "error.retry": "من الملف",
    "error.text": "من الموقع",
    "error.title": "من الملف",
  });

  expect(await site.command("i18n", "import", path, "--on-conflict", "overwrite")).toContain("Imported 1 message.");
  await expect.poll(async () => (await api("GET", "/messages/ar-SA"))["error.text"]).toBe("من الملف");
});
