import { readFile } from "node:fs/promises";
import { expectAccessible } from "./support/accessible";
import { expect, test } from "./support/fixtures";
import { button, dialog, field, inDays, save, visit } from "./support/steps";

const highlighted = (page) => page.evaluate(() => [...(CSS.highlights.get("almanac-term") ?? [])].map(String));
const upload = (page, name, text) =>
  field(page, "File").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("a launch is translated by keyboard, with the memory, the glossary and the checks", async ({ page, api }) => {
  await visit(page, "/admin/translations/glossary");
  await button(page, "New term").click();
  await field(page, "Term").fill("lighthouse");
  await field(page, "Japanese (Japan)").fill("灯台");
  await expectAccessible(page);
  await save(page, "Save");
  await button(page, "Import…").click();
  await upload(page, "terms.csv", "term;keep\nZephyrine;yes");
  await expect(dialog(page, "Import terms")).toContainText("New terms1");
  await save(page, "Import");
  await expect(page.getByRole("row", { name: /Zephyrine/ })).toContainText("stays as it is");
  await expectAccessible(page);

  await visit(page, "/admin/translations/memory");
  await button(page, "Import TMX…").click();
  const variants =
    '<tuv xml:lang="en"><seg>The lighthouse keeper</seg></tuv><tuv xml:lang="ja"><seg>灯台守</seg></tuv>';
  await upload(page, "agency.tmx", `<tmx version="1.4"><header srclang="en"/><body><tu>${variants}</tu></body></tmx>`);
  await expect(dialog(page, "Import a translation memory")).toContainText("New translations1");
  await expectAccessible(page);
  await save(page, "Import");
  const download = page.waitForEvent("download");
  await page.getByRole("listitem").filter({ hasText: "1 imported" }).getByRole("link").click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("<seg>灯台守</seg>");

  const event = await api("POST", "/events", {
    name: "Sea week",
    scheduledStartAt: inDays(40),
    scheduledEndAt: inDays(47),
  });
  const { id } = await api("POST", "/books", {
    title: "The lighthouse keepers",
    synopsis: "3 nights at sea.",
    review: "<p>Read <em>it</em></p>",
    eventId: event.id,
  });
  await api("PUT", "/messages/en-US/home.title", { value: "Sail away", eventId: event.id });
  await visit(page, `/admin/translations/queue?locale=ja-JP&event=${event.id}`);
  const box = page.getByRole("textbox", { name: "Japanese (Japan)", exact: true });
  const typeOver = async (source, text) => {
    await expect(page.locator("[data-aids]")).toContainText(source);
    await expect(box).toBeFocused();
    await page.keyboard.insertText(text);
  };
  await typeOver("Sail away", "船出");
  await page.keyboard.press("Alt+ArrowDown");
  await expect(page.getByRole("list", { name: "Translation memory" }).locator("ins")).toHaveText("keepers");
  expect(await highlighted(page)).toEqual(["lighthouse"]);
  await expectAccessible(page);
  await page.keyboard.press("Control+1");
  await expect(box).toHaveValue("灯台守");
  await page.keyboard.press("Control+Enter");

  await typeOver("3 nights at sea.", "海の4夜");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("[data-aids]")).toContainText(/Not saved yet.*The source has 3.*ends in/);
  await api("PATCH", `/books/${id}/versions/Default?locale=ja-JP`, { synopsis: "海で三晩。" });
  await box.fill("海の三夜。");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("[data-aids]").getByRole("alert")).toContainText("海で三晩。");
  await page.keyboard.press("Control+Enter");
  await typeOver("Read it", "必読");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("[data-aids]")).toContainText("Sail away");
  await expect(box).toHaveValue("船出");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("Nothing is left to translate")).toBeVisible();
  expect((await api("GET", `/books/${id}/versions`)).at(-1)).toMatchObject({
    title: "灯台守",
    synopsis: "海の三夜。",
    review: "<p>必読</p>",
    publishReady: false,
  });

  const other = await api("POST", "/books", { title: "The lighthouse keepers" });
  await api("POST", "/translations/localize/books", { ids: [other.id], to: ["ja-JP"] });
  await visit(page, `/admin/books/${other.id}?locale=ja-JP`);
  const title = page.getByRole("group", { name: "Translation of Title" });
  await title.getByRole("textbox").fill("番人");
  await expect(title).toContainText("The glossary has “灯台” for “lighthouse”.");
  await button(title, /100%/).click();
  await expect(title.getByRole("textbox")).toHaveValue("灯台守");
  await save(page, "Save");
});

test("the pseudo-locale changes an editor's page, and not a visitor's", async ({ page, visitor }) => {
  await visit(page, "/en-US/books");
  await button(page, /^Choose a date and time/).click();
  await page.getByRole("checkbox", { name: "Pseudo-locale" }).check();
  await save(page, "Show the site");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^\[.*óóķš ~+\]$/);
  const book = page.getByRole("main").getByRole("link", { name: /~\]/ }).and(page.locator("[href*='/books/']")).first();
  await book.click();
  await expect(page).toHaveURL(/\/books\/[\w-]+$/);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^\[.*~\]$/);
  await visitor.goto(page.url());
  await expect(visitor.locator("body")).not.toContainText("~");
  await button(page, "Back to the live site").click();
  await expect(page.getByRole("main")).not.toContainText("~");
});
