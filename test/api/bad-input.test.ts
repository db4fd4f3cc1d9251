import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { openApi, problem } from "../support/api";

const { admin, create } = await openApi();
let book;
beforeEach(async () => {
  book = `/books/${await create("/books", { title: "Emma", publishReady: true })}`;
});

test("an error is an RFC 9457 document", async () => {
  const { headers, body } = await admin("POST /books", {});
  expect(headers.get("content-type")).toBe("application/problem+json");
  expect(body).toEqual({
    type: "about:blank",
    title: "Unprocessable Entity",
    status: 422,
    detail: "title: This is required.",
    errors: [{ field: "title", detail: "This is required." }],
  });
});

test.each([
  ["locale=sv-SE", "locale"],
  ["page=0", "page"],
  ["page=two", "page"],
  ["page=99999999999999999999", "page"],
  ["limit=0", "limit"],
  ["limit=101", "limit"],
  ["sort=colour", "sort"],
  ["sort=title,", "sort"],
  ["sort=authors", "sort"],
  ["include=title", "include"],
  ["total=perhaps", "total"],
  ["q=%00", "q"],
  ["at=tomorrow", "at"],
  ["at=2031-05-11T12:00:00", "at"],
  ["at=2031-02-30T12:00:00Z", "at"],
  ["at=0000-01-01T00:00:00Z", "at"],
  ["filter=x", "filter"],
  ["filter[publishReady]=false", "filter[publishReady]"],
  ["filter[isbn][gt]=1", "filter[isbn][gt]"],
  ["filter[isbn]=1&filter[isbn]=2", "filter[isbn]"],
  ["filter[isbn]=%00", "filter[isbn]"],
  ["filter[price]=cheap", "filter[price]"],
  ["filter[releaseDate]=1815", "filter[releaseDate]"],
  ["filter[authors]=9999999999", "filter[authors]"],
  ["filter[id]=", "filter[id]"],
])("GET /books?%s is a 422 that names %s", async (query, field) => {
  expect(await admin(`GET /books?${query}`)).toMatchObject(problem(422, field));
});

test.each([
  ["title", null],
  ["title", "  "],
  ["title", 7],
  ["title", "a\0b"],
  ["title", "\ud83d"],
  ["price", -1],
  ["price", "1.005"],
  ["price", 1e8],
  ["price", "NaN"],
  ["currency", "Taler"],
  ["releaseDate", "2031-02-29"],
  ["releaseDate", "0000-01-01"],
  ["cover", "cover.png"],
  ["authors", 1],
  ["authors", null],
  ["authors", ["Austen"]],
  ["authors", [987_654]],
  ["authors", [2 ** 31]],
  ["publishReady", "yes"],
  ["withheld", null],
  ["scheduledStartAt", "2031-05-11"],
  ["scheduledStartAt", 1_900_000_000_000],
  ["scheduledEndAt", "9999-12-31T23:59:59-12:00"],
  ["eventId", 987_654],
  ["eventId", 0],
  ["eventId", -1],
  ["colour", "red"],
  ["__proto__", { title: "x" }],
  ["constructor", 1],
])("%s: %j is a 422 that names the field, on every write", async (field, value) => {
  const body = { title: "Fine", [field]: value };
  expect(await admin("POST /books", body)).toMatchObject(problem(422, field));
  expect(await admin(`POST ${book}/versions`, { ...body, version: "B" })).toMatchObject(problem(422, field));
  expect(await admin(`PATCH ${book}/versions/Default`, body)).toMatchObject(problem(422, field));
});

test.each([
  ["POST BOOK/versions", { version: "" }, "version"],
  ["POST BOOK/versions", { version: 7 }, "version"],
  ["POST BOOK/versions", { version: "B", locale: ["de-DE"] }, "locale"],
  ["PATCH BOOK/versions/Default", { revision: "1" }, "revision"],
  ["POST /books?locale=de-DE", { title: "Faust" }, "locale"],
  ["POST /events", {}, "name"],
  ["POST /events", { name: "Fair", colour: "red" }, "colour"],
  [
    "POST /events",
    { name: "Fair", scheduledStartAt: "2031-01-01T01:00:00+01:00", scheduledEndAt: "2031-01-01T00:00:00Z" },
    "scheduledEndAt",
  ],
])("%s with %j is a 422 that names %s", async (line, body, field) => {
  expect(await admin(line.replace("BOOK", book), body)).toMatchObject(problem(422, field));
});

test.each([
  ["empty", ""],
  ["cut off", '{"title": "Em'],
  ["a list", "[]"],
  ["null", "null"],
  ["not UTF-8", Buffer.from('{"title": "Märchen"}', "latin1")],
])("a body that is %s is a 422", async (_what, body) => {
  expect(await admin("POST /books", body)).toMatchObject(problem(422, "body"));
});

test("a body over the limit is a 413, and text over its field's limit a 422", async () => {
  expect(await admin("POST /books", { title: "x".repeat(1024 * 1024) })).toMatchObject(problem(413));
  expect(await admin("POST /books", { title: "x".repeat(801) })).toMatchObject(problem(422, "title"));
});

test.each(["locale", "version", "title", "authors"])("a %s nested 100,000 deep is a 422", async (field) => {
  const body = `{"version": "B", "${field}": ${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
  expect(await admin(`POST ${book}/versions`, body)).toMatchObject(problem(422, field));
});

test.each([
  "GET /",
  "GET /shelves",
  "GET /constructor",
  "GET /books/abc",
  "GET /books/1.5",
  "GET /books/99999999999",
  "GET /books/%00/versions",
  "GET BOOK/versions/%00",
  "GET BOOK/versions/Default/more",
  "DELETE /books/987654",
  "DELETE BOOK/versions/None",
  "GET /events/abc",
  "DELETE /events/987654",
])("%s is a 404", async (line) => {
  expect(await admin(line.replace("BOOK", book))).toMatchObject(problem(404));
});

test("a path that cannot be decoded is a 422", async () => {
  expect(await admin(`GET ${book}/versions/50%`)).toMatchObject(problem(422, "path"));
});

test("a method that a path does not take is a 405 that lists those it does", async () => {
  const answer = await admin("PUT /books", {});
  expect(answer).toMatchObject(problem(405));
  expect(answer.headers.get("allow")).toBe("GET, POST");
});

test("no JSON value in any field of a write is a server error", async () => {
  const fields = Object.keys((await admin(`GET ${book}/versions/Default`)).data);
  const writes = [
    ["POST /books", { title: "Fine" }],
    [`POST ${book}/versions`, { version: "B" }],
    [`PATCH ${book}/versions/Default`, {}],
    ["POST /events", { name: "Fair" }],
  ];
  const value = fc.jsonValue({ maxDepth: 2, stringUnit: "binary" });
  const property = fc.asyncProperty(
    fc.constantFrom(...writes),
    fc.constantFrom(...fields),
    value,
    async ([line, body], field, sent) => {
      expect((await admin(line, { ...body, [field]: sent })).status).toBeLessThan(500);
    },
  );
  await fc.assert(property, { seed: 2031, numRuns: 300 });
});
