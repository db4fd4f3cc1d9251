import { resolve } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../lib/host/runtime/settings";

const read = (environment) => readSettings("/site", environment);

test("with nothing set, or set empty, the site is local, embedded and filled with the demo", () => {
  const defaults = {
    port: 3000,
    host: "127.0.0.1",
    url: "http://127.0.0.1:3000",
    trustedProxies: [],
    dataDir: resolve("/site/.almanac"),
    demo: true,
    cache: { keepsResponses: true, maxBytes: 48 * 2 ** 20 },
    pool: { max: 10, prepare: true },
    logLevel: "info",
    drainSeconds: 0,
    worker: true,
  };
  expect(read({})).toEqual(defaults);
  expect(read({ PORT: "", DATABASE_URL: "", ALMANAC_DEMO: "" })).toEqual(defaults);
});

test("a serverless host has no worker, unless it is asked for", () => {
  expect([read({ VERCEL: "1" }).worker, read({ VERCEL: "1", ALMANAC_WORKER: "1" }).worker]).toEqual([false, true]);
});

test("an external database gets the demo only when asked", () => {
  const external = { DATABASE_URL: "postgresql://db.test/shop" };
  expect([read(external).demo, read({ ...external, ALMANAC_DEMO: "1" }).demo]).toEqual([false, true]);
  expect(read({ ALMANAC_DEMO: "0" }).demo).toBe(false);
});

test.each([
  "postgres:///shop?host=/var/run/postgresql",
  "postgres://me:p%40ss@one.test:5432,two.test:5433/shop?sslmode=require",
])("DATABASE_URL can be %s", (url) => {
  expect(read({ DATABASE_URL: url }).databaseUrl).toBe(url);
});

test.each([
  [{ ALMANAC_HOST: "0.0.0.0", PORT: "8080" }, "http://localhost:8080"],
  [{ ALMANAC_HOST: "::1" }, "http://[::1]:3000"],
  [{ ALMANAC_URL: "https://shop.test/" }, "https://shop.test"],
])("with %j the site's address is %s", (environment, url) => {
  expect(read(environment).url).toBe(url);
});

test.each([
  ["PORT", "0"],
  ["PORT", "70000"],
  ["PORT", "80.5"],
  ["DATABASE_URL", "mysql://db.test/shop"],
  ["ALMANAC_URL", "shop.test"],
  ["ALMANAC_TRUSTED_PROXIES", "10.0.0.1,proxy.test"],
  ["ALMANAC_TRUSTED_PROXIES", "10.0.0.0/33"],
  ["ALMANAC_DEMO", "maybe"],
  ["ALMANAC_SECRET", "short"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => read({ [name]: value })).toThrow(new RegExp(`^${name} must`));
});
