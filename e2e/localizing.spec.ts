import { readFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, save, visit } from "./support/steps";

const target = (page, label) => page.getByRole("group", { name: `Translation of ${label}` });

async function translatedBook(api, title) {
  const { id } = await api("POST", "/books", { title, synopsis: "A calm sea.", publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Default",
    locale: "de-DE",
    title: `${title} auf Deutsch`,
    synopsis: "Eine ruhige See.",
    publishReady: true,
  });
  return id;
}

test("a selection is localized, and a translation is replaced only after a confirmation", async ({ page, api }) => {
  const id = await translatedBook(api, "Batch one");
  await api("POST", "/books", { title: "Batch two" });
  const titles = async () => (await api("GET", `/books/${id}/versions`)).map(({ title }) => title);
  await visit(page, "/admin/books?q=batch");
  await field(page, "Select all on this page").check();
  await button(page, "Localize…").click();
  for (const name of ["German (Germany)", "Japanese (Japan)"]) await page.getByRole("checkbox", { name }).check();
  await expect(dialog(page, "Localize")).toContainText(/3 new translations.*1 translation exists already/);
  await save(page, "Localize");
  await expect(page.getByRole("img", { name: "Not translated" })).toHaveCount(3);
  expect(await titles()).toEqual(["Batch one", "Batch one auf Deutsch", "Batch one"]);

  await button(page, "Localize…").click();
  await page.getByRole("checkbox", { name: "German (Germany)" }).check();
  await page.getByRole("checkbox", { name: "Replace the existing translations" }).check();
  await save(page, "Localize and replace");
  expect(await titles()).toEqual(Array(3).fill("Batch one"));
});

test("coverage leads to an outdated field, which shows its source's change and is settled", async ({ page, api }) => {
  const id = await translatedBook(api, "Drifting");
  await api("PATCH", `/books/${id}/versions/Default`, { synopsis: "A stormy sea." });
  await visit(page, "/admin/translations");
  await page
    .getByRole("region", { name: "German (Germany)" })
    .getByRole("link", { name: /^Outdated/ })
    .first()
    .click();
  await page.getByRole("link", { name: "Drifting auf Deutsch" }).click();

  await expect(target(page, "Title")).toContainText("Translated");
  await expect(target(page, "Synopsis")).toContainText("Outdated");
  await expect(page.getByRole("group", { name: "Synopsis in English" }).locator("ins")).toHaveText("stormy");
  await expect(page.getByRole("link", { name: "Edit in English" })).toHaveCount(3);
  await field(page, "Title").fill("Treibend");
  await button(page, "Still correct").click();
  await expect(target(page, "Synopsis")).toContainText("Translated");
  await expect(field(page, "Title")).toHaveValue("Treibend");

  await button(target(page, "Synopsis"), "Reset to source").click();
  await save(page, "Publish now");
  await expect(target(page, "Synopsis")).toContainText("Not translated");
  expect(await api("GET", `/books/${id}?locale=de-DE`)).toMatchObject({ title: "Treibend", synopsis: "A stormy sea." });
});

test("rich text is written, sent to an agency, and comes back formatted", async ({ page, visitor, api }) => {
  const { id } = await api("POST", "/books", { title: "Formatted", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await page.getByRole("textbox", { name: "Staff review" }).pressSequentially("Quite <b> ");
  await button(page, "Bold").click();
  await expect(page.getByRole("textbox", { name: "Staff review" })).toBeFocused();
  await page.keyboard.type("splendid");
  await save(page, "Publish now");

  await visit(page, "/admin/translations");
  const download = page.waitForEvent("download");
  await page.getByRole("region", { name: "Japanese (Japan)" }).getByRole("link", { name: "Export XLIFF" }).click();
  const xml = await readFile(await (await download).path(), "utf8");
  const translated = xml.replace(
    /<source>(.*splendid.*)<\/source>/,
    (source, text) => `${source}<target>${text.replace("splendid", "見事")}</target>`,
  );
  await button(page, "Import XLIFF…").click();
  await field(page, "File").setInputFiles({ name: "ja.xlf", mimeType: "text/xml", buffer: Buffer.from(translated) });
  await expect(dialog(page, "Import")).toContainText("Texts saved where they are not ready yet1");
  await save(page, "Import");

  await api("PATCH", `/books/${id}/versions/Default?locale=ja-JP`, { publishReady: true });
  await visitor.goto(`/ja-JP/books/${id}`);
  await expect(visitor.getByRole("main").locator("p:has(strong)")).toHaveText("Quite <b> 見事");
});

test("withholding and taking offline show in the page's links and the sitemap", async ({
  page,
  visitor,
  api,
  site,
}) => {
  const id = await translatedBook(api, "Marketed");
  await visit(page, `/admin/books/${id}?locale=ja-JP`);
  await button(page, "Keep out of this market…").click();
  await save(page, "Keep it out");

  await visitor.goto(`/de-CH/books/${id}?utm_source=x`);
  await expect(visitor.locator("head link[rel=canonical]")).toHaveAttribute("href", `${site.url}/de-CH/books/${id}`);
  const languages = await visitor
    .locator("head link[rel=alternate]")
    .evaluateAll((links) => links.map((link) => link.hreflang));
  expect(languages).toEqual(["en-US", "de-DE", "de-CH", "ar-SA", "x-default"]);
  const text = async (path) => (await visitor.request.get(path)).text();
  expect(await text("/robots.txt")).toContain(`${site.url}/sitemap.xml`);
  expect(await text("/sitemap.xml")).toContain("/sitemap.xml?file=books-0.xml<");
  expect(await text("/sitemap.xml?file=books-0.xml")).toContain(`/de-CH/books/${id}<`);
  expect(await text("/sitemaps/books-0.xml")).toContain(`/de-CH/books/${id}<`);

  await choose(page, "More actions", "Take offline everywhere");
  await save(page, "Take offline");
  expect(await text("/sitemaps/books-0.xml")).not.toContain(`/books/${id}<`);
});

test("a state leads to the version and the locale that are in it", async ({ page, api }) => {
  const id = await translatedBook(api, "Elsewhere");
  const add = (values) => api("POST", `/books/${id}/versions`, values);
  await add({ version: "Winter" });
  await add({ version: "Winter", locale: "de-DE", synopsis: "Eine kalte See." });
  await api("PATCH", `/books/${id}/versions/Winter`, { synopsis: "A frozen sea." });
  await add({ version: "Spring" });
  await add({ version: "Spring", locale: "ja-JP" });

  for (const [query, opened] of [
    ["locale=de-DE&mode=outdated", "version=Winter&locale=de-DE"],
    ["mode=outdated", "version=Winter&locale=de-DE"],
    ["locale=ja-JP&mode=copy", "version=Spring&locale=ja-JP"],
    ["locale=ja-JP&mode=localized", "version=Spring&locale=ja-JP"],
    ["locale=ar-SA&mode=missing", "version=Default&locale=ar-SA"],
    ["locale=de-DE", "version=Default&locale=de-DE"],
  ]) {
    await page.goto(`/admin/books?q=elsewhere&${query}`);
    await expect(page.getByRole("link", { name: /^Elsewhere/ })).toHaveAttribute(
      "href",
      `/admin/books/${id}?${opened}`,
    );
  }
  await page.getByRole("link", { name: "Outdated" }).click();
  await expect(target(page, "Synopsis")).toContainText("Outdated");
});
