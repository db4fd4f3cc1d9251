import { describe, expect, test } from "vitest";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { ApiError, cacheControl } from "../../lib/client";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { openApi } from "../support/api";
import { openInstance } from "../support/instance";
import { day, during } from "../support/site";
import { API, clientOver } from "./support";

const { site, api, admin, create } = await openApi();
const cms = clientOver(api);
const add = (resource, values) => create(`/${resource}`, { publishReady: true, ...values });
const titles = (items) => items.map(({ title }) => title);

async function gather(iterator) {
  const all = [];
  for await (const one of iterator) all.push(one);
  return all;
}

describe("reading", () => {
  test("a query becomes filters, an order, a page and a shape", async () => {
    const austen = await add("authors", { name: "Austen" });
    await add("books", { title: "Emma & Co", price: "5", currency: "USD", authors: [austen] });
    await add("books", { title: "Kim", price: "9", currency: "EUR" });
    await add("books", { title: "Free" });
    const found = async (query) => titles((await cms.list("books", { sort: "-title", ...query })).data);
    expect(await found({ filter: { price: { gte: 5, lt: "9" }, isbn: undefined } })).toEqual(["Emma & Co"]);
    expect(await found({ filter: { currency: { in: ["USD", "EUR"] } } })).toEqual(["Kim", "Emma & Co"]);
    expect(await found({ filter: { price: null } })).toEqual(["Free"]);
    expect(await found({ q: "a & c" })).toEqual(["Emma & Co"]);
    expect(await cms.list("books", { sort: ["title"], limit: 2, page: 2, total: true })).toMatchObject({
      data: [{ title: "Kim" }],
      meta: { page: 2, hasNext: false, total: 3 },
    });
    const shape = { include: ["authors"], fields: ["title", "authors.name"], filter: { authors: austen } };
    expect((await cms.first("books", shape)).data).toEqual({
      ...{ id: expect.any(Number), title: "Emma & Co" },
      authors: [{ id: austen, name: "Austen" }],
    });
    expect((await cms.first("menu")).data).toBeUndefined();
  });

  test("an iterator asks only for the pages that are used, and a new record repeats none", async () => {
    for (const title of "BCDEF") await add("books", { title });
    let requests = 0;
    const counting = clientOver((request) => (requests++, api(request)));
    const seen = [];
    for await (const { title } of counting.all("books", { sort: "title", limit: 2 })) {
      if (seen.push(title) === 1) await add("books", { title: "A" });
      if (title === "E") break;
    }
    expect([seen.join(""), requests]).toEqual(["BCDE", 2]);
    expect(titles(await gather(cms.all("books", { sort: "title" }))).join("")).toBe("ABCDEF");
    const numbered = await gather(cms.pages("books", { sort: "title", limit: 2, page: 2 }));
    expect(numbered.map(({ data }) => titles(data).join(""))).toEqual(["CD", "EF"]);
  });

  test("a path leads to its record, a former one to a redirect, and ids to their paths", async () => {
    const help = await add("pages", { title: "Help" });
    const id = await add("pages", { title: "配送", parent: help });
    const hidden = await create("/pages", { title: "Hidden" });
    const path = `/de-DE/pages/help/${encodeURIComponent("配送")}`;
    expect((await cms.lookUp(path)).data).toEqual({ kind: "record", resource: "pages", id, locale: "de-DE", path });
    expect((await cms.bySlug("pages", "配送")).data.id).toBe(id);
    expect((await cms.addresses("pages", [id, hidden], { locale: "de-DE" })).data).toEqual({ [id]: path });
    expect((await cms.addresses("pages", [])).data).toEqual({});
    await admin(`PATCH /pages/${help}/versions/Default`, { slug: "support" });
    const moved = { kind: "redirect", to: "/en-US/pages/support", permanent: true };
    expect((await cms.lookUp("/en-US/pages/help")).data).toEqual(moved);
  });

  test("messages come with their fallbacks, and a token reads another instant", async () => {
    await admin("PUT /messages/de-DE/shop.hello", { value: "Hallo" });
    expect((await cms.messages("de-CH", { scope: "shop" })).data["shop.hello"]).toBe("Hallo");
    const id = await add("books", { title: "Later", ...during(2) });
    const token = await createApiToken(site.system, { name: "Shop", role: "viewer" });
    const ahead = await clientOver(api, { token }).get("books", id, { at: day(2) });
    expect(ahead).toMatchObject({ data: { title: "Later" }, isPrivate: true });
    expect(cacheControl([await cms.list("books"), ahead])).toBe("private, no-store");
  });
});

describe("failures", () => {
  const failure = (promise) => promise.then(expect.unreachable, (error) => error);

  test("a problem document is a typed error that names the parameter", async () => {
    const error = await failure(cms.list("books", { limit: 1000 }));
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({ code: "invalid", status: 422, url: `${API}/books?limit=1000` });
    expect(error.errors).toEqual([{ field: "limit", detail: expect.any(String) }]);
    expect(await failure(cms.list("books", { at: day(1) }))).toMatchObject({ code: "unauthenticated" });
    expect(await failure(cms.addresses("pages", [1], { ignoreReady: true }))).toMatchObject({ status: 401 });
  });

  test.each(["..", ".", "", "a/../..", "?x=1"])("the slug %j from an address finds nothing else", async (slug) => {
    await add("pages", { title: "Help" });
    expect(await failure(cms.bySlug("pages", slug))).toMatchObject({ code: "not-found" });
  });

  test.each([200, 404, 502])(
    "a %i that is not the API's is never taken for an answer or a missing record",
    async (status) => {
      const error = await failure(clientOver(async () => new Response("<html>", { status })).get("books", 1));
      expect(error).toMatchObject({ code: "failed", status, message: expect.stringContaining(`${API}/books/1`) });
    },
  );
});

describe("how long an answer may be kept", () => {
  const HOUR = 3_600_000;

  /** A sale begins on day 1. The client's clock is `skew` ahead of the server's. */
  async function beforeSale(ms, { skew = 0, age = undefined, delay = 0 } = {}) {
    const server = await openInstance(site);
    const rows = writer(server.context, books);
    const { id } = await rows.create({ values: { title: "Usual", publishReady: true } });
    await rows.createRow({ id, version: "Sale", values: { title: "Sale", publishReady: true, ...during(1) } });
    server.clock.now = day(1, -ms);
    const clock = { now: day(1, -ms).getTime() + skew };
    async function fetch(request) {
      const response = await createApi(server.context)(request);
      if (age !== undefined) response.headers.set("age", age);
      clock.now += delay;
      return response;
    }
    return { id, clock, cms: clientOver(fetch, { now: () => clock.now }) };
  }

  test.each([0, HOUR, -HOUR])(
    "it ends at the boundary to the millisecond, on a clock that is %i ms off",
    async (skew) => {
      const { id, cms } = await beforeSale(10_250, { skew, delay: 700 });
      expect(await cms.get("books", id)).toMatchObject({ keepUntil: day(1, skew), isPrivate: false });
    },
  );

  test.each([
    ["0", 9250],
    ["4", 5250],
    ["60", 0],
    ["soon", 0],
  ])("with an Age of %s from a cache on the way, %i ms are left", async (age, left) => {
    const { id, cms } = await beforeSale(10_250, { age });
    expect((await cms.get("books", id)).keepUntil).toEqual(day(1, left - 10_250));
  });

  test("a boundary that is far off is not given away", async () => {
    const { id, cms } = await beforeSale(HOUR);
    expect((await cms.get("books", id)).keepUntil).toEqual(day(1, 60_000 - HOUR));
  });

  test("a page holds until the first of its answers ends, and not at all if one is missing", async () => {
    const { id, cms, clock } = await beforeSale(10_250);
    const seconds = (page) => Number(/s-maxage=(\d+)/.exec(page.headers()["cache-control"])[1]);
    const page = cms.forPage("/en-US");
    await page.list("authors");
    expect(page.headers()).toEqual({ "cache-control": "public, max-age=0, s-maxage=60, must-revalidate" });
    const reading = page.get("books", id);
    expect(seconds(page)).toBe(0);
    await reading;
    expect(seconds(page)).toBe(10);
    clock.now += 3000;
    expect(seconds(page)).toBe(7);
    await page.get("books", id + 1).catch(() => "It may be live in a moment.");
    expect(seconds(page)).toBe(0);
  });
});
