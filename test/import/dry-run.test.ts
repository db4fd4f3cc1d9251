import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { defineConfig, reader, resource as define, writer } from "../../lib";
import { withAllContent } from "../../lib/content/writes/with-record";
import { createEvent } from "../../lib/features/events/create-event";
import { runImport } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { events } from "../../lib/schema/system-tables";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { makers, pages, products, tallies, testConfig, testTables } from "../support/tables";

const site = await openSite();
const run = (text, { context = site.as("admin"), name = "products", ...options } = {}) =>
  runImport(context, requireResource(context.config, name), Buffer.from(text), options);

describe("a dry run blocks nobody", () => {
  /** Does something once the rows are written, and gives the advisory locks that were held then. */
  async function whileRehearsing(text, options, meanwhile) {
    let locks;
    async function onProgress({ done }) {
      if (done === 0) return;
      locks = await site.db.execute(
        sql`select from pg_locks join pg_database on oid = database where datname = current_database() and locktype = 'advisory'`,
      );
      await site.db.transaction(async (db) => {
        await db.execute(sql`set local lock_timeout = '2s'`);
        await meanwhile({ ...site, db });
      });
    }
    const report = await run(text, { dryRun: true, onProgress, ...options });
    expect(locks).toHaveLength(0);
    return report;
  }

  test("not who writes the same rows, adds the same version, or moves its event", async () => {
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(1, 2) });
    const id = await addRecord(site, products, { name: "Chair" }, { version: "Sale", eventId });
    const other = await addRecord(site, products, { name: "Table" });
    const file = `id,price,maker\n${id},5,Ames\n${other},6,Ames\n`;
    const report = await whileRehearsing(file, { key: "id", eventId }, async (context) => {
      await context.db.select().from(events).for("update");
      await writer(context, products).update({ id, version: "Sale", values: { price: "7" } });
      await writer(context, products).createRow({ id: other, version: "Sale", values: {} });
      await withAllContent(context, async () => {});
    });
    expect(report).toMatchObject({ changed: 2, related: { makers: 1 } });
    expect(await site.db.$count(makers)).toBe(0);
  });

  test("not who takes the same unique value, or makes the single record", async () => {
    const page = await whileRehearsing("name,slug\nA,a\n", { name: "pages" }, (context) =>
      addRecord(context, pages, { name: "B", slug: "a" }),
    );
    const tally = await whileRehearsing("total\n1\n", { name: "tallies" }, (context) =>
      addRecord(context, tallies, {}),
    );
    expect([page.created, tally.created]).toEqual([1, 1]);
  });

  test("and waits for nobody", async () => {
    const id = await addRecord(site, products, { name: "Chair" });
    await withAllContent(site, async (tx) => {
      await writer(tx, products).update({ id, values: { price: "7" } });
      expect(await run(`id,price\n${id},5\n`, { key: "id", dryRun: true })).toMatchObject({ changed: 1 });
    });
  });
});

describe("a dry run reports what the import will do", () => {
  async function both(text, options) {
    const rehearsed = await run(text, { skipBadRows: true, ...options, dryRun: true });
    expect(await run(text, { skipBadRows: true, ...options })).toEqual({ ...rehearsed, isWritten: true });
    return rehearsed;
  }

  test("where lines build on earlier ones, however far apart", async () => {
    await addRecord(site, products, { name: "Chair", code: "1" });
    const between = Array.from({ length: 510 }, (_, n) => `x${n},,N,,Ames,`);
    const lines = ["code,locale,name,quantity,maker,tags", "1,,Seat,2,Ames,Oak", "2,,Sofa,,,Oak", ...between];
    const file = [...lines, "1,de-DE,Sitz,2,,", "2,de-DE,Couch,,,"].join("\n");
    expect(await both(file, { key: "code", unknown: "create" })).toMatchObject({
      changed: 3,
      created: 511,
      bad: 0,
      related: { makers: 1, tags: 1 },
    });
  });

  test("where a unique field, a constraint or a unique index objects", async () => {
    await addRecord(site, pages, { name: "Old", slug: "old", note: "Taken" });
    await site.db.execute(sql`alter table ${pages} add constraint unlucky check (name <> '13')`);
    await site.db.execute(sql`create unique index one_note on ${pages} (lower(note)) where deleted_at is null`);
    const report = await both("name,slug,note\nA,old,\nB,b,new\nC,b,\n13,d,\nE,e,TAKEN\nF,f,NEW\n", { name: "pages" });
    await site.db.execute(sql`alter table ${pages} drop constraint unlucky`);
    await site.db.execute(sql`drop index one_note`);
    expect(report.problems.map(({ line }) => line)).toEqual([2, 4, 5, 6, 7]);
  });

  test("where a validator reads what earlier lines have written", async () => {
    const validate = async (_values, context) => ({
      name: (await reader(context, products).count({ ignoreReady: true })) > 0 && "One is enough.",
    });
    const resources = testTables.map((table) => define(table, table === products ? { validate } : {}));
    const config = defineConfig({ name: "Checked", locales: [...testConfig.locales], resources });
    const file = "code,locale,name\n1,,Chair\n1,de-DE,Stuhl\n";
    expect(await both(file, { key: "code", unknown: "create", context: { ...site, config } })).toMatchObject({
      bad: 1,
    });
  });
});

describe("a dry run tells nothing of what is hidden", () => {
  const context = site.as("editor", { viewLocales: ["de-DE"], editLocales: ["de-DE", "en-US"] });
  const answer = (text, options = {}) => run(text, { key: "id", dryRun: true, context, ...options });

  test.each([
    ["a right guess at a locale's price", "locale,price", "it-IT,99", {}],
    ["a wrong one", "locale,price", "it-IT,98", {}],
    ["a line that came from there", "locale,price", "it-IT,99", { locale: "de-DE" }],
    ["a guess at a version's synced value", "version,locale,code", "Secret,de-DE,hush", {}],
    ["a new row in that version", "version,price", "Secret,5", {}],
    ["a new row in its event", "price", "5", { event: true }],
  ])("%s has the same answer with and without the rows", async (_guess, header, cells, { event, ...options }) => {
    const id = await addRecord(site, products, { name: "Chair", code: "1", price: "10" });
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(1, 2) });
    const ask = () => answer(`id,${header}\n${id},${cells}\n`, { ...options, ...(event && { eventId }) });
    const without = await ask();
    await writer(site, products).createRow({ id, locale: "it-IT", values: { price: "99" } });
    await writer(site, products).createRow({
      id,
      version: "Secret",
      locale: "it-IT",
      values: { code: "hush", eventId },
    });
    expect(await ask()).toEqual(without);
  });

  test("the import itself copies nothing out of a hidden version, and makes another for an event", async () => {
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(1, 2) });
    const id = await addRecord(
      site,
      products,
      { name: "Chair", code: "1" },
      { version: "Sale", locale: "it-IT", code: "hush", eventId },
    );
    const send = (options) => answer(`id,price\n${id},5\n`, { dryRun: false, locale: "de-DE", ...options });
    expect(await send({ version: "Sale" })).toMatchObject({ bad: 1, samples: [] });
    expect(await send({ eventId })).toMatchObject({ changed: 1, samples: [{ version: "Sale 2" }] });
    expect(await site.db.$count(products, sql`code = 'hush'`)).toBe(1);
  });

  test("a record that is only in a hidden locale is found by no key and no id", async () => {
    const id = await addRecord(site, products, { name: "Chair" });
    const maker = await addRecord(site, makers, { name: "Ames" });
    const hidden = await addRecord(site, products, { name: "Sedia", code: "hush" });
    await site.db.update(makers).set({ locale: "it-IT" });
    await site.db
      .update(products)
      .set({ locale: "it-IT" })
      .where(sql`id = ${hidden}`);
    const ask = () =>
      Promise.all([answer(`id,maker\n${id},#${maker}\n${hidden},\n`), answer("code,price\nhush,1\n", { key: "code" })]);
    const withThem = await ask();
    await site.db.delete(makers);
    await site.db.delete(products).where(sql`id = ${hidden}`);
    expect(await ask()).toEqual(withThem);
  });

  test("a guess at a hidden field is neither right nor wrong", async () => {
    const id = await addRecord(site, products, { name: "Chair", code: "hush" });
    const guess = (code) => answer(`id,code\n${id},${code}\n`, { context: site.as("pricer") });
    expect(await guess("hush")).toEqual(await guess("other"));
  });
});
