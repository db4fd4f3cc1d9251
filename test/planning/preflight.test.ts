import { expect, test } from "vitest";
import { createEvent, preflight, writer } from "../../lib";
import { openProducts } from "../support/products";
import { addRecord } from "../support/records";
import { day, during } from "../support/site";
import { makers, tags } from "../support/tables";

const { site, write, add } = await openProducts();
const ALL = site.config.locales;

/** An event from day 5 to day 8, and the values of a row in it. */
async function plan() {
  const event = await createEvent(site, { name: "Sale", ...during(5, 8) });
  return { check: () => preflight(site, event), inSale: { version: "Sale", eventId: event.id } };
}

test("a sound campaign has no findings, and a record that exists only for it is a note on its own page", async () => {
  const { check, inSale } = await plan();
  await add(
    { name: "Kettle" },
    { locale: "de-DE" },
    inSale,
    { ...inSale, locale: "de-DE" },
    { version: "Idea", publishReady: false },
  );
  expect(await check()).toEqual([]);
  await add({ name: "Special", ...inSale });
  expect(await check()).toMatchObject([{ kind: "first-appears", severity: "note", title: "Special" }]);
  expect(await preflight(site)).toEqual([]);
});

test("a row that is not ready is reported once, without its consequences", async () => {
  const { check, inSale } = await plan();
  const id = await add({ name: "Kettle" }, { locale: "de-DE" }, inSale, {
    ...inSale,
    locale: "de-DE",
    publishReady: false,
  });
  expect(await check()).toMatchObject([
    { kind: "not-ready", locales: ["de-DE"], fix: { id, version: "Sale", locale: "de-DE" } },
  ]);
});

test("markets whose own translation wins are named, and the fix leads to the locale to localize", async () => {
  const { check, inSale } = await plan();
  const id = await add(
    { name: "Kettle" },
    { locale: "de-DE" },
    { locale: "ko-KR", withheld: true },
    { locale: "it-IT", publishReady: false },
    inSale,
  );
  const findings = await check();
  expect(findings).toMatchObject([
    {
      kind: "own-translation",
      locales: ["de-DE", "de-CH"],
      other: { version: "Default" },
      fix: { version: "Sale", locale: "de-DE" },
    },
  ]);

  await write.localize({ id, version: "Sale", locale: findings[0].fix.locale, values: { publishReady: true } });
  expect(await check()).toEqual([]);
});

test("a later start shadows the campaign for as long as it runs; an earlier one does not", async () => {
  const { check, inSale } = await plan();
  await add({ name: "Kettle" }, inSale, { version: "Flash", ...during(6, 7) }, { version: "Season", ...during(1, 30) });
  expect(await check()).toMatchObject([
    { kind: "shadowed", version: "Sale", locales: ALL, from: day(6), until: day(7), fix: { version: "Flash" } },
  ]);
});

test("related records are checked over the whole window, in each market", async () => {
  const { check, inSale } = await plan();
  const late = await addRecord(site, makers, { name: "Late", ...during(6) });
  const local = await addRecord(site, tags, { name: "Local" }, { locale: "ko-KR", withheld: true });
  const gone = await addRecord(site, tags, { name: "Gone" });
  const id = await add({ name: "Kettle" }, { ...inSale, maker: late, tags: [local, gone] });
  await writer(site, tags).deleteRecord({ id: gone });
  expect(await check()).toMatchObject([
    { kind: "related", locales: ALL, from: day(5), until: day(6), fix: { resource: "makers", id: late } },
    { kind: "related", locales: ALL, other: undefined, fix: { resource: "products", id } },
    { kind: "related", locales: ["ko-KR"], other: { title: "Local" } },
  ]);
});

test("gaps before and after a campaign are found, with the row that ends", async () => {
  const { check, inSale } = await plan();
  await add({ name: "Kettle", ...during(null, 4) }, inSale);
  expect(await check()).toMatchObject([
    { kind: "gap", from: day(4), until: day(5), fix: { version: "Default" } },
    { kind: "gap", from: day(8), until: null, fix: { version: "Sale" } },
  ]);
});

test("a hand-over to the millisecond, and a planned withholding, are no gaps", async () => {
  await add(
    { name: "Kettle", ...during(null, 4) },
    { version: "Next", ...during(4) },
    { locale: "ko-KR", withheld: true, ...during(1, 2) },
  );
  expect(await preflight(site)).toEqual([]);
});

test("the site's preflight covers dates of a row's own, and forgets what is over", async () => {
  await add(
    { name: "Kettle" },
    { version: "Soon", publishReady: false, ...during(1, 2) },
    { version: "Past", publishReady: false, ...during(-2, -1) },
  );
  await add({ name: "Wok", ...during(null, 3) });
  expect(await preflight(site)).toMatchObject([
    { kind: "gap", title: "Wok" },
    { kind: "not-ready", version: "Soon" },
  ]);
  expect(await preflight(site.at(day(3)))).toEqual([]);
});
