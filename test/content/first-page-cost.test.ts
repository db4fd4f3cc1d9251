import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { afterAll, beforeAll, expect, test } from "vitest";
import config from "../../almanac.config";
import { addBooks } from "../../bench/catalogue";
import { books } from "../../db/schema";
import { reader } from "../../lib";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { requireResource } from "../../lib/model/config/find-resource";
import { NOW, openSite } from "../support/site";

const site = await openSite(config, { keepRows: true });
const client = postgres(site.url, { max: 1 });
afterAll(() => client.end());

const [SMALL, LARGE] = [1000, 10_000];
const publicList = (options) => (context) => reader(context, books).list(options);
const adminList = (options) => (context) => listHeadlines(context, requireResource(config, "books"), options);
const LISTS = {
  "the public list by title": publicList({ orderBy: "title" }),
  "the public list by title in de-CH": publicList({ orderBy: "title", locale: "de-CH" }),
  "the public list by title in ja-JP's order": publicList({ orderBy: "title", locale: "ja-JP" }),
  "the admin list by -title in ar-SA's order": adminList({ orderBy: "-title", locale: "ar-SA" }),
  "the public list by -title in de-DE, past the Japanese titles": publicList({ orderBy: "-title", locale: "de-DE" }),
  "the public list by -price in ja-JP": publicList({ orderBy: "-price", locale: "ja-JP" }),
  "the admin list by -title in de-DE, past the Japanese titles": adminList({ orderBy: "-title", locale: "de-DE" }),
  "the public list by -releaseDate in de-CH": publicList({ orderBy: "-releaseDate", locale: "de-CH" }),
  "the public list in no named order": publicList({ locale: "de-CH" }),
  "the admin list by title": adminList({ orderBy: "title", locale: "de-CH" }),
  "the admin list by -updatedAt": adminList({ orderBy: "-updatedAt", locale: "de-CH" }),
};

const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];

/** Runs a list, then has Postgres run its query again and say what that took. */
async function measure(list) {
  const queries = [];
  const logger = { logQuery: (query, parameters) => queries.push({ query, parameters }) };
  const page = await list({ ...site, db: drizzle(client, { casing: "snake_case", logger }) });
  const [{ query, parameters }] = queries;
  const [explained] = await client.unsafe(`explain (analyze, buffers, format json) ${query}`, parameters);
  const [{ Plan: plan }] = explained["QUERY PLAN"];
  return {
    items: page.items.length,
    queries: queries.length,
    buffers: plan["Shared Hit Blocks"] + plan["Shared Read Blocks"],
    steps: nodesOf(plan).map((node) => node["Node Type"]),
  };
}

const costs = { [SMALL]: {}, [LARGE]: {} };
beforeAll(async () => {
  for (const [from, size] of [
    [1, SMALL],
    [SMALL + 1, LARGE],
  ]) {
    // The Japanese titles sort in one block, after all the others.
    await addBooks(site.db, from, size, NOW);
    for (const [name, list] of Object.entries(LISTS)) costs[size][name] = await measure(list);
  }
});

test.each(Object.keys(LISTS))("the first page of %s costs no more with ten times the records", (name) => {
  const [small, large] = [costs[SMALL][name], costs[LARGE][name]];
  // A public list also asks, once, which of its books' authors are live.
  expect(large).toMatchObject({ items: 24, queries: name.includes("public") ? 2 : 1 });
  expect(large.steps).not.toContain("Seq Scan");
  expect(large.steps).not.toContain("Sort");
  // The indexes may have grown by a level, which each probe pays for.
  expect(large.buffers).toBeLessThan(small.buffers * 2);
  expect(large.buffers).toBeLessThan(1500);
});

test.each([
  ["public", publicList],
  ["admin", adminList],
])("the %s list by a field without an index does not probe once for each row", async (_name, list) => {
  const { buffers } = await measure(list({ orderBy: "currency", locale: "de-CH" }));
  expect(buffers).toBeLessThan(await site.db.$count(books));
});

test("a preview works out only the records that have rows which are not ready", async () => {
  await site.db.execute(sql`update books set publish_ready = false where version = 'Summer sale' and id <= 20`);
  const { items, buffers } = await measure(publicList({ orderBy: "title", locale: "de-CH", ignoreReady: true }));
  expect(items).toBe(24);
  expect(buffers).toBeLessThan(1500);
});

test("a search for something rare uses an index", async () => {
  await site.db.execute(sql`update books set title = 'Über Zebras' where id = 5000`);
  const { items, steps } = await measure(publicList({ orderBy: "title", locale: "de-CH", search: "uber zebra" }));
  expect(items).toBe(1);
  expect(steps).toContain("Bitmap Index Scan");
});
