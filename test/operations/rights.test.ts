import { describe, expect, test } from "vitest";
import { createEvent, listEvents, writer } from "../../lib";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { products, tableWith } from "../support/tables";

const site = await openSite();

const STAFF = ["admin", "editor"];
const TRANSLATING = [...STAFF, "translator"];
const READING = [...TRANSLATING, "viewer"];
const draft = { locale: "de-DE" };
const ready = { locale: "it-IT" };

const ACTIONS = [
  ["see unpublished rows", READING, (write, id) => write.rows(id)],
  ["see events", READING, (_write, _id, context) => listEvents(context)],
  ["localize", TRANSLATING, (write, id) => write.localize({ id, locale: "ko-KR" })],
  [
    "edit a translation that is not ready",
    TRANSLATING,
    (write, id) => write.update({ id, ...draft, values: { name: "X" } }),
  ],
  [
    "send back unchanged publishing fields",
    TRANSLATING,
    (write, id) => write.update({ id, ...draft, values: { name: "X", publishReady: false, ...during(null) } }),
  ],
  [
    "copy a version in one translation",
    TRANSLATING,
    (write, id) => write.createVersion({ id, name: "B", locales: ["de-DE"] }),
  ],
  ["create a record", STAFF, (write) => write.create({ values: { name: "X" } })],
  ["edit the global row", STAFF, (write, id) => write.update({ id, values: { name: "X" } })],
  ["edit a translation that is ready", STAFF, (write, id) => write.update({ id, ...ready, values: { name: "X" } })],
  ["mark a row ready", STAFF, (write, id) => write.update({ id, ...draft, values: { publishReady: true } })],
  [
    "add a row that is ready",
    STAFF,
    (write, id) => write.createRow({ id, locale: "ko-KR", values: { publishReady: true } }),
  ],
  ["schedule a row", STAFF, (write, id) => write.update({ id, ...draft, values: during(1) })],
  ["withhold a row", STAFF, (write, id) => write.update({ id, ...draft, values: { withheld: true } })],
  ["publish all locales", STAFF, (write, id) => write.update({ id, ...draft, values: {}, publishAllLocales: true })],
  ["copy a version in all locales", STAFF, (write, id) => write.createVersion({ id, name: "B" })],
  ["rename a version", STAFF, (write, id) => write.renameVersion({ id, version: "Default", name: "B" })],
  ["delete a row", STAFF, (write, id) => write.deleteRow({ id, ...draft })],
  ["delete a record", STAFF, (write, id) => write.deleteRecord({ id })],
  ["create an event", STAFF, (_write, _id, context) => createEvent(context, { name: "Fair" })],
];

describe("by role", () => {
  test.each(ACTIONS)("the right to %s belongs to %j", async (_action, expected, act) => {
    const allowed = [];
    for (const role of [...READING, "constructor"]) {
      const id = await addRecord(site, products, { name: "Chair" }, { ...draft, publishReady: false }, ready);
      const before = await writer(site, products).rows(id);
      const context = site.as(role);
      try {
        await act(writer(context, products), id, context);
        allowed.push(role);
      } catch (error) {
        expect(error).toMatchObject({ code: "forbidden", message: expect.stringContaining(role) });
        expect(await writer(site, products).rows(id)).toEqual(before);
      }
    }
    expect(allowed).toEqual(expected);
  });
});

test("on a table without readiness every edit publishes, so a translator may make none", async () => {
  const table = tableWith("locale");
  const id = await addRecord(site, table, { name: "Chair" });
  const attempt = writer(site.as("translator"), table).localize({ id, locale: "de-DE" });
  await expect(attempt).rejects.toMatchObject({ code: "forbidden" });
});

test("someone without rights cannot tell which records exist", async () => {
  const attempt = writer(site.as("stranger"), products).update({ id: 999_999, values: {} });
  await expect(attempt).rejects.toMatchObject({ code: "forbidden" });
});
