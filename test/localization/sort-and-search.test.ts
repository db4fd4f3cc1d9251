import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { defineConfig, resource } from "../../lib";
import { prepareForLocales } from "../../lib/model/localization/prepare-database";
import { addRecord, names } from "../support/records";
import { openSite } from "../support/site";
import { makers } from "../support/tables";

const config = defineConfig({
  name: "Markets",
  locales: ["en-US", "de-DE", "sv-SE", "ja-JP", "ar-SA"],
  resources: [resource(makers)],
});
const site = await openSite(config);
await prepareForLocales(site);

test("a list is in its locale's order over the rows shown, fallbacks among them", async () => {
  for (const name of ["Zebra", "apple", "Birch"]) await addRecord(site, makers, { name });
  await addRecord(
    site,
    makers,
    { name: "Meadow" },
    { locale: "de-DE", name: "Ähre" },
    { locale: "sv-SE", name: "Äng" },
    { locale: "ar-SA", name: "مرج" },
  );
  const sorted = (locale, orderBy = "name") => names(site, makers, { locale, orderBy });
  expect(await sorted("de-DE")).toEqual(["Ähre", "apple", "Birch", "Zebra"]);
  expect(await sorted("sv-SE")).toEqual(["apple", "Birch", "Zebra", "Äng"]);
  expect(await sorted("sv-SE", "-name")).toEqual(["Äng", "Zebra", "Birch", "apple"]);
  expect(await sorted("ar-SA")).toEqual(["مرج", "apple", "Birch", "Zebra"]);
});

test.each([
  ["Les Misérables", "MISERABLES"],
  ["Les Miserables", "misérables"],
  ["Die Straße", "strasse"],
  ["Søren’s Œuvre", "soren's oeuvre"],
  ["İstanbul", "istanbul"],
  ["ΟΔΥΣΣΕΎΣ", "οδυσσευς"],
  ["Мёртвые души", "МЕРТВЫЕ"],
  ["吾輩は猫である", "猫"],
  ["フランケンシュタイン", "ふらんけん"],
  ["ガリバー旅行記", "ｶﾞﾘﾊﾞｰ"],
  ["أَلْفُ لَيْلَةٍ وَلَيْلَة", "الف ليله"],
  ["كـــتاب", "كتاب"],
  ["100% sure", "０％"],
])("%s is found by %s", async (name, search) => {
  await addRecord(site, makers, { name });
  await addRecord(site, makers, { name: "Something else, 0 of it" });
  expect(await names(site, makers, { locale: "ja-JP", search })).toEqual([name]);
});

test.each([
  ["Война", "воина"],
  ["ガラス", "カラス"],
  ["a-b", "a_b"],
  ["ab", "a\\b"],
])("%s is not found by %s", async (name, search) => {
  await addRecord(site, makers, { name });
  expect(await names(site, makers, { search })).toEqual([]);
});

test("a market finds the titles that it shows: fallbacks, but not the source of a translation", async () => {
  await addRecord(site, makers, { name: "Love story" });
  await addRecord(site, makers, { name: "Love letters" }, { locale: "de-DE", name: "Liebesbriefe" });
  expect(await names(site, makers, { locale: "de-DE", search: "love" })).toEqual(["Love story"]);
});

test("indexes follow the configured locales, and preparing again changes nothing", async () => {
  const indexes = async () =>
    (
      await site.db.execute(
        sql`select indexdef from pg_indexes where tablename = 'makers' and indexname like 'almanac_auto%' order by 1`,
      )
    ).map(({ indexdef }) => indexdef);
  const before = await indexes();
  expect(before.join()).toMatch(/almanac_sv/);
  await prepareForLocales({ ...site, config: { ...config, locales: ["en-US", "de-DE"] } });
  expect(await indexes()).toEqual([
    expect.stringContaining("gin_trgm_ops"),
    expect.stringContaining("NOT publish_ready"),
  ]);
  await Promise.all([prepareForLocales(site), prepareForLocales(site)]);
  expect(await indexes()).toEqual(before);
});
