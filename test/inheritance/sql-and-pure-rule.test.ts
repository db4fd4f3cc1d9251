import { eq, sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createEvent, marketOf, originOf, reader, updateEvent } from "../../lib";
import { groupBy } from "../../lib/base/collections/group-by";
import { following } from "../../lib/features/events/event";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { applyItemChanges, itemChangesOf } from "../../lib/model/inheritance/item-changes";
import { mergeStack, ownerOf } from "../../lib/model/inheritance/merge";
import { endOf, liveRow, liveStack } from "../../lib/model/publishing/live-rule";
import { timelineDrift } from "../../lib/model/timeline/prepare";
import { openSite } from "../support/site";
import { kits, pages } from "../support/tables";

const site = await openSite(undefined, { keepRows: true });
const LOCALES = ["en-US", "de-DE", "de-CH", "ko-KR"];
const FIELDS = ["name", "body", "note"];
const HOUR = 3_600_000;

// Around the night on which Berlin's clocks go back, a week before New York's do.
const hour = (n) => new Date(Date.parse("2031-10-26T00:00:00Z") + n * HOUR);
const instant = fc.constantFrom(-24, -7, 0, 1, 2, 6, 7, 24 * 7 + 1, 24 * 7 + 6).map(hour);
const side = fc.option(instant, { freq: 2 });
const anyWindow = fc
  .tuple(side, side)
  .filter(([start, end]) => !start || !end || start < end)
  .map(([scheduledStartAt, scheduledEndAt]) => ({ scheduledStartAt, scheduledEndAt }));
const oneIn = (n) => fc.integer({ min: 1, max: n }).map((drawn) => drawn === n);
const anyEvent = fc.record({ window: anyWindow, localTime: fc.boolean() });

const anyRow = fc.record({
  order: fc.integer({ min: 1, max: 3 }),
  locale: fc.constantFrom(...LOCALES),
  window: anyWindow,
  event: fc.option(fc.nat(1), { freq: 2 }),
  ownFields: fc.option(fc.subarray(FIELDS), { freq: 5 }),
  isEmpty: oneIn(5),
  unready: oneIn(6),
  withheld: oneIn(10),
  trashed: oneIn(10),
});
const BASE = { order: 0, locale: "en-US", event: null, ownFields: null, window: {} };
const anyRecord = fc.tuple(oneIn(4), fc.array(anyRow, { minLength: 1, maxLength: 8 }));

function toValues(id, row, events) {
  const label = `${id} v${row.order} ${row.locale}`;
  return {
    ...{ id, version: `v${row.order}`, versionOrder: row.order, locale: row.locale, ownFields: row.ownFields },
    ...{ name: label, body: row.isEmpty ? null : `<p>${label}</p>`, note: label },
    ...{ publishReady: !row.unready, withheld: row.withheld, deletedAt: row.trashed ? hour(-99) : null },
    ...(row.event === null ? row.window : following(events[row.event])),
  };
}

async function expectAgreement(at) {
  const records = [...groupBy(await site.db.select().from(pages).orderBy(pages.id), ({ id }) => id).values()];
  for (const [locale, ignoreReady] of [...LOCALES.map((code) => [code, false]), ["de-CH", true], ["ko-KR", true]]) {
    const market = marketOf(site.config, locale);
    const expected = records.flatMap((stored) => {
      const rows = ignoreReady ? stored.map((row) => ({ ...row, publishReady: true })) : stored;
      const stack = liveStack(rows, market, at.getTime());
      const live = mergeStack(stack);
      const ends = FIELDS.map((field) => live && endOf(ownerOf(stack, field), market));
      return live ? [[live.rowId, ...FIELDS.map((field) => live[field]), ...ends]] : [];
    });
    const { items } = await reader(site, pages).list({ locale, at, ignoreReady });
    const ends = (item) => FIELDS.map((field) => originOf(item, field).scheduledEndAt?.getTime() ?? Infinity);
    expect(items.map((item) => [item.rowId, ...FIELDS.map((field) => item[field]), ...ends(item)])).toEqual(expected);
  }
}

test("the timeline, a preview and the pure rule merge the same fields, on any clock and after events move", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(anyRecord, { minLength: 10, maxLength: 14 }),
      fc.tuple(anyEvent, anyEvent, anyEvent),
      fc.array(instant, { minLength: 2, maxLength: 2 }),
      async (records, [first, second, moved], instants) => {
        await site.db.delete(pages);
        const events = [];
        for (const { window, localTime } of [first, second])
          events.push(await createEvent(site, { name: "Any", localTime, ...window }));
        const values = records.flatMap(([lacksBase, rows], index) =>
          [...(lacksBase ? [] : [BASE]), ...rows].map((row) => toValues(index + 1, row, events)),
        );
        await site.db.insert(pages).values(values).onConflictDoNothing();
        for (const at of instants) await expectAgreement(at);

        await updateEvent(site, { id: events[0].id, values: { localTime: moved.localTime, ...moved.window } });
        await site.db
          .update(pages)
          .set({ note: sql`${pages.note} || '!'` })
          .where(eq(pages.versionOrder, 1));
        await site.db.delete(pages).where(eq(pages.versionOrder, 3));
        await expectAgreement(instants[0]);
        await expectAgreement(new Date(instants[1].getTime() - 1));
        expect(
          await timelineDrift({
            ...site,
            config: { ...site.config, resources: [resourceOfTable(site.config, "pages")] },
          }),
        ).toEqual({});
      },
    ),
    { seed: 2031, numRuns: 25 },
  ));

const parts = resourceOfTable(site.config, "kits").fields.find(({ name }) => name === "parts");
const anyList = fc.uniqueArray(
  fc.record({
    id: fc.constantFrom(..."1234abc"),
    label: fc.constantFrom("Bolt", "Nut"),
    count: fc.nat(1),
    note: fc.constantFrom(null, "<p>x</p>"),
  }),
  { selector: ({ id }) => id, maxLength: 6 },
);

test("a list's changes give back the list that they were made from", () =>
  fc.assert(
    fc.property(anyList, anyList, anyList, (inherited, earlier, wanted) => {
      const changes = itemChangesOf(parts, inherited, wanted, itemChangesOf(parts, inherited, earlier));
      expect(applyItemChanges(inherited, changes)).toEqual(wanted);
    }),
    { seed: 2031, numRuns: 500 },
  ));

test("SQL and the pure rule lay the same changes over a list that has moved since", async () => {
  const cases = fc.sample(fc.tuple(anyList, anyList, anyList, anyList, fc.boolean()), { seed: 2031, numRuns: 200 });
  const rows = cases.flatMap(([then, german, swiss, now, hasNoIds], index) => {
    const row = { id: index + 1, name: "Kit", slug: `kit-${index}`, version: "Default", publishReady: true };
    const partial = (locale, from, to) => ({
      ...row,
      locale,
      ownFields: ["parts"],
      ownItems: { parts: itemChangesOf(parts, from, to) },
    });
    const base = { ...row, locale: "en-US", parts: hasNoIds ? now.map((item) => ({ ...item, id: undefined })) : now };
    return [base, partial("de-DE", then, german), partial("de-CH", german, swiss)];
  });
  const records = groupBy(await site.db.insert(kits).values(rows).returning(), ({ id }) => id);
  const { items } = await reader(site, kits).list({ locale: "de-CH", limit: cases.length });
  const market = marketOf(site.config, "de-CH");
  expect(items.map((item) => item.parts)).toEqual([...records.values()].map((own) => liveRow(own, market, 0).parts));
});
