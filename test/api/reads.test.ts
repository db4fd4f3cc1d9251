import { beforeEach, describe, expect, test } from "vitest";
import { createApi } from "../../lib/http/rest/api";
import { readiness } from "../../lib/http/rest/health";
import { connect } from "../../lib/store/database/connect";
import { freePort } from "../../lib/store/database/free-port";
import { clientOf, openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { site, admin, visitor, create } = await openApi();
const titles = async (query, client = visitor) => (await client(`GET /books?${query}`)).data.map(({ title }) => title);
const ready = { publishReady: true };
let author, emma, draft;

beforeEach(async () => {
  author = await create("/authors", { name: "Jane Austen", ...ready });
  const details = { isbn: "111", releaseDate: "1815-12-23", price: 12, authors: [author] };
  emma = await create("/books", { title: "Emma", ...details, ...ready });
  await create("/books", { title: "Dracula", isbn: "222", releaseDate: "1897-05-26", ...ready });
  await create("/books", { title: "beowulf", ...ready });
  draft = await create("/books", { title: "Draft" });
  await create(`/books/${emma}/versions`, { locale: "de-DE", title: "Emma (deutsch)", ...ready });
  await create(`/books/${emma}/versions`, { version: "Sale", title: "Emma on sale", ...during(1, 2), ...ready });
});

describe("one record", () => {
  test("has its id, content, version and locale, and nothing of its schedule", async () => {
    expect((await visitor(`GET /books/${emma}?locale=de-CH`)).body).toEqual({
      data: {
        id: emma,
        version: "Default",
        locale: "de-DE",
        title: "Emma (deutsch)",
        authors: [author],
        review: null,
        synopsis: null,
        price: "12.00",
        regularPrice: null,
        currency: null,
        isbn: "111",
        releaseDate: "1815-12-23",
        cover: null,
        coverImage: null,
      },
    });
  });

  test("include swaps ids for items, which are as bare", async () => {
    const expected = [
      { id: author, name: "Jane Austen", biography: null, portrait: null, version: "Default", locale: "en-US" },
    ];
    expect((await visitor(`GET /books/${emma}?include=authors`)).data.authors).toEqual(expected);
    expect((await visitor("GET /books?include=authors")).data[0].authors).toEqual(expected);
    expect((await visitor("GET /authors")).data).toEqual(expected);
  });

  test("that is not live is a 404 like one that never was, token or not", async () => {
    const [hidden, absent] = [await admin(`GET /books/${draft}`), await visitor("GET /books/987654")];
    expect(hidden).toMatchObject(problem(404));
    expect(hidden.body.detail.replace(String(draft), "987654")).toBe(absent.body.detail);
  });
});

describe("a list", () => {
  test("has its page, and a total only when asked", async () => {
    expect((await visitor("GET /books")).body.meta).toEqual({ page: 1, limit: 24, hasNext: false });
    expect((await visitor("GET /books?limit=2&total=true")).body.meta).toEqual({
      page: 1,
      limit: 2,
      hasNext: true,
      total: 3,
    });
    expect((await visitor("GET /books?q=emma&total=true")).body.meta.total).toBe(1);
  });

  test.each([
    ["sort=title", ["beowulf", "Dracula", "Emma"]],
    ["sort=-releaseDate", ["Dracula", "Emma", "beowulf"]],
    ["sort=title&limit=2&page=2", ["Emma"]],
    ["page=9", []],
    ["q=RACU", ["Dracula"]],
    ["q=sale", []],
    ["q=deutsch&locale=de-CH", ["Emma (deutsch)"]],
    ["filter[isbn]=222", ["Dracula"]],
    ["filter%5Bisbn%5D=111&filter[price]=12", ["Emma"]],
    ["filter[isbn]=", ["beowulf"]],
    ["filter[releaseDate]=1897-05-26", ["Dracula"]],
    ["locale=&sort=&q=&limit=100&utm_source=x", ["Emma", "Dracula", "beowulf"]],
    ["ignoreSchedule=true&allVersions=true&version=Sale", ["Emma", "Dracula", "beowulf"]],
  ])("with %s has %j", async (query, expected) => {
    expect(await titles(query)).toEqual(expected);
  });

  test("can be filtered by a related record or an id", async () => {
    expect([await titles(`filter[authors]=${author}`), await titles(`filter[id]=${emma}`)]).toEqual([
      ["Emma"],
      ["Emma"],
    ]);
  });

  test("is checked anew by every cache when no server says how long it holds", async () => {
    expect((await visitor("GET /books")).headers.get("cache-control")).toBe(
      "public, max-age=0, s-maxage=0, must-revalidate",
    );
  });
});

describe("another instant", () => {
  test("needs a token", async () => {
    for (const path of ["/books", `/books/${emma}`]) {
      const answer = await visitor(`GET ${path}?at=${day(1).toISOString()}`);
      expect(answer).toMatchObject(problem(401));
      expect(answer.headers.get("www-authenticate")).toBe("Bearer");
    }
  });

  test("needs one however the parameter is repeated", async () => {
    expect(await visitor(`GET /books?at=&at=${day(1).toISOString()}`)).toMatchObject(problem(401));
    expect(await visitor(`GET /books?at=${day(1).toISOString()}&at=`)).toMatchObject(problem(401));
  });

  test.each([
    ["2031-05-11T11:59:59.999Z", "Emma"],
    ["2031-05-11T12:00:00Z", "Emma on sale"],
    ["2031-05-11T14:00:00%2B02:00", "Emma on sale"],
    ["2031-05-11T14:00+02:00", "Emma on sale"],
    ["1999-01-01T00:00:00-05:00", "Emma"],
  ])("at=%s reads %s", async (at, title) => {
    expect(await titles(`at=${at}&q=emma`, admin)).toEqual([title]);
    expect((await admin(`GET /books/${emma}?at=${at}`)).data.title).toBe(title);
  });

  test("one request reads at one instant, however the clock runs", async () => {
    let readings = 0;
    const racing = clientOf(createApi({ ...site, now: () => day(1, readings++ - 1) }), () => undefined);
    expect((await racing("GET /books?q=sale&total=true")).body).toMatchObject({ data: [], meta: { total: 0 } });
  });
});

test("health is 200 with a database, and it and the API are 503 without", async () => {
  expect((await readiness(site, false)).status).toBe(200);
  const { db, close } = connect(`postgres://nobody@127.0.0.1:${await freePort()}/none`);
  expect((await readiness({ ...site, db }, false)).status).toBe(503);
  expect(await clientOf(createApi({ ...site, db }), () => undefined)("GET /books")).toMatchObject(problem(503));
  await close();
});
