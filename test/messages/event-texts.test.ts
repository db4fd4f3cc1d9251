import { beforeEach, expect, test } from "vitest";
import config from "../../almanac.config";
import { saveMessage } from "../../lib";
import { findingGroups } from "../../lib/admin/preflight-view";
import { getEvent } from "../../lib/features/events/read-events";
import { adjacentMessageChange } from "../../lib/features/messages/events/adjacent-change";
import { countEventTexts } from "../../lib/features/messages/events/follow-event";
import { siteMessages } from "../../lib/features/messages/site-messages";
import { editsSince } from "../../lib/features/messages/transfer/plan-import";
import { listMessages } from "../../lib/features/messages/workbench/list-messages";
import { messageDetails } from "../../lib/features/messages/workbench/message-details";
import { removeLocale, renameLocale } from "../../lib/features/translation/migrate-locales";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { cacheControl } from "../../lib/model/cache/answer";
import { openApi, problem } from "../support/api";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { runSql } from "../support/server";
import { day, during, NOW } from "../support/site";

const { site, admin, visitor, withToken, create } = await openApi();

const put = (locale, body, key = "cart", client = admin) => client(`PUT /messages/${locale}/${key}`, body);
const ready = (eventId, locale, value, key?) => put(locale, { eventId, value, publishReady: true }, key);
const catalogAt = async (locale, at, more = "") =>
  (await admin(`GET /messages/${locale}?at=${at.toISOString()}${more}`)).data;
const cartAt = async (locale, at, more?) => (await catalogAt(locale, at, more)).cart;
const cartNow = async (client = visitor) => (await client("GET /messages/en-US")).data.cart;
const textsOf = async (id) => (await admin(`GET /events/${id}/messages`)).data;
const tokenFor = async (grant) => withToken(await createApiToken(site.system, { name: "Limited", ...grant }));

let sale;
beforeEach(async () => void (sale = await create("/events", { name: "Sale", ...during(10, 20) })));

test("a text holds within its event's window, once it is ready", async () => {
  expect((await put("en-US", { eventId: sale, value: "Sale cart" })).data).toMatchObject({ publishReady: false });
  expect([await cartAt("en-US", day(15)), await cartAt("en-US", day(15), "&ignoreReady=true")]).toEqual([
    "Cart",
    "Sale cart",
  ]);
  await ready(sale, "en-US", "Sale cart");
  expect((await put("en-US", { eventId: sale, value: "Bag" })).data.publishReady).toBe(true);
  const seen = await Promise.all([day(10, -1), day(10), day(20, -1), day(20)].map((at) => cartAt("en-US", at)));
  expect([await cartNow(), ...seen]).toEqual(["Cart", "Cart", "Bag", "Bag", "Cart"]);

  expect((await admin(`DELETE /messages/en-US/cart?eventId=${sale}`)).status).toBe(204);
  expect([await cartAt("en-US", day(15)), await textsOf(sale)]).toEqual(["Cart", []]);
});

test("the locale comes first, then the latest start", async () => {
  const film = await create("/events", { name: "Film", ...during(5, 30) });
  await ready(sale, "en-US", "Sale cart");
  await ready(film, "en-US", "Film cart");
  const all = (at) => Promise.all(["en-US", "ja-JP", "de-CH"].map((locale) => cartAt(locale, at)));
  expect(await all(day(15))).toEqual(["Sale cart", "Sale cart", "Warenkorb"]);
  await ready(film, "de-DE", "Filmkorb");
  expect(await all(day(15))).toEqual(["Sale cart", "Sale cart", "Filmkorb"]);
  expect(await all(day(25))).toEqual(["Film cart", "Film cart", "Filmkorb"]);
});

test("a key may belong to an event alone, and includes follow the event", async () => {
  await ready(sale, "en-US", "{percent}% off", "offer");
  await ready(sale, "en-US", "Bag");
  await put("en-US", { value: "Your {@cart}" }, "mine");
  expect(await catalogAt("ja-JP", day(15))).toMatchObject({ offer: "{percent}% off", mine: "Your Bag" });
  expect(await catalogAt("ja-JP", day(25))).not.toHaveProperty("offer");
  expect(await ready(sale, "de-DE", "{prozent} %", "offer")).toMatchObject(problem(422, "value"));
  const list = await listMessages(site, { locale: "en-US", q: "off" });
  expect([list.items, list.eventTexts]).toMatchObject([[{ key: "offer" }], [{ key: "offer", eventName: "Sale" }]]);
});

test("the clock is that of the market that asks, and time travel steps to it", async () => {
  const window = { scheduledStartAt: "2031-12-24T23:00:00Z", scheduledEndAt: "2031-12-25T23:00:00Z" };
  await ready(await create("/events", { name: "Christmas", localTime: true, ...window }), "en-US", "Sleigh");
  const both = (at) => Promise.all(["ja-JP", "en-US"].map((locale) => cartAt(locale, new Date(at))));
  expect(await both("2031-12-24T15:00:00Z")).toEqual(["Sleigh", "Cart"]);
  expect(await both("2031-12-25T15:00:00Z")).toEqual(["Cart", "Sleigh"]);
  const onPage = { at: new Date("2031-12-25T12:00:00Z"), isPreview: true };
  expect((await messageDetails(site, { locale: "en-US", key: "cart", onPage })).timing.reach).toMatchObject([
    { locales: ["en-US", "ja-JP", "ar-SA"], start: Date.parse("2031-12-25T05:00:00Z"), isRolling: true },
  ]);
  const next = (locale) => adjacentMessageChange(site, { from: NOW, direction: "next" }, { locale });
  expect([await next("ja-JP"), await next("de-DE")]).toEqual([
    { at: new Date("2031-12-24T15:00:00Z"), count: 1 },
    undefined,
  ]);
});

test("the store writes a time in the market's zone", async () => {
  await put("en-US", { value: "{at, time, short}" }, "opens");
  const { store } = await siteMessages(site);
  expect(store.t("ja-JP", "opens", { at: new Date("2031-12-24T15:00:00Z") })).toBe("0:00");
});

test("bad input is refused, and never becomes the everyday text", async () => {
  expect(await put("en-US", { eventId: sale + 1, value: "Lost" })).toMatchObject(problem(422, "eventId"));
  expect(await put("en-US", { eventId: "soon", value: "Lost" })).toMatchObject(problem(422, "eventId"));
  expect(await put("en-US", { publishReady: false, value: "Lost" })).toMatchObject(problem(422, "publishReady"));
  expect(await ready(sale, "de-DE", "Hallo, {wer}", "greeting")).toMatchObject(problem(422, "value"));
  expect(await ready(sale, "de-DE", "Sichern", "admin.Save")).toMatchObject(problem(422, "eventId"));
  expect(await put("en-US", { eventId: sale, value: "Lost", previous: "Other" })).toMatchObject(problem(409));
  expect(await admin(`DELETE /messages/en-US/cart?eventId=${sale}`)).toMatchObject(problem(404));
  expect(await admin("GET /messages/en-US?at=soon")).toMatchObject(problem(422, "at"));
  expect(await admin(`GET /events/${sale + 1}/messages`)).toMatchObject(problem(404));
  expect([await cartNow(), await textsOf(sale)]).toEqual(["Cart", []]);
});

test("plans take a token, and a ready text the right to publish", async () => {
  for (const path of [
    "/messages/en-US?at=2031-06-01T00:00:00Z",
    "/messages/en-US?ignoreReady=true",
    `/events/${sale}/messages`,
  ])
    expect(await visitor(`GET ${path}`)).toMatchObject(problem(401));
  const translator = await tokenFor({ role: "translator" });
  const write = async (body) =>
    (await put("de-DE", { eventId: sale, value: "Korb", ...body }, "cart", translator)).status;
  expect([await write({}), await write({ publishReady: true })]).toEqual([200, 403]);
  await ready(sale, "de-DE", "Korb");
  expect([await write({ value: "Tasche" }), await write({ publishReady: false })]).toEqual([403, 403]);
  expect((await translator(`DELETE /messages/de-DE/cart?eventId=${sale}`)).status).toBe(403);

  await put("ja-JP", { eventId: sale, value: "かご" });
  const japan = await tokenFor({ role: "editor", viewLocales: ["ja-JP"] });
  expect((await japan(`GET /events/${sale}/messages`)).data).toMatchObject([{ locale: "ja-JP" }]);
  expect((await japan("GET /messages/de-DE?at=2031-06-01T00:00:00Z")).status).toBe(403);
  expect((await japan(`PATCH /events/${sale}`, during(1, 2))).status).toBe(403);
  await put("de-CH", { eventId: sale, value: "Chorb" });
  expect((await japan(`POST /events/${sale}/ready`)).data).toEqual({ rows: 1 });
});

test("an event moves its texts, marks them ready and copies them", async () => {
  await put("en-US", { eventId: sale, value: "Bag" });
  expect(await countEventTexts(site, [sale])).toEqual([{ eventId: sale, count: 1, notReady: 1 }]);
  for (const event of [await getEvent(site, sale), undefined])
    expect(await findingGroups(site, event, { limit: 3 })).toMatchObject([{ topic: "not-ready", texts: 1 }]);
  expect((await admin(`POST /events/${sale}/ready`)).data).toEqual({ rows: 1 });
  await admin(`PATCH /events/${sale}`, during(-1, 3));
  expect([await cartNow(), await cartAt("en-US", day(15))]).toEqual(["Bag", "Cart"]);

  const copy = await create(`/events/${sale}/duplicate`, { name: "Again", ...during(40, 50) });
  expect(await textsOf(copy)).toEqual([
    { eventId: copy, locale: "en-US", key: "cart", value: "Bag", publishReady: false },
  ]);
  expect(await cartAt("en-US", day(45), "&ignoreReady=true")).toBe("Bag");
});

test.each([
  ["keep-dates", "Bag"],
  ["offline", "Cart"],
])("a deleted event's texts need a fate: %s", async (fate, text) => {
  await ready(sale, "en-US", "Bag");
  expect(await admin(`DELETE /events/${sale}`)).toMatchObject(problem(409, "rows"));
  expect((await admin(`DELETE /events/${sale}?rows=${fate}`)).status).toBe(204);
  expect([await cartNow(), await cartAt("en-US", day(15))]).toEqual(["Cart", text]);
  await ready(sale, "en-US", "Kept");
  expect([await cartNow(), await cartAt("en-US", day(15))]).toEqual(["Cart", "Kept"]);
});

test("each text has a history of its own, and an event's is no conflict for an import", async () => {
  await ready(sale, "de-DE", "Eins");
  await admin(`PATCH /events/${sale}`, during(11, 20));
  await ready(sale, "de-DE", "Zwei");
  const history = async (eventId) =>
    (await messageDetails(site, { locale: "de-DE", key: "cart", eventId })).history.map(({ value }) => value);
  expect([await history(sale), await history(null)]).toEqual([["Zwei", "Eins"], []]);
  expect((await editsSince(site, 0)).size).toBe(0);
});

test("on the page, the editor opens on the event in force and says whom it reaches", async () => {
  const timing = async (onPage, eventId?) =>
    (await messageDetails(site, { locale: "en-US", key: "cart", onPage, eventId })).timing;
  const locales = ["en-US", "ja-JP", "ar-SA"];
  expect(await timing({ at: day(15), isPreview: true })).toMatchObject({
    chosen: { name: "Sale" },
    reach: [{ locales, start: +day(10), end: +day(20), zone: "America/New_York" }],
  });
  const everyday = { chosen: undefined, reach: [{ locales, start: null, end: null }] };
  expect(await timing({ at: day(15), isPreview: true }, null)).toMatchObject(everyday);
  expect(await timing({ at: day(25), isPreview: true })).toMatchObject(everyday);
  await admin(`PATCH /events/${sale}`, during(-1, 3));
  expect(await timing({ isPreview: false })).toMatchObject(everyday);
  await ready(sale, "en-US", "Bag");
  expect(await timing({ isPreview: false })).toMatchObject({ chosen: { text: { value: "Bag" } } });
  expect(await timing({ isPreview: false }, null)).toMatchObject({ hiddenBy: { name: "Sale" } });
});

test("texts follow a locale that is renamed, and go with one that is removed", async () => {
  await ready(sale, "de-CH", "Chorb");
  await ready(sale, "ja-JP", "かご");
  const changed = { ...site, config: { ...config, locales: ["en-US", "de-DE", "de-AT"] } };
  await renameLocale(changed, "de-CH", "de-AT");
  await removeLocale(changed, "ja-JP");
  expect(await runSql(site.url, "select locale, value from almanac_event_messages")).toEqual([
    { locale: "de-AT", value: "Chorb" },
  ]);
});

test("a cached answer ends at the boundary, and with whatever another process does to the event", async () => {
  const server = await openInstance(site);
  const becomes = (text) => until(async () => (await cartNow(server.visitor)) === text);
  await saveMessage(site, { locale: "en-US", key: "cart", value: "Bag", eventId: sale, publishReady: true });
  server.clock.now = day(10, -7000);
  await until(async () => (await cartNow(server.visitor)) && server.kept("/messages/en-US")?.until === +day(10));
  expect(cacheControl(server.context, server.kept("/messages/en-US"))).toContain("s-maxage=7,");
  expect(await cartNow(server.visitor)).toBe("Cart");
  server.clock.now = day(10);
  expect(await cartNow(server.visitor)).toBe("Bag");

  await admin(`PATCH /events/${sale}`, during(11, 20));
  await becomes("Cart");
  await admin(`PATCH /events/${sale}`, during(-1, 20));
  await becomes("Bag");
  await runSql(site.url, "update almanac_event_messages set value = 'By SQL'");
  await becomes("By SQL");
  await admin(`POST /events/${sale}/end`);
  await becomes("Cart");
  await admin(`PATCH /events/${sale}`, during(-1, 20));
  await becomes("By SQL");
  await admin(`DELETE /events/${sale}?rows=offline`);
  await becomes("Cart");
});
