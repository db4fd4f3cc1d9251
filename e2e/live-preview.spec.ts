import sharp from "sharp";
import { expect, test } from "./support/fixtures";
import { button, enterTime, field, save, visit } from "./support/steps";

const pane = (page) => page.getByRole("region", { name: "Live preview" });
const framed = (page) => page.frameLocator("iframe[title]");
const heading = (page) => framed(page).getByRole("heading", { level: 1 });
const inFrame = (page, read) => framed(page).locator("body").evaluate(read);
const text = (body) => ({ type: "text", body: `<p>${body}</p>` });

async function openPreview(page, path) {
  await visit(page, path);
  await button(page, "Live preview").click();
  await expect(heading(page)).toBeVisible();
}

test("the page follows the typing in place, and nobody else gets the values", async ({ page, visitor, api, site }) => {
  const blocks = Array.from({ length: 40 }, (_, n) => text(`Paragraph ${n}`));
  const { id } = await api("POST", "/pages", { title: "Harbour", blocks, publishReady: true });
  await openPreview(page, `/admin/pages/${id}`);
  await inFrame(page, () => {
    scrollTo({ top: 500, behavior: "instant" });
    document.body.dataset.same = "yes";
  });
  const answer = page.waitForResponse((response) => response.url().includes("/pages/harbour"));
  await field(page, "Title").fill("Unsaved harbour");
  await expect(heading(page)).toHaveText("Unsaved harbour");
  expect((await answer).headers()["cache-control"]).toContain("no-store");
  expect(await inFrame(page, () => [scrollY, document.body.dataset.same])).toEqual([500, "yes"]);

  await field(page, "Title").fill("");
  await expect(pane(page).getByRole("status")).toHaveText("Not shown until it is valid: Title");
  await field(page, "Slug").fill("quay");
  await expect
    .poll(() => inFrame(page, () => [location.pathname, scrollY]).catch(String))
    .toEqual(["/en-US/pages/quay", 500]);
  await expect(heading(page)).toHaveText("Unsaved harbour");

  const referer = await inFrame(page, () => location.href);
  const address = referer.replace("quay", "harbour");
  const tab = await page.context().newPage();
  for (const other of [visitor, tab]) {
    await other.goto(address, { referer });
    await expect(other.getByRole("heading", { level: 1 })).toHaveText("Harbour");
  }
  expect(await (await visitor.request.get(address, { headers: { referer } })).text()).not.toContain("Unsaved");
  expect((await api("GET", `/pages/${id}`)).title).toBe("Harbour");
  expect(site.log).not.toContain("Unsaved");

  await openPreview(tab, `/admin/pages/${id}`);
  await field(tab, "Title").fill("Second tab");
  await expect(heading(tab)).toHaveText("Second tab");
  await button(page, "Load the page again").click();
  await field(page, "Title").fill("First tab");
  await expect(heading(page)).toHaveText("First tab");
  await expect(heading(tab)).toHaveText("Second tab");
});

test("a click goes to its field, also in a closed block, and a link keeps the preview", async ({ page, api }) => {
  const book = await api("POST", "/books", { title: "Knots", publishReady: true });
  const columns = { type: "columns", first: [text("Left")], second: ["A", "B", "C", "D", "Twin"].map(text) };
  const blocks = [text("Twin"), text("Two"), text("Three"), columns, { type: "bookRow", books: [book.id] }];
  const { id } = await api("POST", "/pages", { title: "Ropes", blocks });
  await openPreview(page, `/admin/pages/${id}`);
  await framed(page).getByText("Twin").last().click();
  await expect(page.getByRole("listitem", { name: "5. Text" }).getByRole("textbox")).toBeFocused();
  await framed(page).getByRole("link", { name: /Knots/ }).first().click();
  await expect(field(page.getByRole("listitem", { name: "5. Row of books" }), "Books")).toBeFocused();
  await heading(page).click();
  await expect(field(page, "Title")).toBeFocused();

  await field(page, "Title").fill("Lines");
  await expect(heading(page)).toHaveText("Lines");
  await framed(page)
    .getByRole("link", { name: /Knots/ })
    .first()
    .click({ modifiers: ["Alt"] });
  await expect(heading(page)).toHaveText("Knots");
  await button(page, "Back to this page").click();
  await expect(heading(page)).toHaveText("Lines");
  await framed(page).getByRole("banner").getByRole("link").first().click();
  await button(page, "Back to this page").click();
  await expect(heading(page)).toHaveText("Lines");
});

test("it is seen at a chosen locale, instant and width", async ({ page, api }) => {
  const values = { title: "Tides", price: "12.50", currency: "USD", scheduledStartAt: "2090-01-01T00:00:00Z" };
  const { id } = await api("POST", "/books", values);
  await openPreview(page, `/admin/books/${id}`);
  await framed(page).getByText("$12.50").click();
  await expect(field(page, "Price")).toBeFocused();
  const buffer = await sharp({ create: { width: 40, height: 60, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  const cover = page.locator("[data-field=coverImage]");
  await cover.locator("input[type=file]").setInputFiles({ name: "cover.png", mimeType: "image/png", buffer });
  await framed(page).getByRole("img", { name: /Tides/ }).click();
  await expect(cover.locator(":focus")).toBeVisible();
  await field(page, "Title").fill("Spring tides");
  await field(page, "Language of the preview").selectOption("ar-SA");
  await expect(framed(page).locator("html")).toHaveAttribute("dir", "rtl");
  await expect(heading(page)).toHaveText("Spring tides");
  await button(page, "Desktop width").click();
  await expect.poll(() => inFrame(page, () => innerWidth)).toBe(1280);

  await button(pane(page), /2090/).click();
  await enterTime(pane(page), "Date and time", "2089-01-01", "12:00");
  await expect(pane(page).getByText("Not on the site then")).toBeVisible();
  await button(page, "Clear Date and time").click();
  await expect(heading(page)).toBeVisible();
});

test("a new record is saved first, and on a phone the preview takes the form's place", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await visit(page, "/admin/pages/new");
  await field(page, "Title").fill("Pocket");
  await button(page, "Live preview").click();
  await expect(pane(page).getByText("Save it first")).toBeVisible();
  await expect(field(page, "Title")).toBeHidden();
  await save(page, "Save");
  await expect(page).toHaveURL(/pages\/\d+/);
  await expect(field(page, "Title")).toBeVisible();
  await button(page, "Live preview").click();
  await heading(page).click();
  await expect(field(page, "Title")).toBeFocused();
  await expect(pane(page)).toBeHidden();
});
