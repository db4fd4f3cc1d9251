import { getTableName } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { reader } from "../../lib";
import { countHeadlines, listHeadlines } from "../../lib/content/reads/headlines";
import { requireResource } from "../../lib/model/config/find-resource";
import { marketOf } from "../../lib/model/localization/markets";
import { chainPosition, liveRow, startOf, winningRow } from "../../lib/model/publishing/live-rule";
import { reigns } from "../../lib/model/publishing/reigns";
import { versionOverviews } from "../../lib/model/publishing/version-overview";
import { day, openSite } from "../support/site";
import { combinations } from "../support/tables";

const site = await openSite(undefined, { keepRows: true });
const LOCALES = ["en-US", "de-DE", "de-CH", "it-IT"];

// Few instants, a millisecond apart, so that ties and edges are the usual case.
const instant = fc.integer({ min: 0, max: 5 }).map((ms) => day(0, ms));
const side = fc.option(instant, { freq: 3 });
const oneIn = (n) => fc.integer({ min: 1, max: n }).map((drawn) => drawn === n);

const anyRow = fc.record({
  order: fc.integer({ min: 1, max: 3 }),
  locale: fc.constantFrom(...LOCALES),
  window: fc.tuple(side, side).filter(([start, end]) => !start || !end || start < end),
  draft: oneIn(4),
  withheld: oneIn(5),
  trashed: oneIn(8),
});
const anyRecords = fc.array(fc.array(anyRow, { minLength: 1, maxLength: 9 }), { minLength: 8, maxLength: 12 });
const anyViewpoints = fc.array(fc.record({ locale: fc.constantFrom(...LOCALES), at: instant }), {
  minLength: 4,
  maxLength: 4,
});

function toValues(traits, id, row) {
  return {
    id,
    name: "Any",
    deletedAt: row.trashed ? day(-1) : null,
    ...(traits.includes("visible") && { publishReady: !row.draft }),
    ...(traits.includes("schedule") && { scheduledStartAt: row.window[0], scheduledEndAt: row.window[1] }),
    ...(traits.includes("version") && { version: `v${9 - row.order}`, versionOrder: row.order }),
    ...(traits.includes("locale") && { locale: row.locale, withheld: row.withheld }),
  };
}

/** Stores generated records, and runs the check for each of some locales and instants. */
function forAnyRecords({ table, traits }, check) {
  const property = fc.asyncProperty(anyRecords, anyViewpoints, async (generated, viewpoints) => {
    await site.db.delete(table);
    const values = generated.flatMap((rows, index) => rows.map((row) => toValues(traits, index + 1, row)));
    const stored = await site.db.insert(table).values(values).onConflictDoNothing().returning();
    const records = generated.map((_, index) => stored.filter((row) => row.id === index + 1));
    for (const { locale, at } of viewpoints)
      await check({ records, locale, at, market: marketOf(site.config, locale) });
  });
  return fc.assert(property, { seed: 2031, numRuns: traits.length === 4 ? 60 : 8 });
}

const rowIds = (rows) => rows.flatMap((row) => row?.rowId ?? []);

test.each(combinations)("SQL, the pure rule and the timeline pick the same row: $label", (combination) =>
  forAnyRecords(combination, async ({ records, locale, at, market }) => {
    const read = reader(site, combination.table);
    const time = at.getTime();
    const expected = rowIds(records.map((rows) => liveRow(rows, market, time)));
    expect(rowIds((await read.list({ locale, at })).items)).toEqual(expected);
    expect(await read.count({ locale, at })).toBe(expected.length);

    const reigning = records.map((rows) => reigns(rows, market).find(({ start, end }) => start <= time && time < end));
    expect(rowIds(reigning.map((reign) => reign?.row).filter((row) => !row?.withheld))).toEqual(expected);

    const overviews = records.flatMap((rows) =>
      versionOverviews(
        rows.filter((row) => !row.deletedAt),
        market,
        time,
      ),
    );
    expect(rowIds(overviews.filter(({ status }) => status === "live").map(({ shown }) => shown))).toEqual(expected);
  }),
);

function headline(stored, market, at) {
  const { chain } = market;
  const rows = stored.filter((row) => !row.deletedAt);
  const inChain = rows.filter((row) => chainPosition(row, chain) >= 0);
  const closer = (a, b) => chainPosition(a, chain) - chainPosition(b, chain);
  const newer = (a, b) => (b.versionOrder ?? 0) - (a.versionOrder ?? 0);
  const coming = inChain.filter((row) => row.publishReady !== false && startOf(row) > at);
  return (
    winningRow(rows, market, at) ??
    coming.sort((a, b) => startOf(a) - startOf(b) || closer(a, b) || newer(a, b))[0] ??
    inChain.sort((a, b) => newer(a, b) || closer(a, b))[0] ??
    rows.sort((a, b) => newer(a, b) || a.rowId - b.rowId)[0]
  );
}

test.each(combinations)(
  "the admin lists the winning row, else the next scheduled, else the newest: $label",
  (combination) =>
    forAnyRecords(combination, async ({ records, locale, at, market }) => {
      const resource = requireResource(site.config, getTableName(combination.table));
      const expected = rowIds(records.map((rows) => headline(rows, market, at.getTime())));
      expect(rowIds((await listHeadlines(site.at(at), resource, { locale })).items)).toEqual(expected);
      expect(rowIds((await listHeadlines(site.at(at), resource, { locale, orderBy: "name" })).items)).toEqual(expected);
      expect(await countHeadlines(site.at(at), resource, { locale })).toBe(expected.length);
      expect(await countHeadlines(site.at(at), resource, { locale, search: "any" })).toBe(expected.length);
    }),
);
