import { expect } from "@playwright/test";
import { toWallTime } from "../../lib/base/time/wall-time";

export const ADMIN = { name: "Test admin", email: "admin@example.com", password: "a long test password" };

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const dialog = (page, name) => page.getByRole("dialog", { name });

/** Goes to a page and waits until its scripts have taken it over, as they have by the time a person acts. */
export async function visit(page, path) {
  await page.goto(path, { waitUntil: "networkidle" });
  // A quiet network says that the scripts are there, and on a busy machine not that they have run.
  await page.waitForFunction(() => {
    const isTaken = (element) => Object.keys(element).some((key) => key.startsWith("__reactProps"));
    const controls = document.querySelectorAll("body, h1, button, input:not([type=hidden])");
    return !("__next_f" in self) || [...controls].every(isTaken);
  });
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(() => requestIdleCallback(resolve))));
}

/** Opens a page whose scripts, or some of them, do not arrive until the function that it returns is called. */
export async function openWithoutScripts(page, path, isHeld?) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/_next/**/*.js*", async (route) => {
    if (!isHeld || (await isHeld(route))) await released;
    await route.continue();
  });
  await page.goto(path, { waitUntil: "commit" });
  return async () => {
    release();
    await page.waitForLoadState("networkidle");
  };
}

export async function createFirstAdmin(page, site, { beforeScripts = false } = {}) {
  const load = await (beforeScripts ? openWithoutScripts : visit)(page, site.setupLink);
  await field(page, "Name").fill(ADMIN.name);
  await field(page, "Email").fill(ADMIN.email);
  await field(page, "Password").fill(ADMIN.password);
  await button(page, "Create account").click();
  if (load) await load();
  await expect(button(page, "Account")).toBeVisible();
}

export async function signIn(scope, password = ADMIN.password) {
  await field(scope, "Email").fill(ADMIN.email);
  await field(scope, "Password").fill(password);
  await button(scope, "Sign in").click();
}

export async function enterTime(scope, label, date, time) {
  await field(scope, label).fill(date);
  await field(scope, `${label}, time`).fill(time);
}

export function enterInstant(scope, label, instant) {
  const [date, time] = toWallTime(new Date(instant), "Europe/Berlin").split("T");
  return enterTime(scope, label, date, time);
}

/** Presses a button that calls a server action, and waits for the action's answer. */
export async function submit(page, target) {
  const answered = page.waitForResponse((response) => "next-action" in response.request().headers());
  await target.click();
  await answered;
  await expect(page.locator("button[aria-disabled=true]:not([data-resting])")).toHaveCount(0);
}

export const save = (page, label) => submit(page, button(page, label));

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

export const inDays = (days) => new Date(Math.floor(Date.now() / 60_000) * 60_000 + days * 86_400_000).toISOString();

/** Invites someone from the command line, and has them choose a password in the given page. */
export async function join(page, site, name, ...options) {
  await visit(page, await site.command("user", "invite", `${name}@example.com`, "--name", name, ...options));
  await field(page, "New password").fill(ADMIN.password);
  await button(page, "Set password and sign in").click();
  await expect(button(page, "Account")).toBeVisible();
  await page.waitForLoadState("networkidle");
}
