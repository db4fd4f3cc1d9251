// The sitemap, a page's alternates and the response cache.
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { createEvent } from "../../lib";
import { liveLocales } from "../../lib/features/sitemap/live-locales";
import { sitemapFile, sitemapIndex } from "../../lib/features/sitemap/sitemap";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { addRecord } from "../support/records";
import { partialBooks } from "../support/sale";
import { day, NOW, openSite } from "../support/site";

const site = await openSite(config);
const { write, addBook, addSale } = partialBooks(site);
const [TOKYO, BERLIN, NEW_YORK] = ["11T15", "11T22", "12T04"].map((time) => new Date(`2031-05-${time}:00:00Z`));
const ROLLING = { localTime: true, scheduledStartAt: BERLIN, scheduledEndAt: day(5) };
const justBefore = (instant) => new Date(instant.getTime() - 1);

/** By locale, the `lastmod` of the books' pages that the index leads to. */
async function sitemapAt(at) {
  const origin = "https://shop.test";
  const files = [...(await (await sitemapIndex(site.at(at), origin)).text()).matchAll(/file=(books.*?)</g)];
  if (files.length === 0) return undefined;
  const text = await (await sitemapFile(site.at(at), origin, files[0][1])).text();
  const found = text.matchAll(/<loc>https:..shop.test.(.*?)\/.*?<lastmod>(.*?)</g);
  return Object.fromEntries([...found].map(([, locale, changed]) => [locale, new Date(changed)]));
}

test("a book that launches at each market's midnight enters the sitemap and the alternates market by market", async () => {
  const { id: eventId } = await createEvent(site, { name: "Launch", ...ROLLING });
  const id = await addRecord(site, books, { title: "New", eventId });
  expect(await sitemapAt(justBefore(TOKYO))).toBeUndefined();
  expect(await sitemapAt(TOKYO)).toEqual({ "ja-JP": TOKYO });
  expect(liveLocales(site.at(TOKYO), await write.rows(id))).toMatchObject([{ locale: "ja-JP" }]);
  expect(await sitemapAt(NEW_YORK)).toMatchObject({ "ja-JP": TOKYO, "de-CH": BERLIN, "en-US": NEW_YORK });
});

test("a page is as new as the base that it inherits from, and is gone with it", async () => {
  const id = await addBook();
  expect((await sitemapAt(day(2)))["de-CH"]).toEqual(NOW);
  const later = partialBooks(site.at(day(1))).write;
  await later.update({ id, values: { cover: "https://example.com/1" } });
  expect((await sitemapAt(day(2)))["de-CH"]).toEqual(day(1));
  await later.update({ id, values: { publishReady: false } });
  expect(await sitemapAt(day(2))).toBeUndefined();
  expect(liveLocales(site, await write.rows(id))).toEqual([]);
});

/** Reads until the answer is kept through the notices of all earlier writes. */
const warm = (instance, path) =>
  until(async () => {
    await instance.visitor(`GET ${path}`);
    const { clock } = instance.cache.changes;
    await site.db.execute(sql`select pg_notify('almanac_changes', '{"table":"none"}')`);
    await until(() => instance.cache.changes.clock > clock);
    return instance.kept(path);
  });

test("a cached answer ends at its own market's midnight", async () => {
  const id = await addBook();
  await addSale(id, ROLLING);
  const one = await openInstance(site);
  for (const [locale, midnight, usual, reduced] of [
    ["ja-JP", TOKYO, "20.00", "16.00"],
    ["de-DE", BERLIN, "22.00", "18.00"],
    ["en-US", NEW_YORK, "20.00", "16.00"],
  ]) {
    const path = `/books/${id}?locale=${locale}`;
    one.clock.now = justBefore(midnight);
    expect((await warm(one, path)).until).toBe(midnight.getTime());
    expect((await one.visitor(`GET ${path}`)).data.price).toBe(usual);
    one.clock.now = midnight;
    expect((await one.visitor(`GET ${path}`)).data.price).toBe(reduced);
  }
});

test("a write to a base ends the cached answers of those who inherit from it", async () => {
  const id = await addBook();
  const one = await openInstance(site);
  const path = `/books/${id}?locale=de-CH`;
  await warm(one, path);
  await partialBooks(one.context).write.update({ id, locale: "de-DE", values: { title: "Ebbe" } });
  expect(await one.title(path)).toBe("Ebbe");
  await warm(one, path);
  await site.db.execute(sql`update books set title = 'Flut' where locale = 'de-DE'`);
  await until(() => !one.kept(path));
  expect(await one.title(path)).toBe("Flut");
});
