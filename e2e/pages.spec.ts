import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, inDays, save, visit } from "./support/steps";

const block = (page, name) => page.getByRole("listitem", { name, exact: true });
const types = async (api, id) => (await api("GET", `/pages/${id}/versions/Default`)).blocks.map(({ type }) => type);

async function addBlock(page, name) {
  await button(page, "Add a block").click();
  await button(dialog(page, "Add a block"), new RegExp(`^${name}`)).click();
}

test("a landing page is built, translated, has a block hidden in Japan, and is in the menu for an event", async ({
  page,
  visitor,
  api,
}) => {
  await api("POST", "/books", { title: "Lighthouse tales", publishReady: true });
  await visit(page, "/admin/pages/new");
  await field(page, "Title").fill("Seaside");
  await addBlock(page, "Hero");
  await addBlock(page, "Text");
  await block(page, "2. Text").getByRole("textbox", { name: "Text" }).pressSequentially("Salt and wind.");
  await addBlock(page, "Row of books");
  await field(block(page, "3. Row of books"), "Books").fill("Lighthouse");
  await page.getByRole("option", { name: "Lighthouse tales" }).click();
  await page.keyboard.press("Escape");
  await page.getByRole("switch", { name: "Ready" }).check();
  await button(page, "Collapse all").click();
  await button(page, "Publish now").click();
  await expect(block(page, "1. Hero").getByRole("alert")).toHaveText("This is required.");
  await field(block(page, "1. Hero"), "Heading").fill("Down to the sea");
  await save(page, "Publish now");
  await expect(page).toHaveURL(/pages\/\d+/);

  await page.getByRole("link", { name: /^Japanese/ }).click();
  await save(page, "Localize");
  await field(block(page, "1. Hero"), "Heading").fill("海へ");
  await choose(page, "Actions for 2. Text", "Hide here");
  await expect(page.getByText("Hidden here: Text · Salt and wind.")).toBeVisible();
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");

  await visitor.goto("/ja-JP/pages/seaside");
  await expect(visitor.getByRole("heading", { level: 1, name: "海へ" })).toHaveAttribute("lang", "ja-JP");
  await expect(visitor.getByRole("main")).toContainText("Lighthouse tales");
  await expect(visitor.getByRole("main")).not.toContainText("Salt and wind.");
  await visitor.goto("/de-DE/pages/seaside");
  await expect(visitor.getByText("Salt and wind.")).toBeVisible();

  const event = await api("POST", "/events", {
    name: "Seaside week",
    scheduledStartAt: inDays(300),
    scheduledEndAt: inDays(307),
  });
  await visit(page, "/admin/menu");
  await button(page, "Manage versions").click();
  await button(page, "New version").click();
  await field(page, "Name").fill("Seaside week");
  await button(page, "Create version").click();
  await expect(page).toHaveURL(/version=Seaside/);
  await addBlock(page, "Page");
  await field(block(page, "2. Page"), "Page").fill("Seaside");
  await page.getByRole("option", { name: "Seaside", exact: true }).click();
  await page.keyboard.press("Escape");
  await field(page, "Event").selectOption({ label: "Seaside week" });
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, /^Schedule for/);

  const entry = visitor.getByRole("navigation").getByRole("link", { name: "Seaside" });
  const move = (values) => api("PATCH", `/events/${event.id}`, values);
  await visitor.reload();
  await expect(entry).toHaveCount(0);
  await move({ scheduledStartAt: inDays(-1) });
  await visitor.reload();
  await expect(entry).toHaveAttribute("href", "/de-DE/pages/seaside");
  await api("POST", `/events/${event.id}/end`);
  await visitor.reload();
  await expect(entry).toHaveCount(0);
});

test("blocks are moved by key and by drag, duplicated, and copied to another page", async ({ page, api }) => {
  const blocks = [{ type: "hero", heading: "Travels" }, { type: "text" }, { type: "bookRow" }];
  const [{ id }, other] = [
    await api("POST", "/pages", { title: "Moved", blocks }),
    await api("POST", "/pages", { title: "Pasted" }),
  ];
  await visit(page, `/admin/pages/${id}`);
  await button(page, "Collapse all").click();
  await button(page, /^Move 1\. Hero/).press("ArrowDown");
  await expect(button(page, /^Move 2\. Hero/)).toBeFocused();
  await button(page, /^Move 3\. Row/).dragTo(block(page, "1. Text"), { targetPosition: { x: 20, y: 2 } });
  await choose(page, "Actions for 3. Hero", "Duplicate");
  await choose(page, "Actions for 3. Hero", "Copy for another page");
  await save(page, "Save");
  expect(await types(api, id)).toEqual(["bookRow", "text", "hero", "hero"]);

  await visit(page, `/admin/pages/${other.id}`);
  await addBlock(page, "Paste: Hero");
  await expect(field(block(page, "1. Hero"), "Heading")).toHaveValue("Travels");
});

test("a text inside a block is edited on the page, for the market that is shown", async ({ page, api }) => {
  const { id } = await api("POST", "/pages", {
    title: "Clicked",
    blocks: [{ type: "hero", heading: "Click me" }],
    publishReady: true,
  });
  await visit(page, "/de-DE/pages/clicked");
  await button(page, "Edit text").click();
  await expect(page.locator("h1[data-almanac-text]")).toBeVisible();
  await page.getByRole("heading", { name: "Click me" }).click();
  await page.getByRole("dialog").getByRole("textbox").fill("Klick mich");
  await save(page, "Publish");
  const headings = ["de-DE", "en-US"].map(
    async (locale) => (await api("GET", `/pages/${id}?locale=${locale}`)).blocks[0].heading,
  );
  expect(await Promise.all(headings)).toEqual(["Klick mich", "Click me"]);
});

test("a page is added in the tree, and its former address redirects in one step", async ({ page, visitor, api }) => {
  const { id } = await api("POST", "/pages", { title: "Service", publishReady: true });
  await visit(page, "/admin/pages");
  await page.getByRole("link", { name: "Tree" }).click();
  await page.getByRole("link", { name: "Add under Service" }).click();
  await field(page, "Title").fill("Repairs");
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, "Publish now");
  const answer = async (path) => {
    const response = await visitor.request.get(path, { maxRedirects: 0 });
    return [response.status(), response.headers().location];
  };
  expect(await answer("/de-DE/pages/service/repairs")).toEqual([200, undefined]);

  await api("PATCH", `/pages/${id}/versions/Default`, { slug: "care" });
  await api("POST", "/redirects", { from: "/mending", to: "/pages/service/repairs", publishReady: true });
  expect(await answer("/de-DE/pages/service/repairs?a=1")).toEqual([308, "/de-DE/pages/care/repairs?a=1"]);
  expect(await answer("/ja-JP/mending")).toEqual([308, "/ja-JP/pages/care/repairs"]);
});
