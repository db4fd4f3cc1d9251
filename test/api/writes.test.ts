import { beforeEach, describe, expect, test } from "vitest";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { site, admin, visitor, withToken, create } = await openApi();
const ready = { publishReady: true };
let book;
const liveTitle = async (locale = "") => (await visitor(`GET ${book}?locale=${locale}`)).data?.title;

beforeEach(async () => {
  book = `/books/${await create("/books", { title: "Emma", isbn: "111", ...ready })}`;
});

describe("POST", () => {
  test.each([
    ["books", { title: "Persuasion" }],
    ["authors", { name: "Jane Austen" }],
  ])("/%s creates a record that is not ready", async (resource, body) => {
    expect(await admin(`POST /${resource}`, body)).toMatchObject({
      status: 201,
      data: { ...body, version: "Default", locale: "en-US", revision: 1, publishReady: false, status: "not-ready" },
    });
  });

  test("takes a window in the past, with any offset", async () => {
    const window = { scheduledStartAt: "2001-01-01T09:00:00+09:00", scheduledEndAt: "2002-01-01T00:00:00Z" };
    const { data } = await admin("POST /books", { title: "Old", ...window, ...ready });
    expect(data).toMatchObject({ scheduledStartAt: "2001-01-01T00:00:00.000Z", status: "expired" });
  });

  test("a version copies the content that is left out but not the publishing, and may be in one locale only", async () => {
    expect(await admin(`POST ${book}/versions`, { version: "Sale", locale: "ja-JP", price: "4.5" })).toMatchObject({
      status: 201,
      data: { version: "Sale", locale: "ja-JP", title: "Emma", isbn: "111", price: "4.50", publishReady: false },
    });
    expect(await admin(`GET ${book}/versions/Sale`)).toMatchObject(problem(404));
  });

  test("a row that exists is a 409", async () => {
    expect(await admin(`POST ${book}/versions`, { version: "Default", locale: "en-US" })).toMatchObject(problem(409));
  });
});

test("GET versions has every row with its status", async () => {
  await create(`${book}/versions`, { version: "Now", ...during(-1, 1), ...ready });
  await create(`${book}/versions`, { version: "Soon", ...during(1, 2), ...ready });
  await create(`${book}/versions`, { version: "Over", ...during(-2, -1), ...ready });
  await create(`${book}/versions`, { locale: "de-DE" });
  await create(`${book}/versions`, { locale: "ar-SA", withheld: true, ...ready });
  const { data } = await admin(`GET ${book}/versions`);
  expect(data.map((row) => `${row.version} ${row.locale} ${row.status}`)).toEqual([
    "Default en-US superseded",
    "Default de-DE not-ready",
    "Default ar-SA withheld",
    "Now en-US live",
    "Soon en-US scheduled",
    "Over en-US expired",
  ]);
});

describe("PATCH", () => {
  test("changes the fields that are sent, in the locale addressed", async () => {
    await create(`${book}/versions`, { locale: "de-DE", synopsis: "Kurz", ...ready });
    expect(await admin(`PATCH ${book}/versions/Default?locale=de-DE`, { title: "Emma DE" })).toMatchObject({
      status: 200,
      data: { title: "Emma DE", synopsis: "Kurz", revision: 2 },
    });
    expect([await liveTitle("de-CH"), await liveTitle()]).toEqual(["Emma DE", "Emma"]);
  });

  test("takes back a row as it was read, once", async () => {
    const row = `${book}/versions/Default`;
    const { data } = await admin(`GET ${row}`);
    expect(await admin(`PATCH ${row}`, { ...data, title: "First" })).toMatchObject({ status: 200 });
    expect(await admin(`PATCH ${row}`, { ...data, title: "Second" })).toMatchObject(problem(409, "revision"));
    expect(await liveTitle()).toBe("First");
  });

  test("of a synced field from a locale is a 422 that names it", async () => {
    await create(`${book}/versions`, { locale: "de-DE" });
    expect(await admin(`PATCH ${book}/versions/Default?locale=de-DE`, { isbn: "2" })).toMatchObject(
      problem(422, "isbn"),
    );
  });

  test.each(["Black Friday", "50% off / 2", "セール?", "versions"])("reaches a version named %j", async (version) => {
    await create(`${book}/versions`, { version });
    const { data } = await admin(`PATCH ${book}/versions/${encodeURIComponent(version)}`, ready);
    expect(data).toMatchObject({ version, status: "live" });
  });
});

describe("DELETE", () => {
  test("of a row brings back the fallback", async () => {
    await create(`${book}/versions`, { locale: "de-DE", title: "Emma DE", ...ready });
    const row = `${book}/versions/Default?locale=de-DE`;
    expect(await admin(`DELETE ${row}&revision=7`)).toMatchObject(problem(409));
    expect(await admin(`DELETE ${row}`)).toMatchObject({ status: 204, body: undefined });
    expect(await liveTitle("de-DE")).toBe("Emma");
    expect(await admin(`DELETE ${row}`)).toMatchObject(problem(404));
  });

  test("of a record takes all of it", async () => {
    await create(`${book}/versions`, { version: "Sale", locale: "de-DE", ...ready });
    expect((await admin(`DELETE ${book}`)).status).toBe(204);
    expect(await liveTitle("de-DE")).toBeUndefined();
    expect(await admin(`GET ${book}/versions`)).toMatchObject(problem(404));
  });
});

describe("events", () => {
  test("are created, read, moved with their rows and deleted", async () => {
    const created = await admin("POST /events", { name: "Fair", ...during(1, 2) });
    expect(created).toMatchObject({ status: 201, data: { name: "Fair", scheduledStartAt: day(1).toISOString() } });
    const event = `/events/${created.data.id}`;
    expect((await admin(`GET ${event}`)).data).toEqual(created.data);
    expect((await admin("GET /events")).data).toEqual([created.data]);

    await create(`${book}/versions`, { version: "Fair", title: "At the fair", eventId: created.data.id, ...ready });
    expect(await liveTitle()).toBe("Emma");
    await admin(`PATCH ${event}`, { ...created.data, scheduledStartAt: day(0) });
    expect(await liveTitle()).toBe("At the fair");
    expect(await admin(`PATCH ${event}`, { name: "Late", revision: 1 })).toMatchObject(problem(409, "revision"));

    expect(await admin(`DELETE ${event}`)).toMatchObject(problem(409, "rows"));
    expect((await admin(`DELETE ${event}?rows=offline`)).status).toBe(204);
    expect(await liveTitle()).toBe("Emma");
    expect(await admin(`GET ${event}`)).toMatchObject(problem(404));
  });
});

describe("who may call", () => {
  const WRITES = [
    "POST /books",
    "DELETE BOOK",
    "POST BOOK/versions",
    "PATCH BOOK/versions/Default",
    "DELETE BOOK/versions/Default",
    "POST /events",
    "PATCH /events/1",
    "DELETE /events/1",
    "PUT /messages/de-DE/cart",
  ];
  const READS = ["GET BOOK/versions", "GET BOOK/versions/Default", "GET /events", "GET /events/1"];
  const send = (client, line) => client(line.replace("BOOK", book), line.startsWith("P") ? {} : undefined);

  test.each([...WRITES, ...READS])("%s is a 401 without a token", async (line) => {
    expect(await send(visitor, line)).toMatchObject(problem(401));
  });

  test.each(WRITES)("%s is a 403 for a viewer", async (line) => {
    const viewer = withToken(await createApiToken(site.system, { name: "Reports", role: "viewer" }));
    expect(await send(viewer, line)).toMatchObject(problem(403));
  });

  test.each(["alm_unknown", ""])("the token %j is a 401 even where none is needed", async (token) => {
    expect(await withToken(token)("GET /books")).toMatchObject(problem(401));
  });
});
