// What preflight finds when the world changes under a campaign, and what its fixes make of that.
import fc from "fast-check";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { addToEvent, createEvent, duplicateEvent, fixFindings, makeEventReady, preflight } from "../../lib";
import { findingGroups } from "../../lib/admin/preflight-view";
import { topicOf } from "../../lib/features/planning/preflight/finding";
import { GERMANY, JAPAN, openBookstore, SWITZERLAND, US } from "../support/bookstore";
import { day, during } from "../support/site";

const needsReview = ({ cover, review }) => ({ review: Boolean(cover && !review) && "A cover needs a review." });
const validated = (resource) => (resource.name === "books" ? { ...resource, validators: [needsReview] } : resource);
const { site, resource, write, add, sale, got, prices, follow } = await openBookstore({
  ...config,
  resources: config.resources.map(validated),
});
const FILM = { cover: "https://example.com/film.jpg", review: "<p>Good.</p>" };
const EXACT = { args: { rounding: "exact" } };

/** An event that changes some values by hand, in en-US. */
async function byHand(id, name, window, values, inherit = true) {
  const event = await createEvent(site, { name, ...window });
  await addToEvent(site, resource, { eventId: event.id, ids: [id], inherit });
  await write.update({ id, version: name, values });
  await makeEventReady(site, event);
  return event;
}

async function lowered() {
  const id = await add(US);
  const { event } = await sale([id], EXACT);
  await write.update({ id, values: { price: "17.00" } });
  return { id, event };
}

test("the usual price lowered to 17.00 under a sale of 18.39 is warned of, the worst first", async () => {
  const { id, event } = await lowered();
  const values = { planned: { price: "18.39" }, usual: { price: "17.00" } };
  expect(await preflight(site, event)).toMatchObject([
    { kind: "check", severity: "error", message: "The sale price is not below the usual price.", values },
    {
      kind: "replaced-value",
      values: { ...values, replaced: { price: "22.99" } },
      remedies: ["adapt", "inherit", "keep"],
    },
  ]);
  expect(await follow(event, "check", "adapt")).toEqual({ fixed: 1, left: 0 });
  expect(await got(id, "ja-JP")).toMatchObject({ price: "13.60", regularPrice: "17.00" });
  expect(await preflight(site, event)).toEqual([]);
});

test.each([
  ["keep", "18.39", ["check"]],
  ["inherit", "17.00", []],
])("the remedy %s for a value that has changed since", async (remedy, price, left) => {
  const { id, event } = await lowered();
  await follow(event, "replaced-value", remedy);
  expect([(await got(id, "en-US")).price, (await preflight(site, event)).map(({ kind }) => kind)]).toEqual([
    price,
    left,
  ]);
});

test("the usual value is not offered where the market would get its fallback's sale instead", async () => {
  const id = await add(US);
  const { event } = await sale([id]);
  await sale([id], { eventId: event.id, locales: ["ja-JP"], args: { percent: 50 } });
  await write.update({ id, values: { price: "30" } });
  expect(await preflight(site, event)).toMatchObject([
    { locales: ["en-US"], remedies: ["adapt", "inherit", "keep"] },
    { locales: ["ja-JP"], remedies: ["adapt", "keep"] },
  ]);
});

test("a fix applies only to what was seen, and only for someone who may write it", async () => {
  const { id, event } = await lowered();
  const keys = (await preflight(site, event)).map(({ key }) => key);
  const translator = site.as("translator");
  expect((await preflight(translator, event)).map(({ remedies }) => remedies)).toEqual([[], []]);
  expect(await fixFindings(translator, { eventId: event.id, keys, remedy: "adapt" })).toEqual({ fixed: 0, left: 2 });
  await write.update({ id, values: { price: "5" } });
  expect(await fixFindings(site, { eventId: event.id, keys, remedy: "keep" })).toEqual({ fixed: 0, left: 0 });
});

test("a changed price is noticed in next year's copy, in a market that was left out, and under another sale", async () => {
  const id = await add(US);
  const early = (await sale([id], { event: { name: "Early", ...during(3, 6) } })).event;
  const { event } = await sale([id], { locales: config.locales.slice(0, 4) });
  await write.update({ id, values: { price: "30" } });
  const stale = async (one) =>
    (await preflight(site, one)).flatMap((f) => (f.kind === "replaced-value" ? f.locales : []));
  expect([await stale(early), await stale(event)]).toEqual([["en-US"], ["en-US", "ar-SA"]]);
  expect(await stale(await duplicateEvent(site, early))).toEqual(["en-US"]);
  await fixFindings(site, { eventId: event.id, kinds: ["replaced-value"], remedy: "adapt" });
  expect((await prices(id, day(7))).slice(3)).toEqual(["23.99 USD", "30.00 USD"]);
});

test("a second event that changes only a cover keeps the discount", async () => {
  const id = await add(US, { ...GERMANY, ownFields: [] });
  const { event } = await sale([id]);
  const film = await byHand(id, "Film", during(6, 20), FILM);
  expect(await got(id, "de-CH", day(7))).toMatchObject({ price: "15.99", cover: FILM.cover, title: GERMANY.title });
  expect([await preflight(site, event), await preflight(site, film)]).toEqual([[], []]);
});

test("a whole copy that cancels a discount is an error on both events, and one click brings it back", async () => {
  const id = await add(US, GERMANY);
  const { event } = await sale([id]);
  const film = await byHand(id, "Film", during(6, 20), FILM, false);
  const common = { severity: "error", fields: ["price", "regularPrice", "currency"], from: day(6), until: day(8) };
  expect(await preflight(site, event)).toMatchObject([{ ...common, kind: "shadowed", other: { version: "Film" } }]);
  expect(await preflight(site, film)).toMatchObject([{ ...common, kind: "takes-over", other: { version: "Sale" } }]);
  await follow(film, "takes-over", "narrow");
  expect(await got(id, "en-US", day(7))).toMatchObject({ price: "17.99", cover: FILM.cover });
  expect([(await got(id, "de-DE", day(7))).price, await preflight(site)]).toEqual(["15.99", []]);
});

test("a field that another event sets too is reported on both, once, whatever a third does", async () => {
  const id = await add(US);
  const { event } = await sale([id]);
  const flash = (await sale([id], { event: { name: "Flash", ...during(6, 7) }, args: { percent: 50 } })).event;
  await byHand(id, "Film", during(6.5, 20), FILM);
  const common = { severity: "warning", from: day(6), until: day(7), remedies: [] };
  expect(await preflight(site, event)).toMatchObject([{ ...common, kind: "taken-over" }]);
  expect(await preflight(site, flash)).toMatchObject([{ ...common, kind: "takes-over" }]);
});

const SALES = {
  "by a recipe": async (id) => (await sale([id], EXACT)).event,
  "by hand": (id) => byHand(id, "Sale", during(5, 8), { price: "18.39", regularPrice: "22.99" }),
  "as a whole copy": (id) => byHand(id, "Sale", during(5, 8), { price: "18.39", regularPrice: "22.99" }, false),
};

test.each(Object.keys(SALES))(
  "Japan is translated after a sale was made %s, and gets its text and yen",
  async (how) => {
    for (const ownFields of [null, []]) {
      await site.clear();
      const id = await add(US);
      const event = await SALES[how](id);
      await write.localize({ id, locale: "ja-JP", values: { ...JAPAN, ownFields, publishReady: true } });
      const [finding, ...others] = await preflight(site, event);
      expect([topicOf(finding.kind), finding.locales, others]).toEqual(["missed-field", ["ja-JP"], []]);
      await follow(event, finding.kind, finding.remedies[0]);
      expect(await got(id, "ja-JP")).toMatchObject({
        title: "エマ",
        price: "987.00",
        regularPrice: "1234.00",
        currency: "JPY",
      });
      expect((await write.rows(id)).at(-1).ownFields).toEqual(["price", "regularPrice", "currency"]);
      expect(await preflight(site, event)).toEqual([]);
    }
  },
);

test("a copy that brings English and dollars to Japan is found, and put right", async () => {
  const id = await add(US, { ...JAPAN, publishReady: false });
  const event = await createEvent(site, { name: "Sale", ...during(5, 8) });
  const values = { ...US, price: "18.39", regularPrice: "22.99", eventId: event.id, publishReady: true };
  for (const locale of ["en-US", "ja-JP"]) await write.createRow({ id, version: "Sale", locale, values });
  await write.update({ id, locale: "ja-JP", values: { publishReady: true } });
  expect(await preflight(site, event)).toMatchObject([
    { kind: "foreign-currency", locales: ["ja-JP"] },
    { kind: "foreign-language", fields: ["title"] },
  ]);
  await follow(event, "foreign-currency", "adapt");
  await follow(event, "foreign-language", "inherit");
  expect(await got(id, "ja-JP")).toMatchObject({ title: "エマ", price: "987.00", currency: "JPY" });
  expect(await preflight(site, event)).toEqual([]);
});

test("a text is not offered to a market with another language", async () => {
  const id = await add(US, GERMANY);
  const event = await byHand(id, "Film", during(5, 8), { title: "Emma: the film" });
  expect(await preflight(site, event)).toMatchObject([{ kind: "own-translation", fields: ["title"], remedies: [] }]);
});

test("a market that was left out and comes to fall back on the sale is found", async () => {
  const id = await add(US, JAPAN);
  const { event } = await sale([id], { locales: config.locales.filter((locale) => locale !== "ja-JP") });
  await write.deleteRow({ id, locale: "ja-JP" });
  await follow(event, "left-out", "adapt");
  expect([(await got(id, "ja-JP")).price, await preflight(site, event)]).toEqual(["22.99", []]);
});

test("a book that was taken offline and would return with a whole copy is found", async () => {
  const id = await add(US);
  const event = await SALES["as a whole copy"](id);
  await write.update({ id, values: { publishReady: false } });
  expect(await preflight(site)).toMatchObject([{ kind: "first-appears", severity: "warning", remedies: ["narrow"] }]);
  await follow(undefined, "first-appears", "narrow");
  expect([await got(id, "en-US"), await preflight(site, event)]).toEqual([undefined, []]);
});

test("validators run on the combinations that a later write has spoiled", async () => {
  const id = await add({ ...US, review: FILM.review });
  const film = await byHand(id, "Film", during(5, 8), { cover: FILM.cover });
  const { event } = await sale([id], { event: { name: "Sale", ...during(6, 7) } });
  await write.update({ id, values: { review: null } });
  expect(await preflight(site, film)).toMatchObject([
    { kind: "check", fields: ["review"], from: day(5), until: day(8) },
  ]);
  expect(await preflight(site, event)).toEqual([]);
});

test("findings come in groups, and what is not ready is only counted", async () => {
  const ids = [await add(US), await add(US), await add(US, GERMANY)];
  const { event } = await sale(ids, { publishReady: false });
  for (const id of ids) await write.update({ id, values: { price: "10" } });
  const groups = await findingGroups(site, event, { limit: 2 });
  expect(groups.map(({ topic, records, items }) => [topic, records, items.length])).toEqual([
    ["check", 3, 2],
    ["replaced-value", 3, 2],
    ["not-ready", 3, 0],
  ]);
  expect(await fixFindings(site, { eventId: event.id, kinds: ["check"], remedy: "adapt" })).toEqual({
    fixed: 3,
    left: 0,
  });
  expect(await findingGroups(site, event, { limit: 2 })).toMatchObject([{ topic: "not-ready" }]);
});

test("no fix that is offered brings a new finding, and each takes one away and makes no whole row", async () => {
  const translate = (values) => async (id) => {
    if ((await write.rows(id)).some(({ version, locale }) => version === "Default" && locale === values.locale)) return;
    await write.localize({ id, locale: values.locale, values: { ...values, publishReady: true } });
  };
  const STEPS = {
    recipe: (id, name, window) => sale([id], { event: { name, ...window } }),
    rolling: (id, name, window) =>
      sale([id], { event: { name, localTime: true, ...window }, locales: ["en-US", "de-CH"] }),
    partial: (id, name, window) => byHand(id, name, window, { price: "9", regularPrice: "22.99" }),
    whole: (id, name, window) => byHand(id, name, window, { price: "8", title: "On sale" }, false),
    cover: (id, name, window) => byHand(id, name, window, FILM, false),
    lower: (id) => write.update({ id, values: { price: "8.50" } }),
    ...{
      germany: translate(GERMANY),
      switzerland: translate(SWITZERLAND),
      japan: translate({ ...JAPAN, ownFields: [] }),
    },
  };
  const step = fc.record({ name: fc.constantFrom(...Object.keys(STEPS)), start: fc.integer({ min: 1, max: 4 }) });
  // An overlap of two events is one finding, in however many markets both run.
  const piecesOf = (findings) =>
    findings.flatMap(({ kind, severity, version, locales, fields }) =>
      (topicOf(kind) === "taken-over" && severity === "warning" ? [""] : locales).flatMap((locale) =>
        (fields.length > 0 ? fields : [""]).map((field) => [topicOf(kind), version, locale, field].join()),
      ),
    );
  const applied = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 5 }), fc.nat(), async (steps, pick) => {
      await site.clear();
      const id = await add(US);
      for (const [n, { name, start }] of steps.entries()) await STEPS[name](id, `Event ${n}`, during(start, start + 3));
      const wholeRows = async () => (await write.rows(id)).filter(({ ownFields }) => !ownFields).length;
      for (let round = 0; round < 3; round++) {
        const [before, whole] = [await preflight(site), await wholeRows()];
        const offers = before.flatMap(({ key, remedies }) => remedies.map((remedy) => ({ keys: [key], remedy })));
        if (offers.length === 0) return;
        const offer = offers[pick % offers.length];
        expect((await fixFindings(site, offer)).fixed).toBe(1);
        const after = await preflight(site);
        expect(piecesOf(after).filter((piece) => !piecesOf(before).includes(piece))).toEqual([]);
        expect(after.map(({ key }) => key)).not.toContain(offer.keys[0]);
        expect(await wholeRows()).toBeLessThanOrEqual(whole);
        applied.add(offer.remedy);
      }
    }),
    { seed: 14, numRuns: 10, endOnFailure: true },
  );
  expect([...applied].sort()).toEqual(["adapt", "inherit", "keep", "narrow"]);
});
