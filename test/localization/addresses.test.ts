import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { writer } from "../../lib";
import { takeOffline } from "../../lib/content/writes/take-offline";
import { createEvent } from "../../lib/features/events/create-event";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { requireResource } from "../../lib/model/config/find-resource";
import { slugify } from "../../lib/model/fields/slug/slugify";
import { openApi } from "../support/api";
import { addRecord } from "../support/records";
import { during, NOW } from "../support/site";
import { kits, pages, testConfig } from "../support/tables";

const { site, visitor } = await openApi(testConfig);
const resource = requireResource(site.config, "pages");
const write = writer(site, pages);
const add = (slug, ...others) => addRecord(site, pages, { name: "Page", slug }, ...others);
const german = (slug, more = {}) => ({ locale: "de-DE", slug, ...more });
const clash = { code: "conflict", issues: [{ field: "slug", message: expect.stringContaining('"gift" in de-') }] };

describe("a unique value", () => {
  test("cannot be that of a fallback, whichever comes first", async () => {
    const gift = await add("gift");
    await expect(add("poison", german("gift"))).rejects.toMatchObject(clash);
    await write.deleteRecord({ id: gift });
    await add("venom", german("gift"));
    await expect(add("gift")).rejects.toMatchObject(clash);
    await expect(restoreDeletion(site, resource, { id: gift, deletedAt: NOW })).rejects.toMatchObject(clash);
  });

  test("clashes along a chain, and not between locales that never meet", async () => {
    await add("present", german("gift"));
    await add("other", { locale: "it-IT", slug: "gift" });
    await expect(add("poison", { locale: "de-CH", slug: "gift" })).rejects.toMatchObject(clash);
  });

  test("is judged when its row is marked ready", async () => {
    await add("gift");
    const id = await add("poison", german("gift", { publishReady: false }));
    await expect(write.update({ id, locale: "de-DE", values: { publishReady: true } })).rejects.toMatchObject(clash);
  });

  // de-LI falls back on de-CH, which it lacks, and then on the global locale.
  test("is free where a translation stands in front of the fallback, for as long as it does", async () => {
    const id = await add("gift", german("geschenk"));
    await add("poison", german("gift"));
    const event = await createEvent(site, { name: "Sale", ...during(-1, 6) });
    for (const values of [{ publishReady: false }, during(null, 9), { eventId: event.id }])
      await expect(write.update({ id, locale: "de-DE", values })).rejects.toMatchObject(clash);
    await expect(write.deleteRow({ id, locale: "de-DE" })).rejects.toMatchObject(clash);

    for (const publishReady of [false, true])
      await write.update({ id, values: { publishReady }, publishAllLocales: true });
    await write.deleteRecord({ id });
    await restoreDeletion(site, resource, { id, deletedAt: NOW });
    expect(await takeOffline(site, resource, { ids: [id] })).toBe(2);
  });

  test("that clashed before does not hold up other changes", async () => {
    await add("gift");
    const id = await add("poison", german("other"));
    await site.db.update(pages).set({ slug: "gift" }).where(eq(pages.slug, "other"));
    expect(await write.update({ id, locale: "de-DE", values: during(null, 9) })).toMatchObject(during(null, 9));
  });

  test("is not quoted to a role from which it is hidden", async () => {
    const id = await add("gift");
    await write.deleteRecord({ id });
    await add("gift");
    const role = { actions: ["read", "edit", "publish", "delete"], resources: { pages: { hidden: ["slug"] } } };
    const context = { ...site.as("blind"), config: { ...site.config, roles: new Map([["blind", role]]) } };
    await expect(restoreDeletion(context as never, resource, { id, deletedAt: NOW })).rejects.toThrow(
      "slug: Another record has the same value.",
    );
  });

  test("goes to one of two writers at once", async () => {
    const id = await add("poison");
    const results = await Promise.allSettled([
      add("gift"),
      write.createRow({ id, locale: "de-DE", values: { slug: "gift", publishReady: true } }),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

test.each([
  ["\u2600\uFE0F Summer sale", "summer-sale"],
  ["I \u2764\uFE0F\u200D\u{1F525} 本 \u{1F44D}\u{1F3FD}\u{1F1E9}\u{1F1EA}", "i-本"],
  ["Top 1\uFE0F\u20E3 #\uFE0F\u20E3", "top-1"],
  ["Brand\u2122 \u2139\uFE0F", "brand"],
  ["Sommer\u00ADfest \u00B4 葛\u{E0100}城", "sommerfest-葛城"],
  ["\u0E19\u0E49\u0E33", "\u0E19\u0E49\u0E33"],
  ["हिन्दी पुस्तक", "हिन्दी-पुस्तक"],
])("%s gives the slug %s", (title, slug) => {
  expect(slugify(title)).toBe(slug);
});

test.each([
  ["Thai", "\u0E19\u0E49\u0E33", "\u0E19\u0E49\u0E4D\u0E32"],
  ["Thai, stored taken apart", "\u0E19\u0E49\u0E4D\u0E32", "\u0E19\u0E49\u0E33"],
  ["Lao, stored taken apart", "\u0E99\u0EC9\u0ECD\u0EB2", "\u0E99\u0EC9\u0EB3"],
  ["full-width digits", "本2", "本\uFF12"],
  ["half-width kana", "ガイド", "ｶﾞｲﾄﾞ"],
  ["a stored variation selector", "\uFE0F-sale", "\uFE0F-sale"],
])("a slug is found as it is stored and as it is typed: %s", async (_name, slug, typed) => {
  const id = await addRecord(site, kits, { name: "Kit", slug });
  for (const segment of [slug, typed])
    expect((await visitor(`GET /kits/by-slug/${encodeURIComponent(segment)}`)).data).toMatchObject({ id, slug });
});
