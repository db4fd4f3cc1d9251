import { text } from "drizzle-orm/pg-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineConfig, reader, resource, writer } from "../../lib";
import { inTransaction } from "../../lib/content/writes/with-record";
import { createEvent } from "../../lib/features/events/create-event";
import { updateEvent } from "../../lib/features/events/update-event";
import { importTable } from "../../lib/features/import/import-table";
import { writeMessagesAfter } from "../../lib/features/messages/backends/database";
import { emptyTrash } from "../../lib/features/trash/purge";
import { collectDeliveries } from "../../lib/features/webhooks/collect";
import { setEndpointEnabled } from "../../lib/features/webhooks/endpoints";
import { dueAttempts } from "../../lib/features/webhooks/pending-work";
import { requireResource } from "../../lib/model/config/find-resource";
import { contentTable } from "../../lib/schema";
import { webhookDeliveries, webhookOutbox } from "../../lib/schema/webhook-tables";
import { addRecord } from "../support/records";
import { day, during } from "../support/site";
import { pages, tags } from "../support/tables";
import { openWebhooks } from "./support";

/** The table is there, but its records are kept in memory. */
const makers = contentTable("makers", { name: text().notNull() });
const outside = new Map();
const source = {
  find: async (id) => outside.get(id),
  list: async () => ({ records: [...outside.values()], total: outside.size }),
  save: async ({ id = 1, values }) => outside.set(id, { ...values, id }).get(id),
  delete: async ({ id }) => void outside.delete(id),
};
const config = defineConfig({
  name: "Hooked",
  locales: ["en-US", "de-DE", "de-CH"],
  fallbacks: { "de-CH": ["de-DE"] },
  resources: [
    resource(pages, {
      fields: { slug: { type: "slug" }, note: { private: true } },
      sitePath: ({ slug, locale }) => `/${locale}/${slug}`,
    }),
    resource(tags),
    resource(makers, { source }),
  ],
});
const { site, clock, addEndpoint, deliver } = await openWebhooks(config);
const write = writer(site, pages);
const ALL = "en-US,de-DE,de-CH";

/** A line for each record in the requests: the event, its cause and its locales. */
const told = (requests) =>
  requests
    .flatMap(({ type, data }) =>
      data.records.map(({ locales }) => `${type.slice(7)} ${data.cause} ${locales.map(({ locale }) => locale)}`.trim()),
    )
    .sort();

test("a write is told with the paths that it touches, the former one included", async () => {
  await addEndpoint();
  const id = await addRecord(site, pages, { name: "Tea", slug: "tea" }, { locale: "de-DE", name: "Tee", slug: "tee" });
  expect(told(await deliver())).toEqual([
    `created write ${ALL}`,
    "switched write de-DE,de-CH",
    "updated write de-DE,de-CH",
    `went_live write ${ALL}`,
  ]);

  clock.now = day(1);
  await write.update({ id, values: { slug: "green-tea" } });
  const locales = [{ locale: "en-US", live: true, version: "Default", paths: ["/en-US/green-tea", "/en-US/tea"] }];
  expect((await deliver()).map(({ body }) => JSON.parse(body))).toEqual([
    {
      type: "record.updated",
      timestamp: day(1).toISOString(),
      data: { resource: "pages", cause: "write", records: [{ id, at: day(1).toISOString(), locales }] },
    },
  ]);

  await write.deleteRecord({ id });
  await emptyTrash(site, { upTo: day(1) });
  const removal = await deliver();
  expect(told(removal)).toEqual([`deleted write ${ALL}`, `went_offline write ${ALL}`]);
  expect(removal[0].data.records[0].locales[2]).toEqual({
    locale: "de-CH",
    live: false,
    formerVersion: "Default",
    paths: ["/de-CH/tee"],
  });
});

test("nothing unpublished or private is in a payload, and a draft or a write that is undone sends nothing", async () => {
  await addEndpoint();
  const id = await addRecord(site, pages, { name: "Open", slug: "open", note: "secret" });
  await write.createRow({ id, version: "Secret", values: { slug: "secret-1", publishReady: true, ...during(9) } });
  await addRecord(site, pages, { name: "Secret", slug: "secret-2", publishReady: false });
  // The worker is behind, and this window lies in the stretch that it has yet to look at.
  clock.now = day(3);
  await addRecord(site, pages, { name: "Secret", slug: "secret-3", ...during(1, 2) });
  const requests = await deliver();
  expect(told(requests)).toEqual([
    "created write",
    "created write",
    `created write ${ALL}`,
    "updated write",
    `went_live write ${ALL}`,
  ]);
  expect(requests.map(({ body }) => body).join()).not.toMatch(/secret/i);

  await write.saveDraft({ id, values: { name: "Drafted" } });
  const undone = inTransaction(site, async (tx) => {
    await writer(tx, pages).update({ id, values: { name: "Undone" } });
    throw new Error("Changed my mind.");
  });
  await expect(undone).rejects.toThrow("my mind");
  expect(await deliver()).toEqual([]);
});

test("boundaries follow the live rule in each locale, to the millisecond", async () => {
  await addRecord(
    site,
    pages,
    { name: "Usual", slug: "usual", ...during(1, 5) },
    { locale: "de-DE", slug: "sonst", ...during(1, 6) },
    { version: "Sale", slug: "sale", ...during(2, 3) },
    { version: "Unready", slug: "unready", publishReady: false, ...during(4) },
    { locale: "de-CH", slug: "nicht", withheld: true, ...during(3, 4) },
  );
  await addEndpoint();
  expect(await deliver(day(1, -1))).toEqual([]);
  expect(told(await deliver(day(1)))).toEqual([`went_live schedule ${ALL}`]);
  expect(await deliver(day(1, 1))).toEqual([]);
  const [sale, ...others] = await deliver(day(2));
  expect([sale.type, sale.data.records[0].locales, others]).toEqual([
    "record.switched",
    [
      {
        locale: "en-US",
        live: true,
        version: "Sale",
        formerVersion: "Default",
        paths: ["/en-US/sale", "/en-US/usual"],
      },
    ],
    [],
  ]);
  expect(told(await deliver(day(3)))).toEqual(["switched schedule en-US", "went_offline schedule de-CH"]);
  expect(told(await deliver(day(4)))).toEqual(["went_live schedule de-CH"]);
  expect(told(await deliver(day(5)))).toEqual(["went_offline schedule en-US"]);
  expect(told(await deliver(day(6)))).toEqual(["went_offline schedule de-DE,de-CH"]);
});

test("after downtime, boundaries are told as they happened, though a write has removed the window since", async () => {
  const id = await addRecord(site, pages, { name: "Flash", slug: "flash", ...during(1, 2) });
  await addEndpoint({ events: ["record.went_live", "record.went_offline"] });
  clock.now = day(3);
  await write.update({ id, values: during(8, 9) });
  const requests = await deliver(day(4));
  expect(requests.map(({ type, data }) => [type, data.records.map(({ at }) => at)]).sort()).toEqual([
    ["record.went_live", [day(1).toISOString()]],
    ["record.went_offline", [day(2).toISOString()]],
  ]);
});

test("moving an event tells of its rows, and its boundaries move with it", async () => {
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  await addRecord(site, pages, { name: "Offer", slug: "offer", eventId: event.id });
  await addEndpoint();
  await updateEvent(site, { id: event.id, values: during(-1, 3) });
  expect(told(await deliver())).toEqual([`updated write ${ALL}`, `went_live write ${ALL}`]);
  expect(await deliver(day(2))).toEqual([]);
  expect(told(await deliver(day(3)))).toEqual([`went_offline schedule ${ALL}`]);
});

test("a write that commits after a later one, and after its own boundary has passed, is still told", async () => {
  await addEndpoint({ events: ["record.went_live"] });
  let slow;
  await inTransaction(site, async (tx) => {
    slow = await addRecord(tx, pages, { name: "Slow", slug: "slow", ...during(1) });
    clock.now = day(2);
    const quick = await addRecord(site, tags, { name: "Quick" });
    expect((await deliver()).map(({ data }) => [data.resource, data.records[0].id])).toEqual([["tags", quick]]);
  });
  expect((await deliver()).map(({ data }) => [data.resource, data.records[0].id])).toEqual([["pages", slow]]);
});

test("an import is batched, and a boundary does not wait for all of it", async () => {
  await addRecord(site, pages, { name: "Launch", slug: "launch", ...during(1) });
  await addEndpoint({ events: ["record.created", "record.switched", "record.went_live"] });
  const names = Array.from({ length: 2100 }, (_, n) => `Tag ${n},false`);
  await importTable(site, requireResource(config, "tags"), Buffer.from(["name,publishReady", ...names].join("\n")), {});
  clock.now = day(1);
  expect(await collectDeliveries(site)).toBe(true);
  const [first] = await dueAttempts(site);
  const requests = await deliver();
  expect(requests.find(({ id }) => id === first.deliveryId).type).toBe("record.went_live");
  const created = requests.filter(({ type }) => type === "record.created");
  expect(created).toHaveLength(11);
  expect(new Set(created.flatMap(({ data }) => data.records.map(({ id }) => id))).size).toBe(2100);
  expect(await site.db.$count(webhookOutbox)).toBe(0);
});

test("message edits make one delivery, which names the locales that fall back too", async () => {
  await writeMessagesAfter(site, undefined, [{ locale: "en-US", key: "earlier", value: "Earlier" }]);
  await addEndpoint();
  const edits = Array.from({ length: 150 }, (_, n) => ({ locale: "de-DE", key: `key.${n}`, value: "Text" }));
  await writeMessagesAfter(site, undefined, edits);
  const requests = await deliver();
  expect(requests).toMatchObject([{ type: "messages.updated", data: { locales: ["de-DE", "de-CH"], count: 150 } }]);
  expect(requests[0].data.keys).toHaveLength(100);
  expect(await deliver()).toEqual([]);
});

test("writes to a resource outside Postgres are told too", async () => {
  await addEndpoint({ events: ["record.created", "record.updated", "record.deleted"] });
  const id = await addRecord(site, makers, { name: "Swift" });
  await writer(site, makers).update({ id, values: { name: "Swifter" } });
  await writer(site, makers).deleteRecord({ id });
  expect(told(await deliver())).toEqual([`created write ${ALL}`, `deleted write ${ALL}`, `updated write ${ALL}`]);
});

test("an endpoint gets only its events and resources, and nothing from while it was off", async () => {
  await addRecord(site, pages, { name: "Unheard", slug: "unheard", ...during(1) });
  expect(await site.db.$count(webhookOutbox)).toBe(0);
  const late = await addEndpoint({ enabled: false });
  await addEndpoint({ events: ["record.created"], resources: ["tags"] });
  await addRecord(site, pages, { name: "Page", slug: "page" });
  await addRecord(site, tags, { name: "Tag" });
  clock.now = day(2);
  await setEndpointEnabled(site, late.id, true);
  expect(await deliver()).toMatchObject([{ type: "record.created", data: { resource: "tags" } }]);
});

test("whatever the writes, and whenever the worker runs, its events add up to what visitors get", async () => {
  const window = fc.tuple(fc.integer({ min: -2, max: 3 }), fc.integer({ min: 1, max: 4 }));
  const step = fc.record({
    row: fc.nat(3),
    window,
    ready: fc.nat(4),
    withheld: fc.nat(5),
    wait: fc.nat(2),
    collects: fc.boolean(),
  });
  const places = ["Default", "Sale"].flatMap((version) => ["en-US", "de-DE"].map((locale) => ({ version, locale })));
  const rows = places.map((place, n) => ({ ...place, name: "Page", slug: `page-${n}`, publishReady: false }));
  const id = await addRecord(site, pages, rows[0], ...rows.slice(1));
  await addEndpoint({ events: ["record.went_live", "record.switched", "record.went_offline"] });
  const shown = new Map();
  let today = 0;
  let count = 0;
  for (const {
    row,
    window: [start, length],
    ready,
    withheld,
    wait,
    collects,
  } of fc.sample(step, { numRuns: 40, seed: 7 })) {
    const values = { ...during(today + start, today + start + length), publishReady: ready > 0 };
    clock.now = day(today, 1 + count++);
    await write.update({ id, ...places[row], values: { ...values, withheld: row % 2 === 1 && withheld === 0 } });
    today += wait;
    clock.now = day(today, 1 + count++);
    if (!collects) continue;
    await collectDeliveries(site);
    const changes = (await site.db.delete(webhookDeliveries).returning()).flatMap(
      ({ body }) => JSON.parse(body).data.records,
    );
    for (const { locales } of changes.sort((a, b) => a.at.localeCompare(b.at)))
      for (const { locale, live, paths } of locales) shown.set(locale, live ? paths[0] : undefined);
    for (const locale of config.locales) {
      const [live] = (await reader(site, pages).list({ locale })).items;
      expect(shown.get(locale)).toBe(live && `/${locale}/${live.slug}`);
    }
  }
  expect(shown.size).toBe(3);
});
