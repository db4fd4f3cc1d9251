import { eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { defineConfig, reader, resource as define } from "../../lib";
import { replan } from "../../lib/content/drafts/plans";
import { addToEvent } from "../../lib/features/events/add-to-event";
import { createEvent } from "../../lib/features/events/create-event";
import { runImport } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { HELD } from "../../lib/model/publishing/held";
import { drafts, translationPairs } from "../../lib/schema/system-tables";
import { revisions } from "../../lib/schema/tables";
import { addRecord } from "../support/records";
import { day, during, openSite } from "../support/site";
import { products, tableWith, testConfig, testTables } from "../support/tables";

const site = await openSite();
const run = (text, options = {}, context: typeof site.system = site, name = "products") =>
  runImport(context, requireResource(context.config, name), Buffer.from(text), options);
const update = (text, options = {}, context = site.as("admin")) => run(text, { key: "code", ...options }, context);
const rows = () => site.db.select().from(products).orderBy(products.rowId);
const causes = ({ problems }) => problems.map(({ line, message }) => [line, message]);
const chair = (...others) => addRecord(site, products, { name: "Chair", code: "007", price: "10" }, ...others);
async function prices(at, locales = ["en-US", "de-DE", "de-CH", "it-IT"]) {
  const lists = await Promise.all(locales.map((locale) => reader(site, products).list({ locale, at })));
  return lists.map(({ items }) => items[0]?.price);
}

describe("an update by key", () => {
  test("changes what differs, with a revision, and leaves the rest", async () => {
    await run("name,code,price\nChair,007,10\nTable,7,20\nLamp,8,30\n");
    const report = await update("code,price,launchedOn\n007,11,\n7,20.0,\n8,,2031-03-21\n");
    expect(report).toMatchObject({ changed: 2, unchanged: 1, created: 0 });
    expect(report.samples[0]).toMatchObject({
      title: "Chair",
      changes: [{ field: "price", before: "10.00", after: "11.00" }],
    });
    expect(await rows()).toMatchObject([
      { price: "11.00", launchedOn: null, revision: 2 },
      { price: "20.00", revision: 1 },
      { price: "30.00", launchedOn: "2031-03-21", revision: 2 },
    ]);
    expect(await site.db.$count(revisions, eq(revisions.action, "update"))).toBe(2);
  });

  test("empties fields for blank cells only when told to, and never for a key that JSON leaves out", async () => {
    await run("name,code,price,quantity,tags\nChair,1,10,5,Oak\nTable,2,20,5,Oak\n");
    await update('{"code":"1","price":null,"quantity":null,"tags":[]}\n{"code":"2"}', { blank: "clear" });
    expect(await rows()).toMatchObject([
      { price: null, quantity: 0, tags: [] },
      { price: "20.00", quantity: 5 },
    ]);
    expect(causes(await update("code,name\n1,\n", { blank: "clear" }))).toEqual([[2, "This is required."]]);
  });

  test.each([
    [undefined, { bad: 1, isWritten: false }, 1],
    ["skip", { skipped: 1, changed: 1, isWritten: true }, 1],
    ["create", { created: 1, changed: 1 }, 2],
  ])("meets an unknown key with %s", async (unknown, report, count) => {
    await chair();
    expect(await update("code,name\n007,Seat\n9,Sofa\n", { unknown })).toMatchObject(report);
    expect(await rows()).toHaveLength(count);
  });

  test("refuses a key that the file repeats, however far apart, or that several records have", async () => {
    await run("name,code\nA,1\nB,2\nC,2\n");
    const between = Array.from({ length: 600 }, (_, n) => `x${n},1`);
    const report = await update(["code,price", "1,5", "1,6", "2,5", ...between, "1,7"].join("\n"), { unknown: "skip" });
    expect(causes(report)).toEqual([
      [3, "Line 2 has this key already."],
      [4, "Several records have this key."],
      [605, "Line 2 has this key already."],
    ]);
  });

  test("carries a synced field to the other locales, and refuses it from one of them", async () => {
    await chair({ locale: "de-DE", name: "Stuhl" });
    await update("code,quantity\n007,4\n");
    expect((await rows()).map(({ quantity }) => quantity)).toEqual([4, 4]);
    expect(causes(await update("code,quantity\n007,5\n", { locale: "de-DE" }))).toEqual([
      [2, expect.stringContaining("Change it in en-US")],
    ]);
  });

  test("adds the locales that a file names, each with its source noted", async () => {
    await chair();
    await update("code,locale,name,price\n007,de-DE,Stuhl,\n007,de-CH,,12\n");
    expect((await rows()).slice(1)).toMatchObject([
      { locale: "de-DE", name: "Stuhl", price: "10.00", publishReady: false },
      { locale: "de-CH", name: "Stuhl", price: "12.00" },
    ]);
    expect(await site.db.select().from(translationPairs)).toContainEqual(
      expect.objectContaining({ text: "Stuhl", sourceText: "Chair" }),
    );
  });

  test("keeps to the actor's fields, locales and right to publish", async () => {
    const id = await chair();
    const pricer = site.as("pricer");
    expect(await run(`id,name,price,code\n${id},Chair,9,x\n`, { key: "id" }, pricer)).toMatchObject({
      changed: 1,
      warnings: ["Ignored columns: code"],
    });
    expect(causes(await run(`id,name\n${id},Seat\n`, { key: "id" }, pricer))).toEqual([
      [2, expect.stringContaining('may not change "name"')],
    ]);
    await expect(update("code,price\n007,1\n", {}, pricer)).rejects.toThrow('"code" is not one of');
    expect(await update("code,price\n007,1\n", {}, site.as("writer"))).toMatchObject({ bad: 1 });
    expect(
      await update("code,locale,name\n007,it-IT,Sedia\n", {}, site.as("editor", { editLocales: ["de-DE"] })),
    ).toMatchObject({ bad: 1 });
    expect(await rows()).toMatchObject([{ name: "Chair", code: "007", price: "9.00" }]);
  });

  test("makes as many queries for many rows as for few", async () => {
    const lines = (count, price) =>
      ["code,name,price", ...Array.from({ length: count }, (_, n) => `${n},N${n},${price + n}`)].join("\n");
    await run(lines(200, 1));
    async function queries(text) {
      const logger = site.db._.session.logger;
      let count = 0;
      logger.logQuery = () => count++;
      site.db._.session.options.logger = logger;
      await update(text);
      return count;
    }
    const few = await queries(lines(2, 2));
    expect(few).toBeGreaterThan(5);
    expect(await queries(lines(200, 3))).toBe(few);
  });
});

describe("a price list", () => {
  test("becomes a sale in every locale, each from its own row, and ends with its event", async () => {
    await chair(
      { locale: "de-DE", name: "Stuhl", price: "12" },
      { locale: "it-IT", name: "Sedia", price: "99", publishReady: false },
    );
    const { id: eventId } = await createEvent(site, { name: "June sale", ...during(20, 30) });
    const report = await update("code,price\n007,8\n", { eventId, publish: true });
    expect(report.warnings).toEqual([expect.stringContaining("de-DE, it-IT")]);
    expect(await prices(day(25))).toEqual(["8.00", "12.00", "12.00", "8.00"]);
    await update("code,price\n007,9\n", { eventId, locale: "de-DE" });
    expect(await prices(day(25))).toEqual(["8.00", "9.00", "9.00", "8.00"]);
    for (const at of [day(0), day(30)]) expect(await prices(at)).toEqual(["10.00", "12.00", "12.00", "10.00"]);
    expect(await update("code,price\n007,8\n", { eventId, publish: true })).toMatchObject({ unchanged: 1 });
  });

  test("goes into a named version only where it changes something, without the readiness of its export", async () => {
    await chair();
    await addRecord(site, products, { name: "Table", code: "8", price: "20" });
    const file = "code,version,price,publishReady\n007,Default,7,true\n8,Default,20,true\n";
    expect(await update(file, { version: "Summer" })).toMatchObject({ changed: 1, unchanged: 1 });
    expect((await rows()).slice(2)).toMatchObject([
      { version: "Summer", versionOrder: 2, price: "7.00", publishReady: false },
    ]);
  });
});

describe("bad rows", () => {
  test("can be skipped, leave nothing behind, and be imported once they are corrected", async () => {
    let bad = "";
    const file = "name;price;maker\nChair;9,50;Ames\n=Table;dear;Bose\n";
    const report = await run(file, { skipBadRows: true, onBadRows: (text) => (bad += text) });
    expect(report).toMatchObject({ created: 1, bad: 1, related: { makers: 1 } });
    expect(bad.split("\r\n")[1]).toBe(`3,price,"This must be a number, such as 12.50.",'=Table,dear,Bose`);
    await run(bad.replace("dear", "20"));
    expect(await rows()).toMatchObject([{ name: "Chair" }, { name: "=Table", price: "20.00" }]);
  });

  test("are found among good ones when only the database objects", async () => {
    await site.db.execute(sql`alter table ${products} add constraint unlucky check (quantity <> 13)`);
    const file = ["name,quantity", ...Array.from({ length: 20 }, (_, n) => `N,${n}`)].join("\n");
    const report = await run(file, { skipBadRows: true });
    await site.db.execute(sql`alter table ${products} drop constraint unlucky`);
    expect(causes(report)).toEqual([[15, expect.stringContaining("unlucky")]]);
    expect(await rows()).toHaveLength(19);
  });

  test("include each that takes a unique value, whether it creates or changes", async () => {
    const pages = (text, options) => run(text, { skipBadRows: true, ...options }, site, "pages");
    expect(await pages("name,slug\nA,a\nB,a\nC,c\nD,a\n", {})).toMatchObject({
      created: 2,
      problems: [{ line: 3 }, { line: 5 }],
    });
    expect(await pages("name,slug\nC,a\n", { key: "name" })).toMatchObject({ changed: 0, problems: [{ line: 2 }] });
  });
});

test("nothing of an import is seen before its end, or left when it is stopped", async () => {
  const stop = new AbortController();
  const seen: number[] = [];
  async function onProgress({ done }) {
    seen.push(await site.db.$count(products));
    if (done > 0) stop.abort();
  }
  await expect(run(`name\n${"Chair\n".repeat(600)}`, { onProgress, signal: stop.signal })).rejects.toThrow("aborted");
  expect([...seen, await site.db.$count(products)]).toEqual([0, 0, 0]);
});

test("hooks and validators have their say in an update", async () => {
  const extras = {
    validate: ({ price }) => ({ price: Number(price) > 100 && "Too dear." }),
    hooks: { beforeSave: ({ values }) => (values.price ? { fragile: true } : undefined) },
  };
  const config = defineConfig({
    name: "Hooked",
    locales: [...testConfig.locales],
    resources: testTables.map((table) => define(table, table === products ? extras : {})),
  });
  await run("name,code\nA,1\nB,2\n");
  expect(causes(await update("code,price\n1,5\n2,500\n", { skipBadRows: true }, { ...site, config }))).toEqual([
    [3, "Too dear."],
  ]);
  expect(await rows()).toMatchObject([{ price: "5.00", fragile: true }, { price: null }]);
});

test("a resource outside Postgres is previewed without a write, and imported only row by row", async () => {
  const records = [{ id: 1, name: "Old" }];
  const source = {
    find: async (id) => records[id - 1],
    list: async () => ({ records, total: records.length }),
    save: async ({ id = records.length + 1, values }) => (records[id - 1] = { ...records[id - 1], ...values, id }),
    delete: async () => {},
  };
  const config = defineConfig({
    name: "Outside",
    locales: ["en-US"],
    resources: [define(tableWith(), { name: "things", source })],
  });
  const send = (options) =>
    run("id,name\n1,Changed\n,New\n", { key: "id", unknown: "create", ...options }, { ...site, config }, "things");
  await expect(send({})).rejects.toThrow("cannot be taken back");
  expect(await send({ dryRun: true })).toMatchObject({ changed: 1, created: 1 });
  expect(records).toEqual([{ id: 1, name: "Old" }]);
  await send({ skipBadRows: true });
  expect(records.map(({ name }) => name)).toEqual(["Changed", "New"]);
});

test("a price list for an event goes into the version that waits for it, in a table without readiness", async () => {
  const table = tableWith("schedule", "version");
  const resource = site.config.resources.find((other) => other.table === table);
  const id = await addRecord(site, table, { name: "Usual" });
  const { id: eventId } = await createEvent(site, { name: "Sale", ...during(20, 30) });
  await addToEvent(site, resource, { eventId, ids: [id] });
  await site.db.update(table).set(HELD).where(eq(table.version, "Sale"));
  await replan(site, resource, await site.db.select().from(table).where(eq(table.version, "Sale")), { eventId });
  await run(`id,name\n${id},Cheap\n`, { key: "id", eventId }, site, resource.name);
  expect(await site.db.select().from(table).orderBy(table.rowId)).toMatchObject([
    { name: "Usual" },
    { version: "Sale", name: "Cheap", eventId },
  ]);
  expect(await site.db.$count(drafts)).toBe(0);
});
