import { expect, test } from "./support/fixtures";
import { visit } from "./support/steps";

const allBooks = (page) => page.getByRole("banner").getByRole("link", { name: "All books" });

/** Gives a book a second version, and a function that lets that one take over. */
async function bookWithSuccessor(api, title) {
  const { id } = await api("POST", "/books", { title, publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Next",
    title: `${title}, renewed`,
    publishReady: true,
    scheduledStartAt: "2999-01-01T00:00:00Z",
  });
  const takeOver = () => api("PATCH", `/books/${id}/versions/Next`, { scheduledStartAt: "2000-01-01T00:00:00Z" });
  return { id, takeOver };
}

test("the layout follows the content from link to link", async ({ visitor, api }) => {
  const [settings] = await api("GET", "/settings");
  const change = (contactEmail) => api("PATCH", `/settings/${settings.id}/versions/Default`, { contactEmail });
  await visit(visitor, "/en-US");
  for (const address of ["another-page@example.com", "same-page@example.com", settings.contactEmail]) {
    await change(address);
    await allBooks(visitor).click();
    await expect(visitor.getByRole("contentinfo")).toContainText(address);
  }
});

test("Back and Forward show what is live, and never the old page first", async ({ visitor, api }) => {
  const { id, takeOver } = await bookWithSuccessor(api, "Returned to");
  await visit(visitor, `/en-US/books/${id}`);
  await allBooks(visitor).click();
  await expect(visitor.locator("h1")).toHaveText("All books");
  await takeOver();
  await visitor.evaluate(() => {
    const seen = (globalThis.seen = new Set());
    (function look() {
      if (getComputedStyle(document.body).opacity === "1") seen.add(document.querySelector("h1")?.textContent);
      requestAnimationFrame(look);
    })();
  });
  await visitor.goBack();
  await expect.poll(() => visitor.evaluate(() => [...globalThis.seen])).toEqual(["All books", "Returned to, renewed"]);

  await visitor.goBack({ waitUntil: "commit" });
  await api("DELETE", `/books/${id}`);
  await visitor.goForward({ waitUntil: "commit" });
  await expect(visitor.locator("h1")).toHaveText("This page is not on our shelves");
});

test("Back finds the place in a list again", async ({ visitor }) => {
  await visit(visitor, "/en-US/books");
  const last = visitor.getByRole("main").getByRole("listitem").last().getByRole("link");
  await last.scrollIntoViewIfNeeded();
  const position = await visitor.evaluate(() => scrollY);
  expect(position).toBeGreaterThan(300);
  await last.click();
  await expect(visitor).toHaveURL(/books\/\d+/);
  await visitor.goBack();
  await expect(visitor.locator("h1")).toHaveText("All books");
  await expect(visitor.locator("body")).toHaveCSS("opacity", "1");
  await expect.poll(() => visitor.evaluate(() => scrollY)).toBe(position);
});

test("a page from the browser's HTTP cache is asked for again", async ({ visitor, api }) => {
  const { id, takeOver } = await bookWithSuccessor(api, "Kept");
  await visit(visitor, `/en-US/books/${id}`);
  await visit(visitor, "/de-DE");
  await takeOver();
  await visitor.goBack();
  await expect(visitor.locator("h1")).toHaveText("Kept, renewed");
});

test("a page from the back-forward cache is out of sight until it is fresh", async ({ visitor, api }) => {
  // Headless Chromium has no such cache, so the page gets the events of one.
  const send = (type) =>
    visitor.evaluate((name) => dispatchEvent(new PageTransitionEvent(name, { persisted: true })), type);
  const { id, takeOver } = await bookWithSuccessor(api, "Frozen");
  await visit(visitor, `/en-US/books/${id}`);
  await send("pagehide");
  await expect(visitor.locator("body")).toHaveCSS("opacity", "0");
  await takeOver();
  await send("pageshow");
  await expect(visitor.locator("body")).toHaveCSS("opacity", "1");
  expect(await visitor.locator("h1").textContent()).toBe("Frozen, renewed");
});

test("Back in the admin shows the list as it is", async ({ page, api }) => {
  const { takeOver } = await bookWithSuccessor(api, "Listed once");
  await visit(page, "/admin/books?q=listed+once");
  await page.getByRole("link", { name: "Authors", exact: true }).click();
  await expect(page.locator("h1")).toHaveText("Authors");
  await takeOver();
  await page.goBack();
  await expect(page.getByRole("link", { name: "Listed once, renewed" })).toBeVisible();
});
