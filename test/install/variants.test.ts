// The ways of building and serving that CI has no time for, each with an editor's first steps in a real browser.
import { cpSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { chromium, expect as expectOnPage } from "@playwright/test";
import sharp from "sharp";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { browserPath } from "../../e2e/support/browser";
import { ADMIN, button, choose, field, signIn, visit } from "../../e2e/support/steps";
import { leaseEmbeddedDatabase } from "../../lib/store/database/embedded/lease";
import { POSTS, withPosts } from "../package/next-app";
import { stylesOf } from "../package/styles";
import { installPacked, run, scratchFolder } from "../support/packed";
import { ROOT } from "../support/paths";
import { filesOf, serve } from "../support/site-folder";
import { APP } from "./cjs-app";

const scratch = scratchFolder();
const NEXT = "node_modules/.bin/next";
const withData = (name) => ["env", `ALMANAC_DATA_DIR=${join(scratch, name)}`];
const onPage = expectOnPage.configure({ timeout: 60_000 });

async function openPage() {
  const browser = await chromium.launch({ executablePath: await browserPath() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale: "en-US", viewport: { width: 1360, height: 900 } });
  // Under `next dev`, the first visit compiles the admin.
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
  page.on("console", (message) => message.type() === "error" && errors.push(`${page.url()}: ${message.text()}`));
  page.on("response", (response) => response.status() >= 400 && errors.push(`${response.url()}: ${response.status()}`));
  // A step that waits in vain does not say why.
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") console.error(page.url(), errors, await page.innerText("body"));
  });
  return { page, errors };
}

async function createAdminAndSignIn(page, site) {
  await expect.poll(site.setupLink, { timeout: 60_000 }).toBeDefined();
  await visit(page, site.setupLink());
  for (const label of ["Name", "Email", "Password"]) await field(page, label).fill(ADMIN[label.toLowerCase()]);
  await button(page, "Create account").click();
  await onPage(button(page, "Account")).toBeVisible();
  // Again, to wait for its scripts.
  await visit(page, page.url());
  await choose(page, "Account", "Sign out");
  await page.waitForURL(/sign-in/);
  await visit(page, page.url());
  await signIn(page);
  await onPage(button(page, "Account")).toBeVisible();
}

async function uploadPicture(page, label) {
  const picture = sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } }).png();
  const file = { name: "bread.png", mimeType: "image/png", buffer: await picture.toBuffer() };
  await page.getByRole("group", { name: label }).locator("input[type=file]").setInputFiles(file);
  await field(page, "Alt text").fill("A loaf");
}

async function openReference(page, address) {
  await page.goto(address);
  await onPage(page.getByText("To generate a client")).toBeVisible();
}

describe("a CommonJS app with a layout only under [locale], its own proxy, trailing slashes and moved paths", () => {
  const root = join(scratch, "kiosk");
  const { read, write, edit, has } = filesOf(root);
  const API = "/api/cms";
  const serveApp = (folder, ...command) => serve({ folder, health: `${API}/health` }, ...command);
  let stylesBefore;

  async function stylesOfHome(page, url) {
    await visit(page, `${url}/de`);
    await onPage(page.getByRole("heading")).toHaveText("Guten Morgen");
    await page.mouse.move(0, 0);
    return stylesOf(page, "html, main, main *");
  }

  async function expectWorking(site) {
    const { url } = site;
    const { page, errors } = await openPage();
    expect(await site.page("/admin")).toContain("The till");
    expect([await site.page("/api/v1/stock"), await site.page("/media/leaflet.txt")]).toEqual([
      "In stock",
      "A leaflet",
    ]);
    expect((await fetch(`${url}/de/`)).headers.get("content-security-policy")).toBeNull();
    for (const path of ["/cms", "/cms/sign-in/"])
      expect((await fetch(url + path)).headers.get("content-security-policy")).toContain("frame-ancestors 'self'");

    await createAdminAndSignIn(page, site);
    await visit(page, `${url}/cms/posts/new`);
    await field(page, "Title").fill("Fresh bread");
    await uploadPicture(page, "Photo");
    await page.getByRole("switch", { name: "Ready" }).check();
    await button(page, "Publish now").click();
    await page.waitForURL(/posts\/1/);
    await visit(page, `${url}/cms/posts`);
    await onPage(page.locator("nav [aria-current=page]").first()).toHaveText(/Posts/);
    expect(JSON.parse(await site.page(`${API}/v1/posts`)).data).toMatchObject([{ title: "Fresh bread" }]);
    expect(await (await page.request.get(`${url}/cms/posts/export?format=csv`)).text()).toContain("Fresh bread");
    await openReference(page, `${url}${API}/docs`);

    await visit(page, `${url}/en/news`);
    await page.getByRole("img", { name: "A loaf" }).evaluate((image: HTMLImageElement) => image.decode());
    await button(page, /^Choose a date and time/).click();
    await field(page, "Include drafts").check();
    await button(page, "Show the site").click();
    await onPage(page.getByRole("complementary", { name: "Preview" })).toBeVisible();
    expect(await stylesOfHome(page, url)).toEqual(stylesBefore);
    expect(errors).toEqual([]);
    expect(site.log()).not.toMatch(/error|warn|⚠|⨯/i);
    expect(has("tsconfig.json")).toBe(false);
  }

  beforeAll(async () => {
    write(APP);
    await installPacked(root);
  }, 600_000);

  test("is mounted with no change to its files but the configuration", async () => {
    const own = await serve({ folder: root, health: "/de" }, NEXT, "dev");
    stylesBefore = await stylesOfHome((await openPage()).page, own.url.replace("127.0.0.1", "localhost"));
    await own.stop();

    expect(await run(root, "node_modules/.bin/almanac", "init", "--mount")).toContain("open /cms.");
    expect(Object.keys(APP).filter((path) => read(path) !== APP[path])).toEqual(["next.config.js"]);
    write({
      "almanac/db/schema.ts": POSTS["almanac/db/schema.ts"],
      "app/[locale]/news/page.js": POSTS["src/app/[locale]/news/page.tsx"].replace("../../../../", "@/"),
      "almanac.config.ts": withPosts(read("almanac.config.ts")),
    });
    expect(await run(root, "node_modules/.bin/almanac", "migrate")).toContain("up to date");
  });

  test("works under next dev", async () => {
    await expectWorking(await serveApp(root, NEXT, "dev"));
  });

  test("works when built with webpack", async () => {
    expect(await run(root, NEXT, "build", "--webpack")).not.toMatch(/warning/i);
    await expectWorking(await serveApp(root, ...withData("webpack"), NEXT, "start"));
  });

  test("has a nonce under almanac start, with no proxy of Almanac's", async () => {
    const site = await serveApp(root, ...withData("fronted"), "node_modules/.bin/almanac", "start");
    const { headers } = await fetch(`${site.url}/cms/sign-in/`, { redirect: "manual" });
    expect(headers.get("content-security-policy")).toContain("'nonce-");
    await expectWorking(site);
  });

  test("works as a standalone server, away from the app's folder", async () => {
    edit("next.config.js", "trailingSlash: true", '$&, output: "standalone"');
    expect(await run(root, NEXT, "build")).not.toMatch(/warning/i);
    const alone = join(scratch, "standalone");
    renameSync(join(root, ".next/standalone"), alone);
    cpSync(join(root, ".next/static"), join(alone, ".next/static"), { recursive: true });
    rmSync(root, { recursive: true });
    expect([".almanac", "almanac/db/migrations"].map(filesOf(alone).has)).toEqual([false, true]);

    const server = ["HOSTNAME=127.0.0.1", process.execPath, "server.js"];
    await expect(serveApp(alone, "env", ...server)).rejects.toThrow("Set DATABASE_URL");
    const database = await leaseEmbeddedDatabase(join(scratch, "database"));
    onTestFinished(database.release);
    await expectWorking(await serveApp(alone, "env", `DATABASE_URL=${database.url}`, ...server));
  });
});

describe("a bookstore that a clone has made, below a base path", () => {
  const root = join(scratch, "bookstore");
  const { edit } = filesOf(root);
  const serveShop = (...command) => serve({ folder: root, health: "/shop/api/health" }, ...command);

  async function expectWorking(site, admin = "/admin") {
    const shop = `${site.url}/shop`;
    const { page, errors } = await openPage();
    const finalPath = async (address) => new URL((await fetch(address)).url).pathname.replace(/\/$/, "");
    expect(await finalPath(shop)).toBe("/shop/en-US");
    expect(await finalPath(`${shop}/books?lang=de`)).toBe("/shop/de-DE/books");
    expect((await fetch(`${site.url}/en-US`)).status).toBe(404);

    await visit(page, shop);
    await page.locator("main a").filter({ hasText: "Pride and Prejudice" }).first().click();
    await page.waitForURL(/\/shop\/en-US\/books\/\d+/, { waitUntil: "networkidle" });
    const addresses = await page.evaluate(() =>
      [
        ...document.querySelectorAll<HTMLAnchorElement & HTMLImageElement>(
          "a[href], link[href]:not([rel=preconnect]), img, form",
        ),
      ].map((element) => element.href ?? element.src ?? element["action"]),
    );
    const paths = addresses.filter((address) => /^http:\/\/(localhost|127)/.test(address));
    expect(paths.filter((address) => !new URL(address).pathname.startsWith("/shop/"))).toEqual([]);

    // An address that is given to search engines answers by itself.
    const locations = async (address) => (await site.page(address)).match(/(?<=<loc>)[^<]+/g);
    const listed = await locations((await locations("/shop/sitemap.xml"))[0]);
    const named = await page
      .locator("link[rel=canonical], link[hreflang]")
      .evaluateAll((links: HTMLLinkElement[]) => links.map(({ href }) => href));
    for (const address of [listed[0], listed.at(-1), ...named])
      expect([address, (await fetch(address, { redirect: "manual" })).status]).toEqual([address, 200]);

    await createAdminAndSignIn(page, site);
    await visit(page, `${shop}${admin}/authors/new`);
    await field(page, "Name").fill("Ada Palmer");
    await page.getByRole("switch", { name: "Ready" }).check();
    await button(page, "Publish now").click();
    await page.waitForURL(/authors\/\d+/);
    const [id] = /(?<=authors\/)\d+/.exec(page.url());
    expect(JSON.parse(await site.page(`/shop/api/v1/authors/${id}`)).data).toMatchObject({ name: "Ada Palmer" });
    await openReference(page, `${shop}/api/docs`);
    await visit(page, `${shop}/en-US/authors/${id}`);
    await onPage(page.getByRole("heading", { level: 1 })).toHaveText("Ada Palmer");
    await button(page, /^Choose a date and time/).click();
    await field(page, "Include drafts").check();
    await button(page, "Show the site").click();
    await onPage(page.getByRole("complementary", { name: "Preview" })).toBeVisible();
    expect(errors).toEqual([]);
  }

  test("works under npm start", async () => {
    await run(ROOT, process.execPath, "bin/almanac.mjs", "init", root);
    edit("next.config.ts", "poweredByHeader: false,", '$& basePath: "/shop",');
    await expectWorking(await serveShop("npm", "start"));
  });

  test("works under next start", async () => {
    await expectWorking(await serveShop(...withData("next"), NEXT, "start"));
  });

  test("works with trailing slashes and the admin moved by hand", async () => {
    const [from, to] = ["admin", "staff/content"].map((path) => join(root, "app/(almanac)", path));
    mkdirSync(dirname(to));
    renameSync(from, to);
    edit("next.config.ts", 'basePath: "/shop",', "$& trailingSlash: true,");
    edit("next.config.ts", "localized: true", '$&, paths: { admin: "/staff/content" }');
    edit("components/storefront/shop-footer.tsx", '"/admin"', '"/staff/content"');
    await expectWorking(await serveShop(...withData("moved"), "npm", "start"), "/staff/content");
  });
});
