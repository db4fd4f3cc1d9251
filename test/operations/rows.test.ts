import { eq } from "drizzle-orm";
import postgres from "postgres";
import { describe, expect, onTestFinished, test } from "vitest";
import { writer } from "../../lib";
import { revisions } from "../../lib/schema/tables";
import { CHANGE_CHANNEL } from "../../lib/store/database/announce";
import { until } from "../support/concurrency";
import { addRecord, invalid, names } from "../support/records";
import { runSql } from "../support/server";
import { day, during, NOW, openSite } from "../support/site";
import { products, stores, tags } from "../support/tables";

const site = await openSite();
const write = writer(site, products);
const add = (values = {}, ...rows) => addRecord(site, products, { name: "Chair", ...values }, ...rows);
const history = (id) => site.db.select().from(revisions).where(eq(revisions.recordId, id)).orderBy(revisions.id);

describe("creating a record", () => {
  test("gives a first version in the global locale that is not ready", async () => {
    expect(await write.create({ values: { name: "Chair" } })).toMatchObject({
      version: "Default",
      locale: "en-US",
      publishReady: false,
      revision: 1,
      createdAt: NOW,
    });
  });

  test("the address decides where a write goes, not a locale or id among the values (loc-25)", async () => {
    const row = await write.create({ values: { name: "Chair", locale: "tlh", id: 99_999 } });
    expect(row.locale).toBe("en-US");
    const values = { name: "Seat", locale: "de-DE", version: "Other", deletedAt: NOW };
    await write.update({ id: row.id, values });
    expect(await write.rows(row.id)).toMatchObject([{ name: "Seat", locale: "en-US", version: "Default" }]);
  });

  test("in another locale is allowed only where the table says so", async () => {
    await expect(add({ locale: "it-IT" })).rejects.toMatchObject(invalid("locale"));
    await addRecord(site, stores, { name: "Milano", locale: "it-IT" });
    expect([await names(site, stores, { locale: "it-IT" }), await names(site, stores)]).toEqual([["Milano"], []]);
  });

  test("names every field that is wrong at once", async () => {
    const attempt = write.create({ values: { quantity: 1.5, price: "cheap", colour: "red" } });
    await expect(attempt).rejects.toMatchObject(invalid("quantity", "price", "colour", "name"));
  });

  test.each([
    ["price", 12.5, "12.50"],
    ["price", "007", "7.00"],
    ["code", "   ", null],
    ["launchedOn", "0800-12-25", "0800-12-25"],
    ["checkedAt", "2031-01-01T01:00+01:00", new Date("2031-01-01T00:00:00Z")],
    ["checkedAt", "1000-01-01T00:00:00Z", new Date("1000-01-01T00:00:00Z")],
  ])("stores %s %j as %j", async (field, sent, stored) => {
    const [row] = await write.rows(await add({ [field]: sent }));
    expect(row[field]).toEqual(stored);
  });

  test("the longest text allowed fits the index, in any script", async () => {
    const name = Array.from({ length: 800 }, (_, n) => String.fromCodePoint(0x4e00 + ((n * 7919) % 20_000))).join("");
    await add({ name });
    expect(await names(site, products, { orderBy: "name" })).toEqual([name]);
  });
});

describe("adding a row", () => {
  test("copies the nearest row's content, and none of its publishing", async () => {
    const id = await add({ price: "9", ...during(-1, 1) }, { locale: "de-DE", name: "Stuhl", withheld: true });
    expect(await write.createRow({ id, locale: "de-CH" })).toMatchObject({
      name: "Stuhl",
      price: "9.00",
      publishReady: false,
      withheld: false,
      ...during(null, null),
    });
  });

  test("in a new version copies what is live", async () => {
    const id = await add({}, { version: "Live", name: "Seat" }, { version: "Later", name: "Throne", ...during(5) });
    expect(await write.createRow({ id, version: "New" })).toMatchObject({ name: "Seat" });
  });

  test("where there is one already is a conflict", async () => {
    await expect(write.createRow({ id: await add() })).rejects.toMatchObject({ code: "conflict" });
  });

  test("localizing keeps the window, so that a translated sale does not run for ever", async () => {
    const id = await add({}, { version: "Sale", name: "Cheap", ...during(1, 2) });
    const copy = await write.localize({ id, version: "Sale", locale: "it-IT" });
    expect(copy).toMatchObject({ name: "Cheap", publishReady: false, ...during(1, 2) });
    await expect(write.localize({ id, version: "None", locale: "it-IT" })).rejects.toMatchObject({ code: "not-found" });
  });
});

describe("updating a row", () => {
  test("against an old revision is a conflict, and changes nothing", async () => {
    const id = await add();
    await write.update({ id, revision: 1, values: { name: "Seat" } });
    const late = write.update({ id, revision: 1, values: { name: "Stool" } });
    await expect(late).rejects.toMatchObject({ code: "conflict", issues: [{ field: "revision" }] });
    expect(await write.rows(id)).toMatchObject([{ name: "Seat", revision: 2 }]);
  });

  test("with what it holds already leaves no trace", async () => {
    const id = await add({ price: "9.50", ...during(1) });
    const row = await writer(site.at(day(1)), products).update({ id, values: { price: 9.5, ...during(1) } });
    expect(row).toMatchObject({ revision: 1, updatedAt: NOW });
    expect(await history(id)).toHaveLength(1);
  });

  test("in a locale that has none does not land on the fallback", async () => {
    const attempt = write.update({ id: await add(), locale: "de-DE", values: { name: "Stuhl" } });
    await expect(attempt).rejects.toMatchObject({ code: "not-found" });
    expect(await names(site, products)).toEqual(["Chair"]);
  });

  test("publishAllLocales shares readiness and window within the version, but not withheld", async () => {
    const id = await add({}, { locale: "de-DE", withheld: true });
    await write.createVersion({ id, name: "Sale" });
    const published = { publishReady: true, ...during(1, 2) };
    await write.update({ id, version: "Sale", values: published, publishAllLocales: true });
    const untouched = { version: "Default", revision: 1 };
    expect(await write.rows(id)).toMatchObject([untouched, untouched, published, { ...published, withheld: true }]);
  });
});

describe("every write", () => {
  test("records who left the row in which state, and when", async () => {
    const id = await add({}, { locale: "de-DE" });
    await writer({ ...site.as("editor"), now: () => day(1) }, products).update({ id, values: { code: "C-1" } });
    await write.deleteRow({ id, locale: "de-DE" });
    expect(await history(id)).toMatchObject([
      { action: "create", revision: 1, actorName: "The admin", state: { code: null } },
      { action: "create", revision: 1, state: { locale: "de-DE" } },
      { action: "sync", revision: 2, state: { locale: "de-DE", code: "C-1" } },
      { action: "update", revision: 2, actorId: "user:editor", createdAt: day(1), state: { code: "C-1" } },
      { action: "delete", revision: 3 },
    ]);
  });

  test("keeps that state as JSON that plain SQL can look into", async () => {
    await add();
    expect(await runSql(site.url, "select state ->> 'name' as name from almanac_revisions")).toEqual([
      { name: "Chair" },
    ]);
  });

  test("is announced when it commits, and not when it is rolled back", async () => {
    const listener = postgres(site.url, { max: 1 });
    onTestFinished(() => listener.end());
    const heard = [];
    await listener.listen(CHANGE_CHANNEL, (payload) => heard.push(JSON.parse(payload).table));
    const undone = site.db.transaction(async (db) => {
      await addRecord({ ...site, db }, tags, { name: "wood" });
      db.rollback();
    });
    await expect(undone).rejects.toThrow("Rollback");
    await add();
    await until(() => heard.length > 0);
    expect(heard).toEqual(["products"]);
  });
});
