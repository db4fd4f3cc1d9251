import { expect, test } from "vitest";
import { countLiveTargets } from "../../lib/admin/live-changes";
import { getTableName } from "drizzle-orm";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { combinations, makers, products } from "../support/tables";

const site = await openSite();
const resourceOf = (table) => site.config.resources.find(({ tableName }) => tableName === getTableName(table));
const count = (table, target, context = site) => countLiveTargets(context, resourceOf(table), target);

test.each(combinations)("with $label, only what visitors get counts as live", async ({ table, traits }) => {
  const live = await addRecord(site, table, { name: "Live" });
  const hidden = [
    traits.includes("visible") && { publishReady: false },
    traits.includes("schedule") && during(1),
    traits.includes("schedule") && during(-2, -1),
    traits.includes("locale") && { withheld: true },
  ].filter(Boolean);
  const ids = [live];
  for (const values of hidden) ids.push(await addRecord(site, table, { name: "Hidden", ...values }));
  expect(await count(table, { ids })).toBe(1);
  expect(await count(table, { ids: [live], locale: "de-CH" })).toBe(1);
});

test("a named version counts only while it wins", async () => {
  const id = await addRecord(site, makers, { name: "Usual" }, { version: "Sale", ...during(-1, 1) });
  expect(await count(makers, { ids: [id], version: "Sale" })).toBe(1);
  expect(await count(makers, { ids: [id], version: "Default" })).toBe(0);
});

test("a hidden row counts if its synced fields are live in a locale that the user may see", async () => {
  const rows = [
    { name: "Hidden", publishReady: false },
    { version: "Default", locale: "it-IT" },
  ];
  const [product, maker] = [await addRecord(site, products, ...rows), await addRecord(site, makers, ...rows)];
  expect(await count(products, { ids: [product] })).toBe(1);
  expect(await count(makers, { ids: [maker] })).toBe(0);
  expect(
    await count(products, { ids: [product] }, site.as("editor", { viewLocales: ["ko-KR"], editLocales: ["ko-KR"] })),
  ).toBe(0);
});

test("it takes the right to read", async () => {
  const ids = [await addRecord(site, makers, { name: "Unknown" })];
  await expect(count(makers, { ids }, site.as("pricer"))).rejects.toMatchObject({ code: "forbidden" });
});
