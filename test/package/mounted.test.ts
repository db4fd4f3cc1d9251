import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, expect as expectOnPage } from "@playwright/test";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { browserPath } from "../../e2e/support/browser";
import { ADMIN, button, choose, field, signIn, visit } from "../../e2e/support/steps";
import { runningPostmaster } from "../../lib/store/database/embedded/postmaster";
import { freePort } from "../../lib/store/database/free-port";
import { writeFiles } from "../mount/support";
import { installPacked, run, scratchFolder, userEnv } from "../support/packed";
import { APP, POSTS, withPosts } from "./next-app";
import { leaksIntoAdmin, stylesOf } from "./styles";

const root = scratchFolder();
const NEXT = "node_modules/next/dist/bin/next";
const read = (path) => readFileSync(join(root, path), "utf8");
const almanac = (...args) => run(root, "node_modules/.bin/almanac", ...args);
const onPage = expectOnPage.configure({ timeout: 30_000 });
const PATIENT = { timeout: 60_000 };

async function mountAndBuild() {
  writeFiles(root, APP);
  await installPacked(root);
  await almanac("init", "--mount");
  expect(Object.keys(APP).filter((path) => read(path) !== APP[path])).toEqual(["next.config.ts"]);
  writeFiles(root, { ...POSTS, "almanac.config.ts": withPosts(read("almanac.config.ts")) });
  await almanac("migrate");
  await run(root, process.execPath, NEXT, "build");
}

async function start() {
  const port = String(await freePort());
  const server = spawn(process.execPath, [NEXT, "start", "-p", port], { cwd: root, env: userEnv });
  const ended = once(server, "exit");
  const site = { url: `http://127.0.0.1:${port}/shop`, log: "", stop: () => (server.kill(), ended) };
  onTestFinished(async () => void (await site.stop()));
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (site.log += chunk));
  await expect.poll(async () => (await fetch(`${site.url}/api/health`)).status, PATIENT).toBe(200);
  await expect.poll(() => site.log, PATIENT).toContain("setup?token=");
  return site;
}

async function openPage() {
  const browser = await chromium.launch({ executablePath: await browserPath() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale: "en-US", viewport: { width: 1360, height: 900 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
  page.on("response", (response) => response.status() >= 400 && errors.push(`${response.url()}: ${response.status()}`));
  return { page, errors };
}

test("an app with its own layout, styles, middleware, sign-in and base path gets the admin and keeps its pages", async () => {
  await mountAndBuild();
  const site = await start();
  const { url } = site;
  const { page, errors } = await openPage();

  const home = await fetch(`${url}/de`);
  expect([home.headers.get("content-security-policy"), home.headers.get("x-frame-options")]).toEqual([null, null]);
  expect(await home.text()).toContain("<h1>Guten Morgen</h1>");
  expect(await (await fetch(`${url}/api/auth/sign-in/email`, { method: "POST" })).text()).toBe("The shop's sign-in");
  expect((await fetch(`${url}/admin`)).headers.get("content-security-policy")).toContain("frame-ancestors 'self'");

  await visit(page, /http\S+token=\S+/.exec(site.log)[0]);
  for (const label of ["Name", "Email", "Password"]) await field(page, label).fill(ADMIN[label.toLowerCase()]);
  await button(page, "Create account").click();
  await choose(page, "Account", "Sign out");
  await page.waitForURL(/sign-in/, { waitUntil: "networkidle" });
  await signIn(page);
  await onPage(page).toHaveURL(`${url}/en/admin`);

  await visit(page, `${url}/admin/posts/new`);
  await onPage(page.getByText("Corner shop")).toBeHidden();
  await field(page, "Title").fill("Fresh bread");
  await page.getByRole("textbox", { name: "Body" }).pressSequentially("Every morning");
  const picture = sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } }).png();
  const file = { name: "bread.png", mimeType: "image/png", buffer: await picture.toBuffer() };
  await page.getByRole("group", { name: "Photo" }).locator("input[type=file]").setInputFiles(file);
  await field(page, "Alt text").fill("A loaf");
  await button(page, "Crop…").click();
  await onPage(field(page, "Crop frame")).toBeVisible();
  expect(await leaksIntoAdmin(page)).toEqual([]);
  await button(page, "Apply").click();
  await page.getByRole("switch", { name: "Ready" }).check();
  await button(page, "Publish now").click();
  await page.waitForURL(/posts\/1/);
  expect((await (await fetch(`${url}/api/v1/posts`)).json()).data).toMatchObject([{ title: "Fresh bread" }]);
  const exported = await page.request.get(`${url}/api/cms/admin/posts/export?format=csv`);
  expect(await exported.text()).toContain("Fresh bread");

  // Into the admin and back without a new document, which leaves the admin's styles loaded.
  await visit(page, `${url}/en`);
  const before = await stylesOf(page, "html, body, header, header *, main, main *");
  await page.getByRole("link", { name: "Staff" }).click();
  await choose(page, "Account", "Dark");
  await button(page, "Account").click();
  await onPage(page.getByRole("menu")).toBeVisible();
  expect(await leaksIntoAdmin(page)).toEqual([]);
  await page.goBack();
  await onPage(page.getByRole("heading", { name: "Good morning" })).toBeVisible();
  await page.mouse.move(0, 0);
  expect(await stylesOf(page, "html, body, header, header *, main, main *")).toEqual(before);

  await visit(page, `${url}/en/news`);
  await page.getByRole("img", { name: "A loaf" }).evaluate((image: HTMLImageElement) => image.decode());
  await button(page, /^Choose a date and time/).click();
  await field(page, "Include drafts").check();
  await button(page, "Show the site").click();
  await onPage(page.getByRole("complementary", { name: "Preview" })).toBeVisible();
  expect(errors).toEqual([]);

  const cluster = join(root, ".almanac/postgres");
  expect(runningPostmaster(cluster)).toBeDefined();
  await site.stop();
  await expect.poll(() => runningPostmaster(cluster), PATIENT).toBeUndefined();
});
