import fc from "fast-check";
import { expect, test } from "vitest";
import { createEvent, listChanges, reader } from "../../lib";
import { calendarView } from "../../lib/admin/calendar-view";
import { dashboardView } from "../../lib/admin/dashboard-view";
import { adjacentChanges } from "../../lib/features/planning/adjacent-changes";
import { listDifferences } from "../../lib/features/planning/differences";
import { openProducts } from "../support/products";
import { addRecord } from "../support/records";
import { day, during, NOW } from "../support/site";
import { makers, products } from "../support/tables";

const { site, write, resource, add } = await openProducts();
const MONTH = { from: NOW, to: day(30) };
const step = async (from, direction, outlook = {}) =>
  (await adjacentChanges(site, { from, direction, count: 1 }, outlook))[0]?.[0].at;

test("two future versions each go live at their own time, and the earlier content returns", async () => {
  const event = await createEvent(site, { name: "Second", ...during(5, 6) });
  await add(
    { name: "Kettle", ...during(1, 9) },
    { version: "First", ...during(2, 3) },
    { version: "Second", eventId: event.id },
  );
  expect(
    (await listChanges(site, MONTH)).map(({ at, kind, version, eventId }) => [at, kind, version, eventId]),
  ).toEqual([
    [day(1), "online", "Default", null],
    [day(2), "switch", "First", null],
    [day(3), "switch", "Default", null],
    [day(5), "switch", "Second", event.id],
    [day(6), "switch", "Default", event.id],
    [day(9), "offline", "Default", null],
  ]);
});

test("the changes are exactly the instants at which a read's answer differs", async () => {
  const edge = fc.option(fc.integer({ min: 1, max: 4 }));
  const row = fc.record({
    start: edge,
    length: edge,
    publishReady: fc.constantFrom(true, true, false),
    withheld: fc.constantFrom(false, false, true),
  });
  const ADDRESSES = ["Default", "Sale"].flatMap((version) => ["en-US", "de-DE"].map((locale) => ({ version, locale })));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 4, maxLength: 4 }), async (rows) => {
      await site.clear();
      const id = await add(
        ...rows.map(({ start, length, ...flags }, n) => ({
          name: "Kettle",
          ...ADDRESSES[n],
          ...flags,
          ...during(start, length && (start ?? 0) + length),
        })),
      );
      const live = await Promise.all(
        Array.from(
          { length: 10 },
          async (_, n) => (await reader(site, products).get(id, { locale: "de-CH", at: day(n) }))?.rowId,
        ),
      );
      const expected = live.flatMap((rowId, n) => (n > 0 && rowId !== live[n - 1] ? day(n) : []));
      expect((await listChanges(site, MONTH, { locale: "de-CH" })).map(({ at }) => at)).toEqual(expected);
    }),
    { seed: 11, numRuns: 25 },
  );
});

test("stepping passes over windows that change nothing in the locale", async () => {
  await add(
    { name: "Kettle" },
    { locale: "de-DE" },
    ...[1, 2, 3].map((n) => ({ version: `Sale ${n}`, ...during(n, n + 0.5) })),
    { version: "German", locale: "de-DE", ...during(7, 8) },
  );
  expect(await step(NOW, "next", { locale: "en-US" })).toEqual(day(1));
  expect(await step(NOW, "next", { locale: "de-DE" })).toEqual(day(7));
  expect(await step(day(8), "previous", { locale: "de-DE" })).toEqual(day(7));
  expect(await step(day(7), "previous", { locale: "de-DE" })).toBeUndefined();
});

test("stepping sees rows that are not ready, and drafts, only when they are included", async () => {
  await add({ name: "Unready", publishReady: false, ...during(3) });
  await write.saveDraft({ id: await add({ name: "Drafted" }), values: during(null, 2) });
  expect(await step(NOW, "next")).toBeUndefined();
  expect(await step(NOW, "next", { ignoreReady: true })).toEqual(day(3));
  expect(await step(NOW, "next", { includeDrafts: true })).toEqual(day(2));
});

test("two instants differ in what is live at them, not in what happens between", async () => {
  await add({ name: "Kettle", price: "20" }, { version: "Sale", price: "15", ...during(4, 9) });
  await add({ name: "Blink" }, { version: "Flash", ...during(1, 2) });
  await add({ name: "Leaving", ...during(null, 3) });
  const between = async (from, to) => (await listDifferences(site, { from, to }, { resource })).items;
  expect(await between(NOW, day(4))).toMatchObject([
    { title: "Kettle", kind: "switch", diffs: [{ field: "price", before: "20.00", after: "15.00" }] },
    { title: "Leaving", kind: "offline" },
  ]);
  expect(await between(day(4), NOW)).toMatchObject([{ version: "Default", replaces: "Sale" }, { kind: "online" }]);
});

test("the calendar's days are the site's, and it narrows by resource and locale", async () => {
  const midnight = new Date("2031-05-20T00:00:00+02:00");
  await createEvent(site, {
    name: "Empty",
    scheduledStartAt: midnight,
    scheduledEndAt: new Date("2031-05-22T00:00:00+02:00"),
  });
  await add({ name: "Kettle", scheduledStartAt: midnight }, { locale: "de-DE" });
  await addRecord(site, makers, { name: "Maker", scheduledStartAt: midnight });
  const online = async (query) =>
    (await calendarView(site, query)).body.weeks
      .flat()
      .flatMap(({ date, counts }) => (counts.online ? [date, counts.online] : []));
  expect(await online({})).toEqual(["2031-05-20", 2]);
  expect(await online({ resource: "makers" })).toEqual(["2031-05-20", 1]);
  expect(await online({ resource: "products", locale: "de-DE" })).toEqual([]);
  expect(await online({ month: "2031-13", resource: "nope" })).toEqual(["2031-05-20", 2]);

  const timeline = await calendarView(site, { view: "timeline" });
  expect(timeline.events).toMatchObject([{ firstDay: "2031-05-20", lastDay: "2031-05-21" }]);
  expect(timeline.body.windows.items.map(({ title }) => title)).toEqual(["Maker", "Kettle"]);
  expect(await calendarView(site, { view: "timeline", month: "2031-06" })).toMatchObject({
    events: [],
    body: { windows: { items: [] } },
  });
  expect((await calendarView(site, { resource: "makers" })).events).toEqual([]);
});

test("the dashboard sums up each coming instant", async () => {
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  for (const name of "ABCDE") await add({ name }, { version: "Sale", eventId: event.id });
  const { moments } = await dashboardView(site);
  expect(moments).toMatchObject([
    { at: day(1), events: [{ name: "Sale", begins: true }], groups: [{ kind: "switch", count: 5 }] },
    { at: day(2), events: [{ begins: false }] },
  ]);
});
