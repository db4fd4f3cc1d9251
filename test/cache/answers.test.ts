import { sql } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import config from "../../almanac.config";
import { authors, books } from "../../db/schema";
import { createEvent, saveMessage, updateEvent, writer } from "../../lib";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { clientOf } from "../support/api";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { openRelay } from "../support/relay";
import { day, during, openSite } from "../support/site";

const site = await openSite(config);
const addBook = async (context, title, more = {}) =>
  (await writer(context, books).create({ values: { title, publishReady: true, ...more } })).id;
const rename = (context, id, title) => writer(context, books).update({ id, values: { title } });

/** Reads until the answer is kept, which it is once the notices of earlier writes have come in. */
const warm = (instance, path) =>
  until(async () => {
    await instance.visitor(`GET ${path}`);
    const kept = instance.kept(path);
    const { clock } = instance.cache.changes;
    await site.db.execute(sql`select pg_notify('almanac_changes', '{"table":"none"}')`);
    await until(() => instance.cache.changes.clock > clock);
    return instance.kept(path) === kept && kept;
  });

describe("on one instance", () => {
  test("an answer is kept until a write touches it, and the writer never sees an older one", async () => {
    const one = await openInstance(site);
    const [id, other] = [await addBook(one.context, "Emma"), await addBook(one.context, "Kim")];
    const kept = await warm(one, `/books/${id}`);
    await rename(one.context, other, "Kim II");
    expect(one.kept(`/books/${id}`)).toBe(kept);
    for (let n = 0; n < 30; n++) {
      await rename(one.context, id, `Emma ${n}`);
      expect(await one.title(`/books/${id}`)).toBe(`Emma ${n}`);
      expect(await one.titles("/books?sort=title")).toEqual([`Emma ${n}`, "Kim II"]);
    }
  });

  test("a write is known before Postgres announces it", async () => {
    const relay = await openRelay(site.url);
    const one = await openInstance(site, { directUrl: relay.url });
    const id = await addBook(one.context, "Emma");
    await warm(one, `/books/${id}`);
    relay.silence();
    await rename(one.context, id, "Persuasion");
    expect(one.kept(`/books/${id}`)).toBeUndefined();
    expect(await one.title(`/books/${id}`)).toBe("Persuasion");
  });

  test("it holds to the millisecond before a boundary, and Cache-Control never passes that", async () => {
    const one = await openInstance(site);
    const id = await addBook(one.context, "Usual");
    const values = { title: "Sale", publishReady: true, ...during(1, 2) };
    await writer(one.context, books).createRow({ id, version: "Sale", values });
    const read = async (now) => {
      one.clock.now = now;
      const { data, headers } = await one.visitor(`GET /books/${id}`);
      return [data.title, /s-maxage=(\d+)/.exec(headers.get("cache-control"))[1]];
    };
    expect(await read(day(0))).toEqual(["Usual", "60"]);
    expect(await read(day(1, -10_900))).toEqual(["Usual", "10"]);
    expect(await read(day(1, -1))).toEqual(["Usual", "0"]);
    expect(await read(day(1))).toEqual(["Sale", "60"]);
    expect(await read(day(2, -1))).toEqual(["Sale", "0"]);
    expect(await read(day(2))).toEqual(["Usual", "60"]);
    expect(await read(day(1))).toEqual(["Sale", "60"]);
  });

  test("related records, events and messages are dependencies", async () => {
    const one = await openInstance(site);
    const event = await createEvent(one.context, { name: "Launch", ...during(-1, 1) });
    const people = writer(one.context, authors);
    const author = await people.create({ values: { name: "Austen", publishReady: true, eventId: event.id } });
    const path = `/books/${await addBook(one.context, "Emma", { authors: [author.id] })}?include=authors`;
    const names = async () => (await one.visitor(`GET ${path}`)).data.authors.map(({ name }) => name);
    await warm(one, path);
    await people.update({ id: author.id, values: { name: "Jane Austen" } });
    expect(await names()).toEqual(["Jane Austen"]);
    one.clock.now = day(1);
    expect(await names()).toEqual([]);
    await updateEvent(one.context, { id: event.id, values: during(-1, 3) });
    expect(await names()).toEqual(["Jane Austen"]);

    await warm(one, "/messages/de-CH");
    await saveMessage(one.context, { locale: "de-DE", key: "cart", value: "Korb" });
    expect((await one.visitor("GET /messages/de-CH")).data.cart).toBe("Korb");
  });

  test("an ETag gives 304 until the answer changes", async () => {
    const one = await openInstance(site);
    const id = await addBook(one.context, "Emma");
    const etag = (await one.visitor("GET /books")).headers.get("etag");
    const again = () => one.visitor("GET /books", undefined, { "if-none-match": `"other", ${etag}` });
    expect(await again()).toMatchObject({ status: 304, body: undefined });
    await rename(one.context, id, "Persuasion");
    expect((await again()).status).toBe(200);
  });

  test("what a token reads is kept for nobody", async () => {
    const one = await openInstance(site);
    const id = await addBook(one.context, "Emma", { review: "Secret" });
    await addBook(one.context, "Coming", during(1));
    await writer(one.context, books).saveDraft({ id, values: { title: "Drafted" } });
    const staff = one.withToken(await createApiToken(one.context, { name: "Staff", role: "admin" }));
    for (const path of ["/books", `/books?at=${day(2).toISOString()}`, "/books?includeDrafts=true&total=true"]) {
      expect((await staff(`GET ${path}`)).headers.get("cache-control")).toBe("no-store");
      expect(one.kept(path)).toBeUndefined();
      if (path.includes("?")) expect((await one.visitor(`GET ${path}`)).status).toBe(401);
    }
    expect((await one.visitor("GET /books?total=true")).body).toMatchObject({
      data: [{ title: "Emma" }],
      meta: { total: 1 },
    });
  });

  test("misses that come together are computed once, but none is answered from before a write", async () => {
    const { cache, context } = await openInstance(site);
    const gates = [];
    const get = () =>
      cache.get(context, {
        key: "slow",
        compute: ({ reads }) => (reads.add("things"), new Promise((resolve) => gates.push(resolve))),
      });
    const before = [get(), get(), get()];
    cache.changes.note({ table: "things" });
    const after = [get(), get()];
    expect(gates).toHaveLength(1);
    gates[0]("old");
    await until(() => gates.length > 1);
    gates[1]("new");
    const values = (await Promise.all([...before, ...after])).map(({ value }) => value);
    expect(values).toEqual(["old", "old", "old", "new", "new"]);
    expect(gates).toHaveLength(2);
  });

  test("memory is bounded, and with responses off only counts are kept", async () => {
    const [small, off] = [
      await openInstance(site, { maxBytes: 100_000 }),
      await openInstance(site, { keepsResponses: false }),
    ];
    await addBook(small.context, "Emma", { synopsis: "long ".repeat(800) });
    for (let n = 0; n < 100; n++) await small.visitor(`GET /books?n=${n}`);
    expect(small.cache.bytes).toBeGreaterThan(50_000);
    expect(small.cache.bytes).toBeLessThanOrEqual(100_000);
    expect(await off.titles()).toEqual(["Emma"]);
    expect(off.kept("/books")).toBeUndefined();
  });

  test("after any writes and steps of the clock, it answers as an engine without a cache does", async () => {
    const one = await openInstance(site);
    const plain = clientOf(createApi({ ...site, now: () => one.clock.now }), () => undefined);
    const { id: author } = await writer(one.context, authors).create({ values: { name: "A", publishReady: true } });
    const ids = [await addBook(one.context, "A", { authors: [author] }), await addBook(one.context, "B")];
    const rows = writer(one.context, books);
    for (const id of ids) await rows.createRow({ id, version: "Sale", values: { title: "Sale" } });
    const paths = [
      "/books?locale=de-CH&sort=title&include=authors&total=true",
      "/books?q=a&total=true",
      `/books?filter[authors]=${author}&total=true`,
      ...ids.map((id) => `/books/${id}?locale=de-DE&include=authors`),
    ];
    const [id, days, ready] = [fc.constantFrom(...ids), fc.integer({ min: -3, max: 3 }), fc.boolean()];
    const version = fc.constantFrom("Default", "Sale");
    const step = fc.oneof(
      days.map((n) => async () => (one.clock.now = day(n))),
      fc.tuple(id, version, days, ready).map(
        ([id, version, n, publishReady]) =>
          () =>
            rows.update({ id, version, values: { publishReady, ...during(n, n + 2) } }),
      ),
      fc.tuple(id, version).map(([id, version]) => async () => {
        await rows.localize({ id, version, locale: "de-DE", values: { publishReady: true } }).catch(({ code }) => {
          expect(code).toBe("conflict");
        });
      }),
      days.map((n) => () => writer(one.context, authors).update({ id: author, values: during(n, n + 3) })),
    );
    for (const act of fc.sample(step, { seed: 8, numRuns: 80 })) {
      await act();
      for (const path of paths)
        expect((await one.visitor(`GET ${path}`)).body).toEqual((await plain(`GET ${path}`)).body);
    }
  });
});

describe("on two instances", () => {
  test("one follows the other's writes, and plain SQL", async () => {
    const [one, two] = [await openInstance(site), await openInstance(site)];
    const id = await addBook(one.context, "Emma");
    const seen = () => expect.poll(() => two.titles(), { timeout: 30_000 });
    await warm(two, "/books");
    await rename(one.context, id, "Persuasion");
    await seen().toEqual(["Persuasion"]);
    await site.db.execute(sql`update books set title = 'By hand'`);
    await seen().toEqual(["By hand"]);
    await site.db.execute(sql`truncate books`);
    await seen().toEqual([]);
  });

  test("one whose listener goes silent stops trusting its cache, and keeps nothing from before when it is back", async () => {
    const relay = await openRelay(site.url);
    const two = await openInstance(site, { directUrl: relay.url });
    const id = await addBook(site, "Emma");
    await warm(two, "/books");
    relay.silence();
    await rename(site, id, "Persuasion");
    await until(() => !two.cache.isTrusted);
    expect(await two.titles()).toEqual(["Persuasion"]);
    relay.restore();
    await until(() => two.cache.isTrusted);
    expect(await two.titles()).toEqual(["Persuasion"]);
    expect(await warm(two, "/books")).toBeDefined();
  });
});
