import { expect, test } from "./support/fixtures";
import { button, visit } from "./support/steps";

test("an address without a locale goes to the browser's language", async ({ visitor }) => {
  const response = await visitor.request.get("/books", {
    headers: { "accept-language": "ja,en;q=0.5" },
    maxRedirects: 0,
  });
  expect(response.headers().location).toMatch(/\/ja-JP\/books$/);
});

test("the home page shows the running sale", async ({ visitor }) => {
  await visit(visitor, "/en-US");
  const sale = visitor.locator("section", { has: visitor.getByRole("heading", { name: "On sale now" }) });
  await expect(sale.getByRole("listitem")).toHaveCount(6);
  await expect(sale.locator("s")).toHaveCount(6);
  await expect(sale).toContainText("Until");
});

test("a visitor pages, searches, and goes from a book to its author", async ({ visitor }) => {
  await visit(visitor, "/en-US/books");
  const cards = visitor.getByRole("main").getByRole("listitem");
  await expect(cards).toHaveCount(24);
  await visitor.getByRole("link", { name: "Next" }).click();
  await expect(visitor.getByText("Page 2")).toBeVisible();

  await visitor.getByRole("searchbox").fill("no such <b>title</b>");
  await visitor.keyboard.press("Enter");
  await expect(visitor.getByText("No title contains “no such <b>title</b>”")).toBeVisible();
  await visitor.getByRole("searchbox").fill("FRANKEN");
  await visitor.keyboard.press("Enter");
  await expect(cards).toHaveCount(1);

  await cards.getByRole("link").click();
  await visitor.getByRole("link", { name: "Mary Shelley" }).click();
  await expect(visitor.locator("h1")).toHaveText("Mary Shelley");
  await expect(cards).toContainText("Frankenstein");
});

test("the language switcher keeps the page, with local prices, dates and direction", async ({ visitor, api }) => {
  const values = {
    title: "Local ways",
    price: "1234.50",
    currency: "EUR",
    releaseDate: "1927-03-21",
    publishReady: true,
  };
  const { id } = await api("POST", "/books", values);
  await visit(visitor, `/en-US/books/${id}`);
  const main = visitor.getByRole("main");
  await expect(main).toContainText("€1,234.50");
  await expect(main).toContainText("March 21, 1927");

  await button(visitor, "English (United States)").click();
  await visitor.getByRole("link", { name: "Deutsch (Deutschland)" }).click();
  await expect(main).toContainText("1.234,50 €");
  await expect(main).toContainText("21. März 1927");

  await button(visitor, "Deutsch (Deutschland)").click();
  await visitor.getByRole("link", { name: "العربية" }).click();
  await expect(visitor.locator("html")).toHaveAttribute("dir", "rtl");
  await expect(main).toContainText("٢١ مارس ١٩٢٧");
  await expect(main.locator("h1 [lang=en-US][dir=ltr]")).toHaveText("Local ways");
});

test("what is withheld, not ready, not yet due or never was is a 404", async ({ visitor, api }) => {
  const { id } = await api("POST", "/books", { title: "Not in Japan", publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Default",
    locale: "ja-JP",
    publishReady: true,
    withheld: true,
  });
  const unready = await api("POST", "/books", { title: "Unready" });
  const coming = await api("POST", "/books", {
    title: "Coming",
    publishReady: true,
    scheduledStartAt: "2999-01-01T00:00:00Z",
  });
  const statusOf = async (path) => (await visitor.request.get(path)).status();

  expect(await statusOf(`/de-DE/books/${id}`)).toBe(200);
  for (const path of [unready.id, coming.id, "99999999999", "abc"])
    expect(await statusOf(`/en-US/books/${path}`)).toBe(404);
  expect(await statusOf("/xx-YY/books")).toBe(404);
  expect((await visitor.goto(`/ja-JP/books/${id}`)).status()).toBe(404);
  await expect(visitor.locator("h1")).toHaveText("ページが見つかりません");
});

test("no page asks another host for anything", async ({ page, site }) => {
  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  for (const path of ["/ja-JP", "/admin/books"]) await visit(page, path);
  expect([...origins]).toEqual([site.url]);
});
