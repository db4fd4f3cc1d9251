import { eq } from "drizzle-orm";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { writer } from "../../lib";
import { renameVersion } from "../../lib/content/writes/rename-version";
import { createEvent } from "../../lib/features/events/create-event";
import { exportRecords } from "../../lib/features/export/export-records";
import { runImport } from "../../lib/features/import/import-table";
import { revisions } from "../../lib/schema/tables";
import { addRecord } from "../support/records";
import { day, during, openSite } from "../support/site";
import { combinations, makers, pages, products, tags } from "../support/tables";

const site = await openSite();
const resourceOf = (table) => site.config.resources.find((resource) => resource.table === table);
async function exported({ format = "csv", table = products, context = site.as("admin"), ...selection } = {}) {
  const pieces = [];
  await exportRecords(context, resourceOf(table), { format, selection }, async (piece) =>
    pieces.push(Buffer.from(piece)),
  );
  return Buffer.concat(pieces);
}
/** Replaces text in a file of any format. */
function edited(file, ...pairs) {
  const edit = (text) =>
    pairs.reduce((done, [from, to]) => (expect(done).toContain(from), done.replace(from, to)), text);
  if (file.toString("latin1", 0, 2) !== "PK") return Buffer.from(edit(String(file)));
  const [parts, sheet] = [unzipSync(file), "xl/worksheets/sheet1.xml"];
  return Buffer.from(zipSync({ ...parts, [sheet]: strToU8(edit(strFromU8(parts[sheet]))) }));
}
const send = (file, { table = products, context = site.as("admin"), ...options } = {}) =>
  runImport(context, resourceOf(table), Buffer.from(file), { key: "id", ...options });
const rows = (table = products) => site.db.select().from(table).orderBy(table.rowId);
const change = (id, values, table = products, place = {}) => writer(site, table).update({ id, values, ...place });
const chair = (values = {}, ...others) =>
  addRecord(site, products, { name: "Chair", code: "007", price: "10.25", ...values }, ...others);
const causes = ({ problems }) => problems.map(({ line, column, message }) => [line, column?.name, String(message)]);
const warnings = (report) => report.warnings.join(" ");
/** As the first release wrote it. */
const unstamped = (file) => String(file).replace(/,[^,]*\r\n/g, "\r\n");

describe.each(["csv", "xlsx", "json"])("an export as %s that comes back", (format) => {
  test("writes its edits, and takes back no newer one", async () => {
    const id = await chair({ launchedOn: "2031-03-04", checkedAt: day(1, 123), ...during(-1, 9) });
    const file = await exported({ format });
    await change(id, {
      name: "Seat",
      launchedOn: null,
      checkedAt: day(2),
      quantity: 3,
      publishReady: false,
      ...during(-2),
    });
    const [before] = await rows();
    expect(await send(file, { blank: "clear" })).toMatchObject({ unchanged: 1, warnings: [] });
    expect(await send(edited(file, ["10.25", "12.5"]), { blank: "clear" })).toMatchObject({ changed: 1 });
    expect(await rows()).toEqual([{ ...before, price: "12.50", revision: 3 }]);
  });

  test("has a cell that both sides edited named by its line, unless they agree", async () => {
    const id = await chair();
    const file = edited(await exported({ format }), ["10.25", "12"], ["Chair", "Seat"]);
    await change(id, { name: "Seat", price: "11" });
    expect(causes(await send(file))).toEqual([[2, "price", expect.stringMatching(/both.*"11.00"/)]]);
    expect(await rows()).toMatchObject([{ price: "11.00" }]);
  });

  test("keeps a related record that was renamed, whether or not its cell was edited", async () => {
    const [oak, maker] = [
      await addRecord(site, tags, { name: "Oke" }),
      await addRecord(site, makers, { name: "Amse" }),
    ];
    const id = await chair({ maker, tags: [oak, await addRecord(site, tags, { name: "Red" })] });
    const file = await exported({ format });
    await change(oak, { name: "Oak" }, tags);
    await site.db.update(makers).set({ name: "Ames" });
    expect(await send(file)).toMatchObject({ unchanged: 1, related: {} });
    const { samples, related } = await send(edited(file, ["Red", "Blue"]));
    expect([samples[0].changes[0].names, related]).toEqual([["Oak", "Blue"], { tags: 1 }]);
    expect(await rows()).toMatchObject([{ id, maker, tags: [oak, expect.any(Number)] }]);
  });

  test("keeps namesakes two, and a related record that is in the trash", async () => {
    const ids = [];
    for (const name of ["Kim", "Kim", "Kim", "Gone", "Lee"]) ids.push(await addRecord(site, tags, { name }));
    await chair({ tags: ids.slice(1) });
    await writer(site, tags).deleteRecord({ id: ids[3] });
    await send(edited(await exported({ format }), ["Lee", "Max"]));
    expect(await rows()).toMatchObject([{ tags: [ids[1], ids[2], ids[4] + 1, ids[3]] }]);
  });

  test("leaves an unfinished translation alone where it fell back", async () => {
    await chair({}, { locale: "de-DE", name: "Stuhl", publishReady: false });
    const file = await exported({ format, locale: "de-DE" });
    expect(await send(file, { locale: "de-DE", publish: true })).toMatchObject({ unchanged: 1 });
    expect(causes(await send(edited(file, ["Chair", "Sessel"]), { locale: "de-DE" }))).toEqual([
      [2, "name", expect.stringMatching(/fallback.*Stuhl/)],
    ]);
    await send(edited(file, ["10.25", "12"]), { locale: "de-DE" });
    expect(await rows()).toMatchObject([
      { name: "Chair", price: "10.25" },
      { name: "Stuhl", price: "12.00", publishReady: false },
    ]);
  });
});

test.each(combinations)("with $label, an export is merged", async ({ table }) => {
  const [first] = [await addRecord(site, table, { name: "One" }), await addRecord(site, table, { name: "Two" })];
  const file = await exported({ table, orderBy: "name" });
  await change(first, { name: "Newer" }, table);
  expect(await send(edited(file, ["Two", "Edited"]), { table })).toMatchObject({ changed: 1, unchanged: 1 });
  expect(await send(edited(file, ["One", "Other"]), { table })).toMatchObject({ bad: 1, problems: [{ line: 2 }] });
  expect(await rows(table)).toMatchObject([{ name: "Newer" }, { name: "Edited" }]);
});

test.each([
  ["keep", "11.00", "left out, on line 2"],
  ["overwrite", "12.00", "overwritten, on line 2"],
])("a conflict can be settled with %s, which leaves the other cells merged", async (conflict, price, warning) => {
  const id = await chair();
  const file = edited(await exported(), ["10.25", "12"], ["Chair", "Seat"]);
  await change(id, { price: "11", quantity: 5 });
  expect(warnings(await send(file, { conflict }))).toContain(warning);
  expect(await rows()).toMatchObject([{ name: "Seat", price, quantity: 5 }]);
});

test("an emptied cell clears only when told to, and says so otherwise", async () => {
  await chair();
  const file = edited(await exported(), ["10.25", ""]);
  expect(warnings(await send(file))).toContain("emptied keep their values");
  await send(file, { blank: "clear" });
  expect(await rows()).toMatchObject([{ price: null }]);
});

describe("a line finds its row", () => {
  test("in a version that was renamed", async () => {
    const id = await chair();
    const file = edited(await exported(), ["10.25", "12"]);
    await renameVersion(site, resourceOf(products), { id, version: "Default", name: "Usual" });
    await send(file);
    expect(await rows()).toMatchObject([{ version: "Usual", price: "12.00" }]);
  });

  test("without the columns of its address", async () => {
    await chair({}, { locale: "de-DE", name: "Stuhl" });
    await send(edited(await exported({ locale: "de-DE" }), ["version,locale,", ""], ["Default,de-DE,Stuhl", "Sessel"]));
    expect(await rows()).toMatchObject([{ name: "Chair" }, { name: "Sessel" }]);
  });

  test("and does not bring it back from the trash", async () => {
    const id = await chair({}, { locale: "de-DE", name: "Stuhl" });
    const file = await exported({ locale: "de-DE" });
    await writer(site, products).deleteRow({ id, locale: "de-DE" });
    expect(await send(file, { publish: true })).toMatchObject({ unchanged: 1 });
    expect(causes(await send(edited(file, ["Stuhl", "Sessel"])))).toEqual([
      [2, "name", expect.stringContaining("deleted")],
    ]);
  });

  test("in the locale that it fell back to, with a warning, unless its locale is changed", async () => {
    await chair();
    const file = await exported({ locale: "de-DE" });
    expect(warnings(await send(edited(file, ["10.25", "12"])))).toContain("fell back");
    await send(edited(file, ["en-US,Chair", "de-DE,Stuhl"]));
    expect(await rows()).toMatchObject([
      { name: "Chair", price: "12.00" },
      { locale: "de-DE", name: "Stuhl", price: "12.00", publishReady: false },
    ]);
  });
});

test("an export becomes a sale by its edits alone, as often as it is corrected", async () => {
  const id = await chair();
  const file = await exported();
  await change(id, { name: "Seat" });
  const { id: eventId } = await createEvent(site, { name: "Sale", ...during(20, 30) });
  for (const price of ["8", "7"]) await send(edited(file, ["10.25", price]), { eventId });
  expect(await rows()).toMatchObject([{ price: "10.25" }, { version: "Sale", name: "Seat", price: "7.00" }]);
});

describe("without its revision", () => {
  test("a row that has not changed is merged, and one that has is in conflict wherever it differs", async () => {
    const id = await chair();
    const file = await exported();
    await site.db.delete(revisions);
    expect(await send(edited(file, ["10.25", "12"]), { dryRun: true })).toMatchObject({ changed: 1 });
    await change(id, { name: "Seat" });
    expect(causes(await send(file))).toEqual([[2, "name", expect.stringContaining("not kept")]]);
  });

  test("an edit in plain SQL is not taken back", async () => {
    const id = await chair();
    const file = await exported();
    await site.db.update(products).set({ name: "Seat" }).where(eq(products.id, id));
    expect(await send(file)).toMatchObject({ unchanged: 1 });
  });

  test("another site's export is written as it is", async () => {
    await chair();
    const file = await exported();
    await site.clear();
    await chair({ name: "Seat" });
    expect(warnings(await send(file, { key: "code" }))).toContain("from another site");
    expect(await rows()).toMatchObject([{ name: "Chair" }]);
  });

  test("a line whose key has lost its zeros overwrites no other record", async () => {
    const id = await chair();
    const file = edited(await exported(), [",007,", ",7,"]);
    await chair({ name: "Table", code: "7" });
    await change(id, { name: "Seat" });
    expect(causes(await send(file, { key: "code" }))).toEqual([[2, "code", expect.stringContaining(`record ${id}`)]]);
  });

  test("a damaged stamp makes its row bad", async () => {
    await chair();
    const file = String(await exported()).replace(/,r\d+_/, ",x");
    expect(causes(await send(file))).toEqual([[2, "exportStamp", expect.stringContaining("Put it back")]]);
  });
});

describe("a file without stamps", () => {
  test("has the columns of an export but the last, and is written where it differs", async () => {
    await chair();
    const file = unstamped(await exported());
    expect(file.slice(1).split("\r\n")[0]).toBe(
      "id,version,locale,name,code,quantity,price,launchedOn,checkedAt,fragile,maker,tags,publishReady,scheduledStartAt,scheduledEndAt,eventId,withheld",
    );
    expect(await send(file.replace("10.25", "12"))).toMatchObject({ changed: 1, warnings: [] });
  });

  test("overwrites no translation with its fallback, nor a renamed record with a new one", async () => {
    const maker = await addRecord(site, makers, { name: "Amse" });
    const id = await chair({ maker }, { locale: "de-DE", name: "Stuhl", price: "13", publishReady: false });
    const file = unstamped(await exported({ locale: "de-DE" }));
    await change(maker, { name: "Ames" }, makers);
    expect(await send(file)).toMatchObject({ unchanged: 1 });
    await change(id, { name: "Seat" });
    expect(await send(file, { locale: "de-DE" })).toMatchObject({ unchanged: 1 });
    await send(file.replace("Chair", "Sessel"), { locale: "de-DE" });
    expect((await rows())[1]).toMatchObject({ name: "Sessel", price: "13.00", maker, publishReady: false });
  });
});

test.each([
  ["007", "7"],
  ["9780000000019", "9.78E+12"],
  ["9780141439587", '"9,78014E+12"'],
  ["9780141439587", "9780140000000"],
  ["1234567890123456789", "1234567890123450000"],
  ["12E3", "1.20E+04"],
  ["1.50", "1.5"],
  ["1-2", "02-Jan"],
  ["11/22/63", "11/22/1963"],
  ["2027-03-04", "3/4/2027"],
  ["true", "TRUE"],
  ["こころ (Łódź)", "??? (Lódz)"],
])("the text %s, which a spreadsheet saves as %s, is kept by a stamp and refused without one", async (code, saved) => {
  await chair({ code });
  const file = edited(await exported(), [`Chair,${code},`, `Seat,${saved},`]);
  expect(causes(await send(unstamped(file)))).toEqual([[2, "code", expect.stringContaining("spreadsheet")]]);
  expect(warnings(await send(file))).toContain("keep their values, on line 2");
  expect(await rows()).toMatchObject([{ name: "Seat", code }]);
});

test.each([
  ["007", '"=""7"""', "7"],
  ["007", "008", "008"],
  ["9780000000019", "9780000000020", "9780000000020"],
  ["1.2", "2.1", "2.1"],
  ["Wieso？", "Wieso?", "Wieso?"],
  ["2027-03-04", "2027-04-03", "2027-04-03"],
  ["May 2027", "5 May 2027", "5 May 2027"],
])("the text %s can be edited to %s", async (code, cell, stored) => {
  await chair({ code });
  await send(edited(await exported(), [`Chair,${code},`, `Chair,${cell},`]));
  expect(await rows()).toMatchObject([{ code: stored }]);
});

test("a text that Excel has cut to the length of its cells stays whole", async () => {
  const body = `<p>${"x".repeat(40_000)}</p>`;
  await addRecord(site, pages, { name: "Long", body });
  const file = String(await exported({ table: pages })).replace(body, body.slice(0, 32_767));
  expect(await send(file, { table: pages })).toMatchObject({ unchanged: 1 });
});

test("a date whose year a spreadsheet has cut is known again", async () => {
  await chair({ launchedOn: "2031-03-24" });
  expect(await send(edited(await exported(), ["2031-03-24", "3/24/31"]))).toMatchObject({ unchanged: 1 });
});

test("a role merges the fields that it sees, and is not blamed for those that it may not change", async () => {
  const id = await chair({ code: "secret" });
  const context = site.as("pricer");
  const file = edited(await exported(), ["10.25", "12"], ["secret", "guess"]);
  await change(id, { name: "Seat", code: "newer" });
  const report = await send(file, { context });
  expect([report.changed, JSON.stringify(report)]).toEqual([1, expect.not.stringMatching(/secret|newer/)]);
  expect(await rows()).toMatchObject([{ name: "Seat", code: "newer", price: "12.00" }]);
  await send(`id,price\n${id},9\n`, { context, locale: "de-DE" });
  expect((await rows())[1]).toMatchObject({ locale: "de-DE", code: "newer" });
});
