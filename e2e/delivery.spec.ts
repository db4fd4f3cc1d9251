import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { runningPostmaster } from "../lib/store/database/embedded/postmaster";
import { expect, test } from "./support/fixtures";
import { createSite } from "./support/site";
import { field, save, visit } from "./support/steps";

const text = async (url, headers = {}) => (await fetch(url, { headers })).text();

test("a page is shared between visitors, never with staff, and follows an edit in the admin at once", async ({
  page,
  site,
  api,
}) => {
  const { id } = await api("POST", "/books", { title: "Kept page", publishReady: true });
  const path = `/en-US/books/${id}`;
  const first = await fetch(site.url + path, { headers: { cookie: "almanac.locale=de-DE" } });
  expect(first.headers.get("cache-control")).toMatch(/^public, max-age=0, s-maxage=\d+/);
  expect(await first.text()).toContain("Kept page");
  // The write's own notification may still be under way, and would have the page rendered anew.
  const revalidated = async () => {
    const etag = (await fetch(site.url + path, { method: "HEAD" })).headers.get("etag");
    return (await fetch(site.url + path, { headers: { "if-none-match": etag, "cache-control": "max-age=0" } })).status;
  };
  await expect.poll(revalidated).toBe(304);

  expect((await page.goto(path)).headers()["cache-control"]).toContain("no-store");
  await visit(page, `/admin/books/${id}`);
  await field(page, "Title").fill("Changed page");
  await save(page, "Publish now");
  expect(await text(site.url + path)).toContain("Changed page");

  await api("PUT", "/messages/ja-JP/shop.admin", { value: "係の入口" });
  expect(await text(`${site.url}/ja-JP/books/${id}`)).toContain("係の入口");
  await api("DELETE", "/messages/ja-JP/shop.admin");
  expect(await text(`${site.url}/ja-JP/books/${id}`)).not.toContain("係の入口");
});

test("a second instance follows the first, takes its sessions, logs as JSON and drains before it stops", async ({
  page,
  site,
  api,
}) => {
  const secret = (name) => readFile(join(site.dataDir, "secrets", name), "utf8").then((value) => value.trim());
  const { port } = runningPostmaster(join(site.dataDir, "postgres"));
  const second = await createSite({
    demo: false,
    variables: {
      DATABASE_URL: `postgres://almanac:${await secret("database-password")}@127.0.0.1:${port}/almanac`,
      ALMANAC_SECRET: await secret("session-secret"),
      ALMANAC_LOG: "request",
      ALMANAC_DRAIN_SECONDS: "2",
    },
  });
  try {
    const { id } = await api("POST", "/books", { title: "On the first", publishReady: true });
    const url = `${second.url}/de-DE/books/${id}`;
    expect(await text(`${url}?token=hush`)).toContain("On the first");
    expect(await text(url)).toContain("On the first");
    await api("PATCH", `/books/${id}/versions/Default`, { title: "On both" });
    await expect.poll(() => text(url)).toContain("On both");
    await page.goto(`${second.url}/admin/books/${id}`);
    await expect(field(page, "Title")).toHaveValue("On both");

    const lines = second.log.split("\n").flatMap((line) => (line.startsWith("{") ? [JSON.parse(line)] : []));
    expect(lines).toContainEqual(expect.objectContaining({ method: "GET", path: `/de-DE/books/${id}`, status: 200 }));
    expect(second.log).not.toContain("hush");

    const status = async (path) => (await fetch(second.url + path)).status;
    expect([await status("/api/ready"), await status("/api/live")]).toEqual([200, 200]);
    const stopped = second.stop();
    await expect.poll(() => status("/api/ready"), { intervals: [20] }).toBe(503);
    expect(await status(`/api/v1/books/${id}`)).toBe(200);
    await stopped;
  } finally {
    await second.remove();
  }
});
