import { expect, test } from "vitest";
import { getTableName } from "drizzle-orm";
import { addToEvent, createEvent, duplicateEvent, endEventNow, makeEventReady, updateEvent, writer } from "../../lib";
import { eventView } from "../../lib/admin/event-view";
import { updateManyRows } from "../../lib/content/writes/update-many-rows";
import { editMarkets } from "../../lib/features/campaigns/edit-markets";
import { countEventRows, listEventEntries } from "../../lib/features/events/event-rows";
import { nextYear } from "../../lib/features/events/next-year";
import { requireResource, resourceOfTable } from "../../lib/model/config/find-resource";
import { overlap } from "../support/concurrency";
import { openProducts } from "../support/products";
import { addRecord, invalid, names } from "../support/records";
import { day, during, NOW } from "../support/site";
import { combinations, makers, products, tableWith } from "../support/tables";

const { site, write, resource, add, rowOf } = await openProducts();
const sale = (window = during(5, 8)) => createEvent(site, { name: "Sale", ...window });
const rowsIn = async (id, version) => (await write.rows(id)).filter((row) => row.version === version);

test("adding records gives each a version in all its locales, from each market's usual row", async () => {
  const id = await add(
    { name: "Kettle", price: "20" },
    { locale: "de-DE", name: "Kessel", price: "22" },
    { locale: "ko-KR", withheld: true },
    { version: "Other sale", price: "5", ...during(4, 9) },
  );
  const event = await sale();
  expect(await addToEvent(site, resource, { eventId: event.id, ids: [id] })).toEqual({ records: 1, rows: 3 });
  const common = { eventId: event.id, publishReady: false, ...during(5, 8) };
  expect(await rowsIn(id, "Sale")).toMatchObject([
    { ...common, locale: "en-US", price: "20.00" },
    { ...common, locale: "de-DE", name: "Kessel", price: "22.00" },
    { ...common, locale: "ko-KR", withheld: true },
  ]);
});

test("adding again fills in only the locales that are new, with the version's synced values", async () => {
  const id = await add({ name: "Kettle", code: "A" }, { version: "Sale", name: "No part of it" });
  const input = { eventId: (await sale()).id, ids: [id] };
  await addToEvent(site, resource, input);
  await write.update({ id, version: "Sale 2", values: { code: "B" } });
  expect(await addToEvent(site, resource, input)).toEqual({ records: 0, rows: 0 });

  await write.createRow({ id, locale: "it-IT", values: { name: "Bollitore" } });
  await addToEvent(site, resource, input);
  expect(await rowsIn(id, "Sale 2")).toMatchObject([{ code: "B" }, { locale: "it-IT", name: "Bollitore", code: "B" }]);
});

test("one unknown record, or too small a role, adds nothing", async () => {
  const id = await add({ name: "Kettle" });
  const eventId = (await sale()).id;
  await expect(addToEvent(site, resource, { eventId, ids: [id, id + 1] })).rejects.toMatchObject({ code: "not-found" });
  await expect(addToEvent(site, resource, { eventId, ids: [] })).rejects.toMatchObject(invalid("ids"));
  const translator = site.as("translator");
  for (const attempt of [
    () => addToEvent(translator, resource, { eventId, ids: [id] }),
    ...[makeEventReady, duplicateEvent, endEventNow].map((operation) => () => operation(translator, { id: eventId })),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: "forbidden" });
  }
  expect(await write.rows(id)).toHaveLength(1);
});

test("in a table without versions, the rows themselves follow the event", async () => {
  const table = tableWith("schedule");
  const id = await addRecord(site, table, { name: "Banner" });
  await addToEvent(site, resourceOfTable(site.config, getTableName(table)), { eventId: (await sale()).id, ids: [id] });
  expect([await names(site, table), await names(site, table, { at: day(5) })]).toEqual([[], ["Banner"]]);
});

test.each(["add first", "move first"])("an event moves with rows that are being added to it: %s", async (order) => {
  const id = await add({ name: "Kettle" }, { locale: "de-DE" });
  const event = await sale();
  const steps = [
    (context) => addToEvent(context, resource, { eventId: event.id, ids: [id] }),
    (context) => updateEvent(context, { id: event.id, values: during(20, 21) }),
  ];
  await overlap(site, ...(order === "add first" ? steps : steps.toReversed()));
  expect(await rowsIn(id, "Sale")).toMatchObject([during(20, 21), during(20, 21)]);
});

test("a synced change during an add reaches the copies whole or not at all", async () => {
  const id = await add({ name: "Kettle", code: "A" }, { locale: "de-DE" });
  const eventId = (await sale()).id;
  await overlap(
    site,
    (first) => writer(first, products).update({ id, values: { code: "B" } }),
    (second) => addToEvent(second, resource, { eventId, ids: [id] }),
  );
  expect((await rowsIn(id, "Sale")).map(({ code }) => code)).toEqual(["B", "B"]);
});

test("an event lists and readies its rows across resources and locales, and no others", async () => {
  const ids = [await add({ name: "Wok" }, { locale: "de-DE" }), await add({ name: "Kettle", publishReady: false })];
  const event = await sale();
  await addToEvent(site, resource, { eventId: event.id, ids });
  await addToEvent(site, requireResource(site.config, "makers"), {
    eventId: event.id,
    ids: [await addRecord(site, makers, { name: "Maker" })],
  });
  expect(await countEventRows(site, [event.id])).toMatchObject([
    { resource: "makers", rows: 1 },
    { resource: "products", records: 2, rows: 3, notReady: 3 },
  ]);
  expect(
    (await listEventEntries(site, resource, event.id)).items.map(({ own }) => own.map(({ name }) => name)),
  ).toEqual([["Kettle"], ["Wok", "Wok"]]);

  expect(await makeEventReady(site, { id: event.id })).toBe(4);
  expect(await names(site, products, { at: day(5) })).toEqual(["Wok", "Kettle"]);
  expect(await names(site, products, { at: day(8) })).toEqual(["Wok"]);
});

test("ending an event now takes its rows off at this very instant", async () => {
  const [running, coming] = [await sale(during(-1, 5)), await sale()];
  await add({ name: "Usual" }, { version: "Sale", name: "Cheap", eventId: running.id });
  expect((await endEventNow(site, running)).scheduledEndAt).toEqual(NOW);
  expect([await names(site, products, { at: day(0, -1) }), await names(site, products)]).toEqual([
    ["Cheap"],
    ["Usual"],
  ]);
  await expect(endEventNow(site, running)).rejects.toThrow("has ended already");
  await expect(endEventNow(site, coming)).rejects.toThrow("has not begun");
});

test("a duplicate is a year on, with copies of its versions that are not ready", async () => {
  const event = await createEvent(site, { name: "Spring 2031", ...during(-1, 1) });
  const id = await add(
    { name: "Kettle" },
    { version: "One", price: "1", eventId: event.id },
    { version: "One", locale: "de-DE", eventId: event.id },
    { version: "Two", price: "2", eventId: event.id },
  );
  const copy = await duplicateEvent(site, { id: event.id });
  expect(copy).toMatchObject({ name: "Spring 2032", scheduledStartAt: new Date("2032-05-09T12:00:00Z") });
  const common = { eventId: copy.id, publishReady: false, scheduledStartAt: copy.scheduledStartAt };
  expect(await rowsIn(id, "Spring 2032")).toMatchObject([
    { ...common, price: "1.00" },
    { ...common, locale: "de-DE" },
  ]);
  expect(await rowsIn(id, "Spring 2032 2")).toMatchObject([{ ...common, price: "2.00" }]);
  expect(await rowOf(id, "One")).toMatchObject({ eventId: event.id, publishReady: true });
});

test("next year keeps the time on the zone's clocks, and on request the weekday", () => {
  const event = { name: "Opening", scheduledStartAt: new Date("2026-03-28T09:00:00+01:00"), scheduledEndAt: null };
  expect(nextYear(event, "Europe/Berlin")).toEqual({
    name: "Opening 2027",
    scheduledStartAt: new Date("2027-03-28T09:00:00+02:00"),
    scheduledEndAt: null,
  });
  expect(nextYear(event, "Europe/Berlin", "weekdays").scheduledStartAt).toEqual(new Date("2027-03-27T09:00:00+01:00"));
});

test.each([
  ["a skipped hour", "2026-03-28T02:30+01:00", "2026-03-28T03:15+01:00", "2027-03-28T03:30+02:00", 45],
  ["a repeated hour", "2026-10-25T02:45+02:00", "2026-10-25T02:15+01:00", "2027-10-25T02:45+02:00", 30],
  ["29 February", "2028-02-28T23:00+01:00", "2028-02-29T01:00+01:00", "2029-02-28T23:00+01:00", 120],
])("an event keeps its length where %s would turn it round", (_name, start, end, moved, minutes) => {
  const event = { name: "Night", scheduledStartAt: new Date(start), scheduledEndAt: new Date(end) };
  expect(nextYear(event, "Europe/Berlin")).toMatchObject({
    scheduledStartAt: new Date(moved),
    scheduledEndAt: new Date(Date.parse(moved) + minutes * 60_000),
  });
});

test("changes to many rows are saved together or not at all, and a fault names its row", async () => {
  const [cup, wok] = [await add({ name: "Cup" }), await add({ name: "Wok" })];
  const save = (second) =>
    updateManyRows(site, resource, [
      { id: cup, revision: 1, values: { price: "1" } },
      { id: wok, ...second },
    ]);
  await expect(save({ values: { price: "x" } })).rejects.toMatchObject({
    message: expect.stringContaining('"Wok"'),
    issues: [{ field: "price", index: 1 }],
  });
  await expect(save({ revision: 7, values: { price: "2" } })).rejects.toMatchObject({ code: "conflict" });
  expect((await rowOf(cup)).price).toBeNull();
  expect(await save({ revision: 1, values: { price: "2" } })).toMatchObject([{ price: "1.00" }, { price: "2.00" }]);
});

test.each(combinations.filter(({ traits }) => traits.includes("schedule")))(
  "with $label, every market that an event's table offers can be given a value",
  async ({ table, traits }) => {
    const own = resourceOfTable(site.config, getTableName(table));
    const id = await addRecord(site, table, { name: "Usual" });
    const event = await sale();
    await addToEvent(site, own, { eventId: event.id, ids: [id], inherit: true });
    const [{ version, cells }] = (await eventView(site, event.id, { page: 1 })).table.items;
    const { locale, revision, mayEdit } = cells.at(-1);
    expect([cells.length, mayEdit]).toEqual([traits.includes("locale") ? 6 : 1, true]);
    const changes = [{ id, version, locale, revision, values: { name: "Special" } }];
    await editMarkets(site, own, { eventId: event.id, changes });
    await makeEventReady(site, event);
    const during = (code) => names(site, table, { at: day(6), locale: code });
    expect([await during(locale), await during("de-DE")]).toEqual([["Special"], [locale ? "Usual" : "Special"]]);
    expect(await names(site, table, { locale })).toEqual(traits.includes("version") ? ["Usual"] : []);
  },
);

test("a synced field has one column in an event's table, which reaches markets with whole rows of their own", async () => {
  const id = await add({ name: "Kettle", code: "A" }, { locale: "de-DE" });
  const event = await sale();
  await write.createRow({ id, version: "Sale", inherit: true, values: { eventId: event.id, publishReady: true } });
  const [{ cells }] = (await eventView(site, event.id, { field: "code", page: 1 })).table.items;
  expect(cells).toMatchObject([{ locale: "en-US", revision: 1, usual: { code: "A" } }]);
  const changes = [{ id, version: "Sale", locale: "en-US", revision: 1, values: { code: "B" } }];
  await expect(editMarkets(site.as("pricer"), resource, { eventId: event.id, changes })).rejects.toMatchObject({
    code: "forbidden",
  });
  await editMarkets(site, resource, { eventId: event.id, changes });
  expect(await rowsIn(id, "Sale")).toMatchObject(
    ["en-US", "de-DE"].map((locale) => ({ locale, code: "B", ownFields: ["code"] })),
  );
});
