import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support/fixtures";

/** The patterns in a table of screens or routes, written as Next's folders are. */
const patternsIn = (file, prefix) =>
  Array.from(readFileSync(file, "utf8").matchAll(/^ {2}"?([\w:/-]*)"?: (?:\{|ofResource)/gm), ([, pattern]) =>
    `${prefix}/${pattern}`.replace(/:(\w+)/g, "[$1]").replace(/\/$/, ""),
  );

/** Every page and route, as in `/admin/[resource]/[id]`. The REST API has a sweep of its own. */
const ROUTES = [
  ...readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => /(page.tsx|route.ts)$/.test(file) && !file.includes("@"))
    .map((file) => `/${file}`.replace(/\/\([^)]*\)|\/[^/]*$/g, "")),
  ...readdirSync("server/admin").flatMap((file) =>
    file.endsWith("-screens.tsx") ? patternsIn(`server/admin/${file}`, "/admin") : [],
  ),
  ...patternsIn("server/mount/api.ts", "/api"),
  "/api/docs/[file]",
];

const PARAMETERS = `at columns day delete delivery draft event eventId field format from left locale mode month page q
  resource right scope sort status to token unready version versions view`.split(/\s+/);
const SEGMENT = /\[+\.*(\w+)\]+/g;

/** React writes an error that it has caught into a page that still has the status 200. */
const CAUGHT_ERROR = /\\?"digest\\?":\\?"\d/;

async function faultsOf(client, paths) {
  const faults = await Promise.all(
    paths.map(async (path) => {
      const response = await client.get(path, { maxRedirects: 0 });
      return response.status() >= 500 || CAUGHT_ERROR.test(await response.text()) ? [path] : [];
    }),
  );
  return faults.flat();
}

test("no page or route fails on a bad id, date or locale", async ({ page, api }) => {
  const event = await api("POST", "/events", { name: "Bad input" });
  expect(ROUTES).toEqual(expect.arrayContaining(["/admin/[resource]/[id]/history", "/api/preview/[token]"]));
  const faults = [];
  for (const route of ROUTES) {
    const good = { locale: "en-US", resource: "books", id: route.includes("events") ? event.id : 1 };
    const pathWith = (bad = {}) => route.replace(SEGMENT, (_, name) => bad[name] ?? good[name] ?? "x");
    const last = Array.from(route.matchAll(SEGMENT)).at(-1)?.[1];
    const inPath = last ? ["99999999999", "%25E0%2500"].map((text) => pathWith({ [last]: text })) : [];
    const inQuery = ["99999999999", "0000-02-30", "9999-12-31T23:59:59.999Z"].map(
      (text) => `${pathWith()}?${PARAMETERS.map((name) => `${name}=${text}`).join("&")}`,
    );
    faults.push(...(await faultsOf(page.request, [...inPath, ...inQuery])));
  }
  // The end that this page computes from its start lies beyond what Postgres reads.
  faults.push(...(await faultsOf(page.request, ["/admin/publishing/changes?from=9999-12-31T23:59:59Z"])));
  expect(faults).toEqual([]);
  await api("DELETE", `/events/${event.id}`);
});

test("a NUL or a broken escape in any address is refused by name", async ({ page }) => {
  // Uploads are served ahead of the guards, and an address that is not one's is a 404.
  const routes = [...ROUTES.filter((route) => !route.startsWith("/media")), "/api/v1/books"];
  for (const path of routes.map((route) => route.replace(SEGMENT, "x"))) {
    for (const [end, cause] of [
      ["?q=%00", "NUL"],
      ["/%E0%A4", "%"],
    ]) {
      const response = await page.request.get(path + end);
      expect([path, response.status() < 500, (await response.json()).detail]).toEqual([
        path,
        true,
        expect.stringContaining(cause),
      ]);
    }
  }
});

test("a body that is broken or too large is a 4xx", async ({ page, site }) => {
  const post = async (path, data, headers = {}) =>
    (await page.request.post(path, { data, headers: { origin: site.url, ...headers } })).status();
  const json = { "content-type": "application/json" };
  expect(await post("/api/auth/sign-in/email", Buffer.from("{"), json)).toBe(422);
  expect(await post("/api/auth/sign-in/email", Buffer.alloc(2 ** 21), json)).toBe(413);
  expect(await post("/api/media?name=", "a")).toBe(422);
  expect(await post("/admin/nothing/import", "a")).toBe(404);
  for (const path of ["/admin/books", "/en-US/books"]) {
    expect(await post(path, Buffer.alloc(22 * 2 ** 20), { "next-action": "a" })).toBe(413);
    expect(await post(path, "[", { "next-action": "a" })).toBeLessThan(500);
  }
});

test("what the admin does not have answers 404, inside the admin", async ({ page }) => {
  const records = ["/admin/books/99999", "/admin/books/1?version=Nope", "/admin/publishing/events/99999"];
  for (const path of ["/admin/nothing", "/admin/books/1/x/y", ...records]) {
    expect((await page.goto(path)).status(), path).toBe(404);
    await expect(page.getByText("There is nothing at this address")).toBeVisible();
  }
  await page.getByRole("link", { name: "Books", exact: true }).click();
  await expect(page.getByRole("table", { name: "Books" })).toBeVisible();
  expect((await page.goto("/admin/books/1")).status()).toBe(200);
});
