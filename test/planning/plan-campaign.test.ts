import { text } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { bookResource } from "../../db/resources";
import { authors, banners } from "../../db/schema";
import {
  addToEvent,
  createEvent,
  defineConfig,
  duplicateEvent,
  listEvents,
  makeEventReady,
  planCampaign,
  preflight,
  reader,
  recipe,
  resource as define,
} from "../../lib";
import { eventView } from "../../lib/admin/event-view";
import { editMarkets } from "../../lib/features/campaigns/edit-markets";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { requireResource } from "../../lib/model/config/find-resource";
import { contentTable, version } from "../../lib/schema";
import { clientOf, problem } from "../support/api";
import { GERMANY, JAPAN, openBookstore, SWITZERLAND, US } from "../support/bookstore";
import { addRecord, invalid } from "../support/records";
import { day, during } from "../support/site";

const withText = (field) => recipe({ args: { to: text().notNull() }, change: ({ args }) => ({ [field]: args.to }) });
const { site, resource, write, add, sale, got, prices } = await openBookstore(
  defineConfig({
    ...{ name: "Shop", locales: config.locales, fallbacks: config.fallbacks },
    ...{ timeZone: config.timeZone, timeZones: config.timeZones },
    resources: [
      define(bookResource.table, {
        ...bookResource.options,
        recipes: { ...bookResource.options.recipes, reissue: withText("isbn") },
        validate: ({ price }) => ({ price: price === "0.99" && "Too cheap." }),
      }),
      define(authors),
      define(banners, { recipes: { shout: withText("headline") } }),
    ],
    roles: {
      coverer: { actions: ["read", "edit", "publish"], resources: { books: { editable: ["cover"] } } },
    },
  }),
);
const OFFER = ["price", "regularPrice", "currency"];
const rowsIn = async (id, version = "Sale") => (await write.rows(id)).filter((row) => row.version === version);
const USUAL = ["22.99 USD", "20.00 EUR", "30.00 CHF", "1234.00 JPY", "22.99 USD"];

test("each market gets its own price reduced, from the fewest rows, which own only the offer", async () => {
  const [id, plain] = [await add(US, GERMANY, SWITZERLAND, JAPAN), await add({ ...US, price: "0.50" })];
  const { event, ...counts } = await sale([id, plain]);
  expect(counts).toMatchObject({ records: 2, rows: 5, skipped: [] });
  expect(await prices(id)).toEqual(["17.99 USD", "15.99 EUR", "23.99 CHF", "987.00 JPY", "17.99 USD"]);
  expect(await prices(id, day(8))).toEqual(USUAL);
  expect(await got(plain, "ja-JP")).toMatchObject({ price: "0.40", regularPrice: "0.50" });
  expect((await rowsIn(id)).map(({ ownFields }) => ownFields)).toEqual([OFFER, OFFER, OFFER, OFFER]);
  expect(await preflight(site, event)).toEqual([]);

  await write.update({ id, locale: "de-DE", values: { title: "Emma, berichtigt" } });
  expect(await got(id, "de-CH")).toMatchObject({ title: "Emma, berichtigt", regularPrice: "30.00" });
});

test("a market that is left out does not get the sale through its fallback, and is not said to miss it", async () => {
  const id = await add(US, GERMANY, JAPAN);
  const { event } = await sale([id], { locales: ["en-US", "de-DE"] });
  expect(await prices(id)).toEqual(["17.99 USD", "15.99 EUR", "20.00 EUR", "1234.00 JPY", "22.99 USD"]);
  expect((await rowsIn(id)).map(({ locale }) => locale).sort()).toEqual(["ar-SA", "de-CH", "de-DE", "en-US"]);
  expect(await preflight(site, event)).toEqual([]);
  expect(await preflight(site, await duplicateEvent(site, event))).toMatchObject([{ kind: "not-ready" }]);
});

test("a market gets the sale although the one that it falls back on does not", async () => {
  const id = await add(US, GERMANY);
  expect(await sale([id], { locales: ["de-CH"] })).toMatchObject({ rows: 1 });
  expect((await prices(id)).slice(0, 3)).toEqual(["22.99 USD", "20.00 EUR", "15.99 EUR"]);
});

test("it starts from the price that holds at the start, and not from another sale's", async () => {
  const id = await add(US, GERMANY, { version: "Dearer", price: "30", ownFields: [], ...during(2) });
  await sale([id], { event: { name: "Early", ...during(3, 6) }, args: { percent: 50 }, locales: ["en-US", "de-DE"] });
  await sale([id]);
  const reduced = ["23.99 USD", "15.99 EUR", "15.99 EUR", "23.99 USD", "23.99 USD"];
  expect([await prices(id, day(5)), await prices(id, day(7))]).toEqual([reduced, reduced]);
});

test("applied to an event of whole copies, it writes into them, and a second time does not reduce twice", async () => {
  const id = await add(US, GERMANY);
  const event = await createEvent(site, { name: "Sale", ...during(5, 8) });
  await addToEvent(site, resource, { eventId: event.id, ids: [id] });
  await makeEventReady(site, event);
  await sale([id], { eventId: event.id });
  await sale([id], { eventId: event.id, args: { percent: 50, rounding: "exact" }, locales: ["de-DE"] });
  expect((await prices(id)).slice(0, 3)).toEqual(["17.99 USD", "10.00 EUR", "15.99 EUR"]);
  expect((await rowsIn(id)).map(({ ownFields }) => ownFields)).toEqual([null, null, OFFER]);
});

test("books that are offline, withheld or without a price are passed over", async () => {
  const ids = [
    await add(US, { ...JAPAN, withheld: true }),
    await add({ ...US, publishReady: false }),
    await add({ title: "Priceless" }),
  ];
  expect(await sale(ids)).toMatchObject({ records: 1, rows: 1, skipped: ids.slice(1) });
  expect([await got(ids[0], "ja-JP"), await got(ids[1], "en-US")]).toEqual([undefined, undefined]);
  await expect(sale(ids.slice(1))).rejects.toMatchObject(invalid("ids"));
});

test("a dry run gives a sample, and neither it nor a refusal leaves anything behind", async () => {
  const [id, cheap] = [await add(US, JAPAN), await add({ ...US, title: "Cheap", price: "1.50" })];
  const { event, rows, sample } = await sale([id], { dryRun: true });
  expect([event, rows]).toEqual([null, 2]);
  expect(sample[0].markets[3]).toEqual({
    locale: "ja-JP",
    usual: { price: "1234.00", regularPrice: null, currency: "JPY" },
    planned: { price: "987.00", regularPrice: "1234.00", currency: "JPY" },
  });
  for (const dryRun of [true, false])
    await expect(sale([id, cheap], { dryRun })).rejects.toMatchObject({
      message: '"Cheap" (Sale, en-US): price: Too cheap.',
      issues: [{ field: "price", index: 1 }],
    });
  for (const [more, field] of [
    [{ args: { percent: 0 } }, "percent"],
    [{ locales: [] }, "locales"],
    [{ locales: ["xx"] }, "locale"],
    [{ event: { name: "Sale" } }, "scheduledStartAt"],
    [{ event: undefined }, "event"],
  ])
    await expect(sale([id], more)).rejects.toMatchObject(invalid(field));
  await expect(sale([id, cheap + 1])).rejects.toMatchObject({ code: "not-found" });
  expect([(await listEvents(site)).items, await rowsIn(id)]).toEqual([[], []]);
});

test("it takes the right to publish each field in each market that it has to write to", async () => {
  const id = await add(US, GERMANY);
  const german = site.as("editor", { viewLocales: ["de-DE"] });
  for (const [context, more] of [
    [site.as("translator"), {}],
    [site.as("coverer"), {}],
    [german, {}],
    // To keep Switzerland out is to write there.
    [german, { locales: ["de-DE"] }],
  ])
    for (const dryRun of [true, false])
      await expect(sale([id], { ...more, dryRun }, context)).rejects.toMatchObject({ code: "forbidden" });
  const locales = ["de-DE", "de-CH"];
  const { sample } = await sale([id], { locales }, site.as("editor", { viewLocales: locales }));
  expect(sample[0].markets.map(({ locale }) => locale)).toEqual(["en-US", ...locales]);
});

test("a synced field changes in every market or in none", async () => {
  const id = await add({ ...US, isbn: "1" }, GERMANY);
  const reissue = { recipe: "reissue", args: { to: "2" } };
  await expect(sale([id], { ...reissue, locales: ["en-US", "de-DE"] })).rejects.toMatchObject(invalid("locales"));
  await sale([id], reissue);
  expect([(await got(id, "de-CH")).isbn, (await got(id, "ja-JP")).isbn]).toEqual(["2", "2"]);
});

test("in a table without readiness, what is not ready is held back until the event is made ready", async () => {
  const id = await addRecord(site, banners, { headline: "Hello" });
  const input = { ids: [id], recipe: "shout", args: { to: "SALE" }, event: { name: "Sale", ...during(5, 8) } };
  const { event } = await planCampaign(site, requireResource(site.config, "banners"), input);
  const headline = async () => (await reader(site, banners).get(id, { at: day(6) })).headline;
  expect([await headline(), await preflight(site, event)]).toMatchObject(["Hello", [{ kind: "not-ready" }]]);
  await makeEventReady(site, event);
  expect([await headline(), await preflight(site, event)]).toEqual(["SALE", []]);
});

test("a recipe needs versions and a schedule", () => {
  const notes = contentTable("notes", { title: text() }, [version()]);
  const resources = [define(notes, { recipes: { shout: withText("title") } })];
  expect(() => defineConfig({ name: "Shop", locales: ["en-US"], resources })).toThrow(
    '"shout" is a recipe, which needs',
  );
});

test("over REST, each recipe has a route", async () => {
  const ids = [await add(US)];
  const token = await createApiToken(site.system, { name: "Script", role: "admin" });
  const api = clientOf(createApi(site), () => token);
  const body = { ids, args: { percent: 50 }, event: { name: "Sale", localTime: true, ...during(5, 8) } };
  expect((await api("POST /books/campaigns/sale", { ...body, dryRun: true })).data).toMatchObject({ event: null });
  expect(await api("POST /books/campaigns/sale", { ...body, markets: [] })).toMatchObject({ status: 422 });
  expect(await api("POST /books/campaigns/gift", body)).toMatchObject(problem(404));
  const { event } = (await api("POST /books/campaigns/sale", body)).data;
  expect((await api(`PATCH /events/${event.id}`, { name: "Renamed" })).data).toMatchObject({ localTime: true });
  expect((await api(`GET /events/${event.id}/preflight`)).data).toMatchObject([{ kind: "not-ready", remedies: [] }]);
  expect(await api("POST /publishing/fixes", { remedy: "keep" })).toMatchObject(problem(422, "keys"));
});

test("the event's table has each market's price before and after, and an edit reaches those that follow", async () => {
  const id = await add(US, GERMANY, { ...JAPAN, withheld: true });
  const { event } = await sale([id], { locales: ["en-US", "de-DE", "de-CH"] });
  const cells = async () => (await eventView(site, event.id, { page: 1 })).table.items[0].cells;
  expect(await cells()).toMatchObject([
    { planned: { price: "17.99", currency: "USD" }, usual: { price: "22.99" }, status: "scheduled" },
    { planned: { price: "15.99", currency: "EUR" }, revision: 1 },
    { follows: "de-DE", revision: null, mayEdit: true },
    { planned: undefined, mayEdit: false },
    { isLeftOut: true, planned: { price: "22.99" } },
  ]);
  const edit = (...changes) =>
    editMarkets(site, resource, {
      eventId: event.id,
      changes: changes.map(([locale, revision, price]) => ({
        id,
        version: "Sale",
        locale,
        revision,
        values: { price },
      })),
    });
  await expect(edit(["en-US", 1, "9"], ["de-CH", null, "0.99"])).rejects.toMatchObject({ issues: [{ index: 1 }] });
  await expect(edit(["de-DE", null, "9"])).rejects.toMatchObject({ code: "conflict" });
  await edit(["en-US", 1, "9"], ["de-DE", 1, "8"]);
  expect(await prices(id)).toEqual(["9.00 USD", "8.00 EUR", "8.00 EUR", undefined, "22.99 USD"]);
  await edit(["de-CH", null, "7"]);
  expect(await got(id, "de-CH")).toMatchObject({ price: "7.00", regularPrice: "20.00", title: GERMANY.title });
  expect(await preflight(site, event)).toEqual([]);
});
