import { expect, test } from "vitest";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { admin, visitor, create } = await openApi();
const addBook = (values = {}) => create("/books", { title: "Walden", publishReady: true, ...values });

test("a draft is saved, read, listed and published", async () => {
  const id = await addBook();
  const path = `/books/${id}/versions/Default/draft`;
  expect(await admin(`GET ${path}`)).toMatchObject(problem(404));
  expect((await admin(`PATCH ${path}`, { title: "Walden Pond", revision: 1 })).data).toMatchObject({
    revision: 1,
    values: { title: "Walden Pond" },
    conflicts: [],
  });
  expect(await admin(`PATCH ${path}?revision=5`, { title: "Late" })).toMatchObject(problem(409, "revision"));
  expect((await admin("GET /drafts")).data).toMatchObject([{ row: { resource: "books", id } }]);
  expect((await visitor(`GET /books/${id}`)).data.title).toBe("Walden");
  expect((await admin(`GET /books/${id}?includeDrafts=true`)).data.title).toBe("Walden Pond");

  expect((await admin(`POST ${path}/publish`)).data).toMatchObject({ title: "Walden Pond", status: "live" });
  expect((await visitor(`GET /books/${id}`)).data.title).toBe("Walden Pond");
});

test("a selection with a conflict is a 409 that changes nothing, and can be discarded", async () => {
  const ids = [await addBook(), await addBook()];
  for (const id of ids) await admin(`PATCH /books/${id}/versions/Default/draft`, { title: "Drafted" });
  await admin(`PATCH /books/${ids[0]}/versions/Default`, { title: "Changed" });
  const drafts = (await admin("GET /drafts")).data;
  expect(drafts.flatMap(({ conflicts }) => conflicts)).toEqual([{ field: "title", base: "Walden", row: "Changed" }]);
  expect(await admin("POST /drafts/publish", { drafts })).toMatchObject(problem(409, "title"));
  expect((await visitor("GET /books?q=drafted")).data).toEqual([]);
  expect((await admin("POST /drafts/discard", { drafts })).status).toBe(204);
  expect((await admin("GET /drafts")).data).toEqual([]);
});

test("revisions are listed and restored, and a record is duplicated", async () => {
  const path = `/books/${await addBook()}/versions/Default`;
  await admin(`PATCH ${path}`, { title: "Pond" });
  expect((await admin(`GET ${path}/revisions`)).data[0]).toMatchObject({
    revision: 2,
    actorName: "Tests",
    changed: ["title"],
    values: { title: "Pond" },
  });
  expect((await admin(`POST ${path}/restore`, { to: 1 })).data).toMatchObject({ title: "Walden", revision: 3 });
  expect(await admin(`POST ${path}/duplicate`)).toMatchObject({
    status: 201,
    data: [{ title: "Walden", status: "not-ready" }],
  });
});

test("what is deleted is restored or purged", async () => {
  const id = await addBook();
  await admin(`DELETE /books/${id}`);
  const [{ deletedAt }] = (await admin("GET /trash")).data;
  expect((await admin(`POST /trash/books/${id}/restore?deletedAt=${deletedAt}`)).data).toMatchObject([
    { status: "live" },
  ]);
  await admin(`DELETE /books/${id}`);
  expect((await admin(`DELETE /trash/books/${id}?deletedAt=${deletedAt}`)).status).toBe(204);
  expect((await admin("GET /trash")).data).toEqual([]);
});

test("a campaign is filled, checked, readied, duplicated and ended", async () => {
  const id = await addBook();
  const path = `/events/${await create("/events", { name: "Sale", ...during(-1, 3) })}`;
  expect((await admin(`POST ${path}/records/books`, { ids: [id] })).data).toEqual({ records: 1, rows: 1 });
  expect((await admin(`GET ${path}/preflight`)).data).toMatchObject([{ kind: "not-ready", id }]);
  expect((await admin(`POST ${path}/ready`)).data).toEqual({ rows: 1 });
  expect((await admin(`GET ${path}/records/books`)).data).toMatchObject([
    { rows: [{ version: "Sale", status: "live" }] },
  ]);
  expect((await admin(`GET /changes?to=${day(9).toISOString()}`)).data).toMatchObject([
    { at: day(3).toISOString(), kind: "switch", replaces: "Sale" },
  ]);
  expect(await admin(`POST ${path}/duplicate`)).toMatchObject({ status: 201, data: { name: "Sale 2032" } });
  await admin(`POST ${path}/end`);
  expect((await visitor(`GET /books/${id}`)).data.version).toBe("Default");
});

test("a visitor reaches no draft, revision, plan or other instant", async () => {
  const id = await addBook();
  const row = `/books/${id}/versions/Default`;
  await admin(`PATCH ${row}/draft`, { title: "Hidden" });
  await admin(`POST /books/${id}/versions`, { version: "Next", title: "Hidden" });
  const parameters = [
    "includeDrafts=true",
    "includeDrafts=&includeDrafts=1",
    "ignoreReady=true",
    `at=${day(1).toISOString()}`,
  ];
  const reads = [
    `${row}/draft`,
    `${row}/revisions`,
    "/drafts",
    "/trash",
    "/changes",
    "/events/1/preflight",
    "/events/1/records/books",
    ...parameters.flatMap((text) => [`/books?${text}`, `/books/${id}?${text}`]),
  ];
  const writes = [
    `${row}/draft/publish`,
    `${row}/restore`,
    `${row}/duplicate`,
    "/drafts/publish",
    "/drafts/discard",
    `/trash/books/${id}/restore`,
    ...["end", "ready", "duplicate", "records/books"].map((verb) => `/events/1/${verb}`),
  ];
  for (const line of [...reads.map((path) => `GET ${path}`), ...writes.map((path) => `POST ${path}`)])
    expect([line, (await visitor(line)).status]).toEqual([line, 401]);
  for (const text of ["draft=true", "version=Next", "revision=1", "allVersions=true", "ignoreSchedule=true"]) {
    expect((await visitor(`GET /books?${text}`)).data).toMatchObject([{ title: "Walden" }]);
  }
});

test("bad input names its field", async () => {
  const id = await addBook();
  const event = await create("/events", { name: "Sale" });
  for (const [line, body, field] of [
    ["POST /drafts/publish", { drafts: "all" }, "drafts"],
    ["POST /drafts/publish", { drafts: [{ id: 1 }], includeRelated: "yes" }, "includeRelated"],
    ["POST /drafts/discard", { drafts: [{ id: 1e20 }] }, "drafts"],
    [`POST /books/${id}/versions/Default/restore`, { to: "first" }, "to"],
    [`POST /events/${event}/records/books`, { ids: ["1"] }, "ids"],
    [`POST /events/${event}/duplicate`, { name: "" }, "name"],
    [`POST /trash/books/${id}/restore`, undefined, "deletedAt"],
    ["GET /changes", undefined, "to"],
  ]) {
    const { status, body: answer } = await admin(line, body);
    expect([line, status, answer.errors[0].field]).toEqual([line, 422, field]);
  }
});
