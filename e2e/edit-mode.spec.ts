import { expect, test } from "./support/fixtures";
import { button, dialog, field, join, save, visit } from "./support/steps";

const MARKERS = /__almanac|[\u200B-\u200D\u2060-\u2064]/;

const editor = (page) => dialog(page, "Edit text");
const outlined = (page, text) => page.getByText(text, { exact: true }).and(page.locator("[data-almanac-text]"));

async function startEditing(page, path) {
  await visit(page, path);
  await button(page, "Edit text").click();
  await expect(page.locator("header [data-almanac-text]").first()).toBeVisible();
}

async function rewrite(page, target, text, label = "Save") {
  await target.click();
  await editor(page).getByRole("textbox").last().fill(text);
  await save(page, label);
  await expect(editor(page)).toBeHidden();
}

test("a click edits a link's text in place of following it, and the next visitor sees it as text", async ({
  page,
  visitor,
  api,
}) => {
  await startEditing(page, "/de-DE");
  await page.evaluate(() => (window.isSamePage = true));
  await page.getByRole("link", { name: "Alle Bücher ansehen" }).click();
  await editor(page).getByText("Other languages").click();
  await expect(editor(page).getByText("Japanese", { exact: true })).toBeVisible();
  await editor(page).getByRole("textbox").fill("<script>alert(1)</script>");
  await expect(editor(page).getByText("shown as text")).toBeVisible();
  await save(page, "Save");

  const link = (on) => on.getByRole("link", { name: "<script>alert(1)</script>" });
  await expect(link(page)).toHaveAttribute("data-almanac-text");
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await visitor.goto("/de-CH");
  await expect(link(visitor)).toBeVisible();

  await link(page).click();
  await button(page, "Follow the link").click();
  await expect(page).toHaveURL(/\/de-DE\/books$/);
  await expect(page.locator("h1")).toHaveAttribute("data-almanac-text");
  await button(page, "Done editing").click();
  await expect(page.locator("[data-almanac-text]")).toHaveCount(0);
  await api("DELETE", "/messages/de-DE/home.browse");
});

test("equal texts are told apart, and the editor has the source, never the rendered text", async ({ page }) => {
  await startEditing(page, "/en-US/books");
  for (const [target, key] of [
    ["h1", "books.title"],
    ["header nav > a:first-of-type", "shop.allBooks"],
  ]) {
    await page.locator(target).click();
    await expect(editor(page).getByText(key)).toBeVisible();
    await page.keyboard.press("Escape");
  }

  await page.getByRole("searchbox").focus();
  await page.keyboard.type("dracula");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/books\?q=dracula$/);
  await expect(page).toHaveTitle("All books · Almanac Books");
  await expect(page.locator("h1")).toHaveText("Results for “dracula”");
  await page.locator("h1[data-almanac-text]").click();
  await expect(editor(page).getByRole("textbox")).toHaveValue("Results for “{search}”");
  await editor(page).getByRole("textbox").fill("Results for {query}");
  await button(page, "Save").click();
  await expect(editor(page).getByRole("alert")).toHaveText("This message has no {query}. It can use {search}.");
  expect(await page.evaluate(() => document.documentElement.outerHTML)).not.toMatch(MARKERS);
});

test("attributes, a client component's dialog and the page's title can be edited", async ({ page, api }) => {
  const book = await api("POST", "/books", {
    title: "Pictured",
    cover: "/icon.svg",
    price: "5",
    regularPrice: "9",
    publishReady: true,
  });
  await startEditing(page, `/en-US/books/${book.id}`);
  const edits = [
    ["shop.searchPlaceholder", page.getByRole("searchbox"), "placeholder", "Find"],
    ["shop.search", page.getByRole("search").getByRole("button"), "aria-label", "Go"],
    ["book.regularPrice", page.locator("s"), "title", "Was"],
  ];
  for (const [key, target, attribute, text] of edits) {
    await rewrite(page, target, text);
    await expect(target).toHaveAttribute(attribute, text);
    await api("DELETE", `/messages/en-US/${key}`);
  }

  // This one holds the book's title too, so the editor asks which is meant.
  await page.locator("article img").click();
  await rewrite(page, button(editor(page), /book.cover/), "Jacket of {title}");
  await expect(page.locator("article img")).toHaveAttribute("alt", "Jacket of Pictured");

  await button(page, "Delivery and returns").click({ modifiers: ["Alt"] });
  await rewrite(page, outlined(page, "You can return a book within 30 days."), "Back in # days.");
  await expect(outlined(page, "Back in 30 days.")).toBeVisible();
  await page.keyboard.press("Escape");

  await button(page, /^\d+ texts/).click();
  await rewrite(
    page,
    page.getByRole("region", { name: "Texts on this page" }).getByRole("button", { name: /shop.name Page title/ }),
    "Corner Shop",
  );
  await expect(page).toHaveTitle("Pictured · Corner Shop");
  await api("DELETE", "/messages/en-US/shop.name");
  await api("DELETE", `/books/${book.id}`);
});

test("content is edited on the page: localized, published by an editor, drafted by a translator", async ({
  page,
  visitor,
  api,
  site,
}) => {
  const { id } = await api("POST", "/books", { title: "Untold", synopsis: "Nothing yet.", publishReady: true });
  const live = async () => (await api("GET", `/books/${id}?locale=de-DE`)).title;
  await startEditing(page, `/de-DE/books/${id}`);
  await outlined(page, "Untold").click();
  await expect(editor(page)).toContainText("comes from “Default” in English (United States).");
  await field(editor(page), "Title").fill("Unerzählt");
  await save(page, "Publish");
  await expect(page.locator("h1")).toHaveText("Unerzählt");
  expect(await live()).toBe("Unerzählt");

  await join(visitor, site, "inline", "--role", "translator");
  await startEditing(visitor, `/de-DE/books/${id}`);
  await outlined(visitor, "Unerzählt").click();
  await field(editor(visitor), "Title").fill("Ungesagt");
  await expect(button(visitor, "Publish")).toBeHidden();
  await save(visitor, "Save draft");
  expect(await live()).toBe("Unerzählt");
  await outlined(page, "Unerzählt").click();
  await expect(field(editor(page), "Title")).toHaveValue("Ungesagt");
  await api("DELETE", `/books/${id}`);
});

test("a visitor gets no tools, no markers and only the messages of client components", async ({ visitor }) => {
  await visitor.setExtraHTTPHeaders({ "x-almanac-probe": "1" });
  const bodies = [];
  visitor.on("response", (response) => bodies.push(response.text().catch(() => "")));
  await visit(visitor, "/en-US/books/3");
  expect(await visitor.content()).not.toMatch(MARKERS);
  const received = (await Promise.all(bodies)).join();
  expect(received).toContain("We pack every order");
  expect(received).not.toMatch(/data-almanac-text|x-almanac-probe|Great books have no season/);
});
