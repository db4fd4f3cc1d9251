import { expect, test } from "vitest";
import {
  addToEvent,
  createEvent,
  deleteEvent,
  duplicateEvent,
  endEventNow,
  listChanges,
  makeEventReady,
  preflight,
  updateEvent,
} from "../../lib";
import { calendarView } from "../../lib/admin/calendar-view";
import { dashboardView } from "../../lib/admin/dashboard-view";
import { summarizeEvents } from "../../lib/admin/event-view";
import { adjacentChanges } from "../../lib/features/planning/adjacent-changes";
import { listDifferences } from "../../lib/features/planning/differences";
import { GERMANY, JAPAN, openBookstore, US } from "../support/bookstore";
import { invalid } from "../support/records";
import { day, during, NOW } from "../support/site";

const { site, resource, write, add, sale, got } = await openBookstore();
const at = (text) => new Date(text);
const local = (start, end) => ({ name: "Sale", localTime: true, scheduledStartAt: at(start), scheduledEndAt: at(end) });
const JUNE = local("2031-06-01T00:00+02:00", "2031-06-03T00:00+02:00");
const MIDNIGHTS = [
  ["2031-06-01T00:00+09:00", ["ja-JP"]],
  ["2031-06-01T00:00+03:00", ["ar-SA"]],
  ["2031-06-01T00:00+02:00", ["de-DE", "de-CH"]],
  ["2031-06-01T00:00-04:00", ["en-US"]],
].map(([text, locales]) => ({ at: at(text), locales }));
const isOnSale = async (id, locale, instant) => (await got(id, locale, instant)).regularPrice !== null;
const justBefore = (instant) => new Date(instant - 1);

async function rolling() {
  const id = await add(US, GERMANY, JAPAN);
  return { id, event: (await sale([id], { event: JUNE })).event };
}

test("a sale starts at midnight in each market, also in one that falls back, and is a change there and then", async () => {
  const { id, event } = await rolling();
  for (const midnight of MIDNIGHTS)
    for (const locale of midnight.locales)
      expect([await isOnSale(id, locale, justBefore(midnight.at)), await isOnSale(id, locale, midnight.at)]).toEqual([
        false,
        true,
      ]);
  expect(await preflight(site, event)).toEqual([]);

  const changes = await listChanges(site, { from: NOW, to: at("2031-06-02T00:00Z") });
  expect(changes).toMatchObject(MIDNIGHTS.map((midnight) => ({ ...midnight, version: "Sale", eventId: event.id })));
  const [tokyo] = MIDNIGHTS;
  expect(await listChanges(site, { from: tokyo.at, to: new Date(+tokyo.at + 1) })).toMatchObject([tokyo]);
  const step = async (from, direction, locale) =>
    (await adjacentChanges(site, { from, direction, count: 1 }, { locale }))[0][0].at;
  expect([await step(NOW, "next", "en-US"), await step(MIDNIGHTS[1].at, "previous")]).toEqual([
    MIDNIGHTS[3].at,
    tokyo.at,
  ]);
  const differences = async (locale) => (await listDifferences(site, { from: NOW, to: tokyo.at }, { locale })).items;
  expect(await differences("ja-JP")).toMatchObject([
    { title: "エマ", diffs: [{ after: "987.00" }, { after: "1234.00" }] },
  ]);
  expect(await differences("de-DE")).toEqual([]);
  expect((await dashboardView(site)).moments.slice(0, 4)).toMatchObject(
    MIDNIGHTS.map((midnight) => ({ ...midnight, events: [{ begins: true }] })),
  );
  const may = async (locale) =>
    (await calendarView(site, { month: "2031-05", view: "timeline", locale })).events.length;
  expect([await may(), await may("ja-JP"), await may("de-DE")]).toEqual([1, 1, 0]);
});

test("an event runs from its start in the first market to its end in the last", async () => {
  const { id, event } = await rolling();
  const phases = [
    "2031-05-31T23:59+09:00",
    "2031-06-01T00:00+09:00",
    "2031-06-02T23:59-04:00",
    "2031-06-03T00:00-04:00",
  ];
  expect(
    await Promise.all(phases.map(async (text) => (await summarizeEvents(site.at(at(text)), [event]))[0].phase)),
  ).toEqual(["scheduled", "live", "live", "expired"]);
  await write.update({ id, values: { price: "5" } });
  expect(await preflight(site.at(at(phases[2])))).toMatchObject([
    { kind: "check", locales: ["en-US"] },
    { kind: "replaced-value" },
  ]);
});

test("rows that own nothing change nothing, and nor does one that keeps a market out", async () => {
  const id = await add(US, GERMANY);
  const event = await createEvent(site, { name: "Empty", ...during(1, 2) });
  await addToEvent(site, resource, { eventId: event.id, ids: [id], inherit: true });
  await makeEventReady(site, event);
  await sale([id], { locales: ["de-DE"] });
  await sale([id], { event: { name: "Later", ...during(6, 9) }, locales: ["ja-JP"] });
  const changes = await listChanges(site, { from: NOW, to: day(30) });
  expect(changes.map((change) => [change.at, change.version, change.replaces, change.locales])).toEqual([
    [day(5), "Sale", "Default", ["de-DE"]],
    [day(6), "Later", "Default", ["ja-JP"]],
    [day(8), "Default", "Sale", ["de-DE"]],
    [day(9), "Default", "Later", ["ja-JP"]],
  ]);
  expect((await listDifferences(site, { from: NOW, to: day(1) })).total).toBe(0);
});

test.each([
  ["skipped", local("2032-03-14T02:30+01:00", "2032-03-15T00:00+01:00"), "2032-03-14T03:30-04:00"],
  ["repeated", local("2031-11-02T01:30+01:00", "2031-11-03T00:00+01:00"), "2031-11-02T01:30-04:00"],
])("a start in an hour that is %s in New York comes once", async (_name, event, expected) => {
  const id = await add(US);
  await sale([id], { event });
  const changes = await listChanges(site, { from: NOW, to: day(400) }, { locale: "en-US" });
  expect([changes.length, changes[0].at]).toEqual([2, at(expected)]);
  expect([await isOnSale(id, "en-US", justBefore(at(expected))), await isOnSale(id, "en-US", at(expected))]).toEqual([
    false,
    true,
  ]);
});

test("an event that a skipped hour would turn round in one market is refused", async () => {
  const refusal = createEvent(site, local("2032-03-14T02:30+01:00", "2032-03-14T03:15+01:00"));
  await expect(refusal).rejects.toMatchObject({
    ...invalid("scheduledEndAt"),
    message: expect.stringContaining("America/New_York"),
  });
});

test("moving and duplicating keep the clock, and changing the clock moves the rows", async () => {
  const { id, event } = await rolling();
  const moved = await updateEvent(site, { id: event.id, values: { scheduledEndAt: at("2031-06-05T00:00+02:00") } });
  expect(moved.marketWindows["Asia/Tokyo"][1]).toBe("2031-06-04T15:00:00.000Z");
  await makeEventReady(site, await duplicateEvent(site, event));
  const nextYear = at("2032-06-01T00:00+09:00");
  expect([await isOnSale(id, "ja-JP", nextYear), await isOnSale(id, "de-DE", nextYear)]).toEqual([true, false]);
  await updateEvent(site, { id: event.id, values: { localTime: false } });
  expect(await isOnSale(id, "ja-JP", MIDNIGHTS[0].at)).toBe(false);
});

test("ending it now ends it in Japan, and it never begins where it had not", async () => {
  const { id, event } = await rolling();
  const now = at("2031-06-01T02:00+09:00");
  await endEventNow(site.at(now), event);
  expect([await isOnSale(id, "ja-JP", justBefore(now)), await isOnSale(id, "ja-JP", now)]).toEqual([true, false]);
  expect(await listChanges(site, { from: new Date(+now + 1), to: day(60) })).toEqual([]);
});

test("the rows of a deleted event keep the instants of their own markets", async () => {
  const { id, event } = await rolling();
  await deleteEvent(site, { id: event.id, rows: "keep-dates" });
  const rows = (await write.rows(id)).filter(({ version }) => version === "Sale");
  expect(Object.fromEntries(rows.map((row) => [row.locale, [row.scheduledStartAt, row.marketWindows]]))).toEqual({
    "ja-JP": [MIDNIGHTS[0].at, null],
    "de-DE": [MIDNIGHTS[2].at, null],
    "en-US": [MIDNIGHTS[3].at, null],
  });
});
