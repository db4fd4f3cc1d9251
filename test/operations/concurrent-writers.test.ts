import { beforeEach, expect, test } from "vitest";
import { createEvent, deleteEvent, getEvent, updateEvent, writer } from "../../lib";
import { overlap } from "../support/concurrency";
import { addRecord, invalid } from "../support/records";
import { during, openSite } from "../support/site";
import { products } from "../support/tables";

const site = await openSite();
const write = (context = site) => writer(context, products);
const times = (count, work) => Array.from({ length: count }, (_, n) => work(n));
let id;
let event;

beforeEach(async () => {
  id = await addRecord(site, products, { name: "Chair", code: "Old" }, { locale: "de-DE" });
  event = await createEvent(site, { name: "Fair", ...during(1, 2) });
});

test("of several writers who saw the same revision, one wins and the rest are told", async () => {
  const outcomes = await Promise.allSettled(
    times(8, (n) => write().update({ id, revision: 1, values: { name: `By ${n}` } })),
  );
  const [winner, ...others] = outcomes.filter(({ status }) => status === "fulfilled");
  expect(others).toEqual([]);
  expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(7).fill("conflict"));
  expect((await write().rows(id))[0]).toEqual(winner.value);
});

test("no relative change is lost, even with more writers than connections", async () => {
  await Promise.all(times(25, () => write().update({ id, values: (row) => ({ quantity: row.quantity + 1 }) })));
  expect(await write().rows(id)).toMatchObject([
    { quantity: 25, revision: 26 },
    { quantity: 25, revision: 26 },
  ]);
});

test("versions created together each get a place of their own in the order", async () => {
  const created = await Promise.all(times(6, (n) => write().createRow({ id, version: `V${n}` })));
  expect(created.map((row) => row.versionOrder).sort()).toEqual([2, 3, 4, 5, 6, 7]);
});

const localize = (context) => write(context).localize({ id, locale: "it-IT" });
const changeCode = (context) => write(context).update({ id, values: { code: "New" } });

test.each([
  ["a translation begun during a synced change", changeCode, localize],
  ["a synced change begun during a translation", localize, changeCode],
])("%s leaves all locales alike", async (_race, first, second) => {
  await overlap(site, first, second);
  expect((await write().rows(id)).map((row) => row.code)).toEqual(["New", "New", "New"]);
});

test("the second of two who add the same row gets a conflict", async () => {
  await expect(overlap(site, localize, localize)).rejects.toMatchObject({ code: "conflict" });
});

test("a row cannot be added to a record that is being deleted", async () => {
  const remove = (context) => write(context).deleteRecord({ id });
  await expect(overlap(site, remove, localize)).rejects.toMatchObject({ code: "not-found" });
});

const move = (context) => updateEvent(context, { id: event.id, values: during(5, 6) });
const joins = {
  "a new row": (context) => write(context).createRow({ id, version: "Sale", values: { eventId: event.id } }),
  "an existing row": (context) => write(context).update({ id, values: { eventId: event.id } }),
  "a new record": (context) => write(context).create({ values: { name: "Desk", eventId: event.id } }),
};
const followers = async () => (await site.db.select().from(products)).filter((row) => row.eventId === event.id);

test.each(Object.keys(joins))("%s that joins an event while it moves gets the new window", async (name) => {
  await overlap(site, move, joins[name]);
  expect(await followers()).toMatchObject([during(5, 6)]);
});

test.each(Object.keys(joins))("an event that moves while %s is joining takes it along", async (name) => {
  await overlap(site, joins[name], move);
  expect(await followers()).toMatchObject([during(5, 6)]);
});

test("a row cannot join an event that is being deleted", async () => {
  const remove = (context) => deleteEvent(context, { id: event.id });
  await expect(overlap(site, remove, joins["a new row"])).rejects.toMatchObject(invalid("eventId"));
});

test("moves, translations and synced changes in a crowd neither deadlock nor leave a row behind", async () => {
  const other = await createEvent(site, { name: "Other", ...during(1, 2) });
  await write().update({ id, values: { eventId: event.id }, publishAllLocales: true });
  await Promise.all(
    ["de-CH", "de-LI", "it-IT", "ko-KR"].flatMap((locale, n) => [
      updateEvent(site, { id: event.id, values: during(10 + n, 20) }),
      write().localize({ id, locale }),
      updateEvent(site, { id: other.id, values: during(10 + n, 20) }),
      write().update({ id, locale: "de-DE", values: { eventId: n % 2 ? event.id : other.id } }),
      write().update({ id, values: { code: locale } }),
    ]),
  );
  const events = await Promise.all([event, other].map((each) => getEvent(site, each.id)));
  const rows = await write().rows(id);
  expect(rows.map((row) => row.scheduledStartAt)).toEqual(
    rows.map((row) => events.find((each) => each.id === row.eventId).scheduledStartAt),
  );
  expect(rows.map((row) => row.code)).toEqual(Array(6).fill(rows[0].code));
});
