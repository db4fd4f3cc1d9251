import { spawn } from "node:child_process";
import { once } from "node:events";
import AxeBuilder from "@axe-core/playwright";
import { build } from "esbuild";
import { freePort } from "../lib/store/database/free-port";
import { test as base, expect } from "./support/fixtures";
import { createSite } from "./support/site";
import { button, choose, dialog, enterTime, field, save, visit } from "./support/steps";

/** Almanac is on 127.0.0.1 and the example on localhost, which to a browser are two sites. */
const test = base.extend({
  site: [
    async ({ server }, use) => {
      const PORT = String(await freePort());
      const shop = `http://localhost:${PORT}`;
      const site = await createSite({ demo: false, server, variables: { ALMANAC_DEMO_FRONT_END: shop } });
      const env = { ...process.env, PORT, ALMANAC_API: `${site.url}/api/v1` };
      const args = ["--import", "tsx", "examples/plain-node/server.mjs"];
      const example = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
      await Promise.race([once(example.stdout, "data"), once(example, "exit")]);
      await use(Object.assign(site, { shop }));
      example.kill();
      await site.remove();
    },
    { scope: "worker", timeout: 300_000 },
  ],
});

const framed = (page) => page.frameLocator("iframe[title]");
const heading = (page) => framed(page).getByRole("heading", { level: 1 });
const inFrame = (page, read, given?) => framed(page).locator("html").evaluate(read, given);
const text = (body) => ({ type: "text", body: `<p>${body}</p>` });
const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).setLegacyMode().exclude("iframe").analyze()).violations).toEqual([]);

test("a shop on another origin has time travel, a share link, editing on the page and live preview", async ({
  page,
  visitor,
  api,
  site,
}) => {
  const book = await api("POST", "/books", { title: "Tides", price: "20", currency: "USD", publishReady: true });
  const sale = { version: "Sale", title: "Spring tides", scheduledStartAt: "2081-06-01T10:00:00Z" };
  await api("POST", `/books/${book.id}/versions`, { ...sale, publishReady: true });
  const address = `${site.shop}/en-US/books/${book.id}`;
  const leaks = [];
  for (const context of [page.context(), visitor.context()])
    context.on("request", (request) => {
      const { referer = "" } = request.headers();
      if (/almanac-preview|\/api\/preview\//.test(referer)) leaks.push(`${request.url()} from ${referer}`);
    });

  await test.step("a visitor gets a plain page that a cache may keep, and the client runs in their browser", async () => {
    const answer = await visitor.goto(address);
    await expect(visitor.locator("h1")).toHaveText("Tides");
    expect(answer.headers()["cache-control"]).toMatch(/^public, max-age=0, s-maxage=[1-9]\d,/);
    expect(await answer.text()).not.toMatch(/<script|data-almanac/);
    await expectAccessible(visitor);
    const bundle = { entryPoints: ["lib/client/index.ts"], bundle: true, write: false, globalName: "almanac" };
    await visitor.addScriptTag({ content: (await build(bundle)).outputFiles[0].text });
    const read = await visitor.evaluate(async (url) => {
      const { data, keepUntil } = await globalThis.almanac.createClient({ url }).first("books");
      return [data.title, keepUntil > Date.now()];
    }, `${site.url}/api/v1`);
    expect(read).toEqual(["Tides", true]);
  });

  await test.step("time travel holds while browsing", async () => {
    await visit(page, `/admin/books/${book.id}?version=Sale`);
    await choose(page, "More actions", "Preview on the site");
    await expect(heading(page)).toHaveText("Spring tides");
    await expect(page.getByRole("complementary", { name: "Preview" })).toContainText("June 1, 2081");
    expect(await inFrame(page, () => location.href)).toBe(address);
    await expectAccessible(page);
    await button(page, /^Choose a date and time/).click();
    await enterTime(page, "Date and time", "2081-06-01", "05:59");
    await save(page, "Show the site");
    await expect(heading(page)).toHaveText("Tides");
    await save(page, "Next change");
    await expect(heading(page)).toHaveText("Spring tides");
    await framed(page).getByRole("searchbox").fill("spring");
    await page.keyboard.press("Enter");
    await framed(page).getByRole("link", { name: "Spring tides" }).click();
    await expect(heading(page)).toHaveText("Spring tides");
  });

  await test.step("a click edits the text in the version that is shown", async () => {
    await button(page, "Edit text").click();
    await expect(heading(page)).toHaveCSS("outline-style", /dashed|solid/);
    await heading(page).click();
    await dialog(page, "Edit text").getByRole("textbox").fill("Neap tides");
    await expectAccessible(page);
    await button(page, "Publish").click();
    await expect(heading(page)).toHaveText("Neap tides");
    expect((await api("GET", `/books/${book.id}`)).title).toBe("Tides");
    await framed(page).getByRole("link", { name: "All books" }).click();
    await expect(dialog(page, "Edit text")).toContainText("allBooks");
    await button(page, "Close").click();
  });

  await test.step("a link shows that instant without an account or a cookie, until it is revoked", async () => {
    await button(page, "Share").click();
    await field(page, "Who or what it is for").fill("The agency");
    await button(page, "Create link").click();
    const link = await field(page, "Link").inputValue();
    await page.keyboard.press("Escape");
    await framed(page).getByText("$20.00").click();
    await expect(field(page, "Price")).toBeFocused();

    const answer = visitor.waitForResponse((response) => response.url().startsWith(address));
    await visitor.goto(link);
    await expect(heading(visitor)).toHaveText("Neap tides");
    expect((await answer).headers()["cache-control"]).toBe("private, no-store");
    await expect(visitor.getByRole("banner")).toContainText("June 1, 2081");
    await expectAccessible(visitor);
    await framed(visitor).getByRole("link", { name: "All books" }).click();
    await expect(heading(visitor)).toHaveText("All books");
    await expect(framed(visitor).getByRole("link", { name: "Neap tides" })).toBeVisible();
    expect(await visitor.context().cookies()).toEqual([]);

    await visit(page, "/admin/publishing/previews");
    await button(page, "Revoke…").click();
    await save(page, "Revoke");
    expect((await visitor.goto((await answer).url())).status()).toBe(401);
    expect((await visitor.goto(link)).status()).toBe(410);
  });

  await test.step("the live preview follows the typing, and a click goes to its field", async () => {
    const blocks = [{ type: "bookRow", books: [book.id] }, ...Array.from({ length: 12 }, (_, n) => text(`Text ${n}`))];
    const { id } = await api("POST", "/pages", { title: "Harbour", blocks });
    await visit(page, `/admin/pages/${id}`);
    await button(page, "Live preview").click();
    await expect(heading(page)).toHaveText("Harbour");
    await inFrame(page, (root) => ((root.dataset.same = "yes"), scrollTo(0, 300)));
    await field(page, "Title").fill("Unsaved harbour");
    await expect(heading(page)).toHaveText("Unsaved harbour");
    expect(await inFrame(page, (root) => [scrollY, root.dataset.same])).toEqual([300, "yes"]);
    await field(page, "Slug").fill("quay");
    await expect
      .poll(() => inFrame(page, () => [location.pathname, scrollY]).catch(String))
      .toEqual(["/en-US/pages/quay", 300]);
    expect((await visitor.goto(`${site.shop}/en-US/pages/quay`)).status()).toBe(404);

    await framed(page).getByText("Text 7").click();
    await expect(page.getByRole("listitem", { name: "9. Text" }).getByRole("textbox")).toBeFocused();
    await framed(page).getByRole("link", { name: "Tides" }).click();
    await expect(field(page.getByRole("listitem", { name: "1. Row of books" }), "Books")).toBeFocused();
  });

  await test.step("neither side listens to any other window", async () => {
    // Each of these comes from the right origin and the wrong window, and is handled before what follows it.
    const stray = (_, message) =>
      new Promise((resolve) => {
        const other = document.head.appendChild(document.createElement("iframe"));
        addEventListener("message", () => setTimeout(resolve), { once: true });
        dispatchEvent(new MessageEvent("message", { ...message, source: other.contentWindow }));
        other.remove();
      });
    await inFrame(page, stray, { origin: site.url, data: { almanac: "set", marks: "all" } });
    await expect(heading(page)).toHaveCSS("outline-style", "none");
    await page.locator("html").evaluate(stray, { origin: site.shop, data: { almanac: "follow", address } });
    await heading(page).click();
    await expect(field(page, "Title")).toBeFocused();
    await expect(button(page, "Back to this page")).toBeHidden();

    await framed(page).getByRole("link", { name: "All books" }).click();
    await expect(heading(page)).toHaveText("All books");
    await button(page, "Back to this page").click();
    await expect(heading(page)).toHaveText("Unsaved harbour");
  });

  await test.step("a review shows its change there", async () => {
    await api("PATCH", `/books/${book.id}/versions/Default/draft`, { title: "High tides" });
    const review = await api("POST", "/reviews", { rows: [{ resource: "books", id: book.id, version: "Default" }] });
    const tab = await page.context().newPage();
    await visit(tab, `/admin/publishing/reviews/${review.id}`);
    await button(tab, "Preview").click();
    await expect(heading(tab)).toHaveText("High tides");
  });
  expect(leaks).toEqual([]);
});
