import { sql } from "drizzle-orm";
import { strFromU8, unzipSync } from "fflate";
import readSheets from "read-excel-file/universal";
import { describe, expect, test, vi } from "vitest";
import config from "../../almanac.config";
import { authors, books, settings } from "../../db/schema";
import { writer } from "../../lib";
import { exportRecords } from "../../lib/features/export/export-records";
import { importTable } from "../../lib/features/import/import-table";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { STYLES } from "../../lib/formats/xlsx/parts";
import { createApi } from "../../lib/http/rest/api";
import { asTransfer, recordsDownload } from "../../lib/http/rest/transfer-routes";
import { requireResource } from "../../lib/model/config/find-resource";
import { revisions } from "../../lib/schema/tables";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { products } from "../support/tables";

const site = await openSite(config);
const general = await openSite();
const respond = (query, name = "books", context = site.as("admin")) =>
  recordsDownload(context, requireResource(context.config, name), new Request(`http://site.test/?${query}`));
const download = async (...given: Parameters<typeof respond>) =>
  Buffer.from(await (await respond(...given)).arrayBuffer());
const records = async (query, ...rest: [string?, typeof site.system?]) =>
  JSON.parse(String(await download(`format=json&${query}`, ...rest)));
const send = (file, options = {}, name = "books") =>
  importTable(site, requireResource(config, name), Buffer.from(file), options);

describe.each(["csv", "tsv", "xlsx", "json", "jsonl"])("an export as %s", (format) => {
  const AWKWARD = {
    title: "=1+1",
    synopsis: ' "Two",\r\n\tlines <&> _x0041_ \u0007 😀 ',
    isbn: "007",
    price: "1234.5",
    releaseDate: "1815-12-23",
  };

  test("imported again by id changes nothing", async () => {
    const named = (name) => addRecord(site, authors, { name });
    const [, younger, comma, gone] = [
      await named("Dumas"),
      await named("Dumas"),
      await named('King, Jr; "M"'),
      await named("Gone"),
    ];
    await addRecord(site, books, { ...AWKWARD, authors: [younger, gone, comma], review: "<p>Good</p>" });
    await addRecord(site, books, { title: "Old" }, { version: "Sale", title: "'=Sale", ...during(-1, 169.52) });
    await addRecord(site, books, { title: "Total", releaseDate: "2027-03-04" }, { locale: "de-DE", title: "-5" });
    await writer(site, authors).deleteRecord({ id: gone });
    const before = await site.db.$count(revisions);
    const report = await send(await download(`format=${format}&locale=de-CH`), { key: "id", blank: "clear" });
    expect(report).toMatchObject({ unchanged: 3, changed: 0, warnings: [] });
    expect(await site.db.$count(revisions)).toBe(before);
  });

  test("carries names, lists of choices and groups into new records", async () => {
    const comma = await addRecord(site, authors, { name: "King, Jr" });
    await addRecord(site, books, { ...AWKWARD, authors: [comma] });
    await send(await download(`format=${format}`));
    expect((await site.db.select().from(books).orderBy(books.rowId))[1]).toMatchObject({
      ...AWKWARD,
      synopsis: AWKWARD.synopsis.replace("\r", "").trim(),
      price: "1234.50",
      authors: [comma],
    });

    const values = {
      paymentMethods: ["card", "transfer"],
      links: [{ label: "A, b", address: "https://example.com/" }],
    };
    const id = await addRecord(site, settings, values);
    const file = await download(`format=${format}`, "settings");
    await writer(site, settings).deleteRecord({ id });
    await send(file, {}, "settings");
    expect(await site.db.select().from(settings).orderBy(settings.rowId)).toMatchObject([values, values]);
  });
});

test("choices are imported by their labels too, and a slug is filled in", async () => {
  await send("paymentMethods\nbank transfer; Card\n", {}, "settings");
  await send("title,slug\nAbout us,\n", {}, "pages");
  expect(await records("", "settings")).toMatchObject([{ paymentMethods: ["card", "transfer"] }]);
  expect(await records("", "pages")).toMatchObject([{ slug: "about-us" }]);
});

test("follows the list's search, scope, filters, locale and order, and refuses what it cannot follow", async () => {
  await send("title,price,regularPrice\nTale A,5,9\nTale B,7,9\nTale C,8,8\nTale D,1,9\nPoem,6,9\n");
  await send("title,synopsis\nTale A,Märchen\n", { key: "title", locale: "de-DE", publish: true });
  expect(await records("q=tale&scope=onSale&filter[price][gte]=2&sort=-price&locale=de-CH")).toMatchObject([
    { title: "Tale B", locale: "en-US" },
    { synopsis: "Märchen", locale: "de-DE" },
  ]);
  for (const query of ["scope=none", "filter[price]=x", "sort=none", "locale=sv", "format=pdf"])
    await expect(respond(query)).rejects.toMatchObject({ code: "invalid" });
});

test("holds only the fields and locales that the user may see", async () => {
  await addRecord(general, products, { name: "Chair", code: "secret" });
  const pricer = general.as("pricer", { viewLocales: ["de-DE"] });
  expect(String(await download("", "products", pricer))).not.toMatch(/code|secret|maker/);
  await expect(respond("filter[code]=secret", "products", pricer)).rejects.toMatchObject({ code: "invalid" });
  for (const [query, name] of [
    ["locale=it-IT", "products"],
    ["", "makers"],
  ])
    await expect(respond(query, name, pricer)).rejects.toMatchObject({ code: "forbidden" });
});

test("gives a spreadsheet no formula, and Excel its own types", async () => {
  await addRecord(site, books, {
    title: "=HYPERLINK(1)",
    synopsis: "\t@x",
    isbn: "007",
    price: "9.5",
    releaseDate: "2027-03-04",
  });
  expect(String(await download("format=csv"))).toContain(`,'=HYPERLINK(1),,"'\t@x",9.50,`);
  const [{ data }] = await readSheets(new Blob([await download("format=xlsx")]));
  expect(data[1]).toEqual(expect.arrayContaining(["=HYPERLINK(1)", "007", 9.5, new Date("2027-03-04"), true]));
  const sheet = strFromU8(unzipSync(await download("format=xlsx"))["xl/worksheets/sheet1.xml"]);
  const styleOf = (name) => [...sheet.matchAll(/<col [^>]*style="(\d)"/g)][data[0].indexOf(name)][1];
  expect([styleOf("isbn"), styleOf("price")]).toEqual([String(STYLES.text), "0"]);
  await addRecord(site, books, { title: "Long", synopsis: "x".repeat(40_000) });
  await expect(respond("format=xlsx")).rejects.toThrow("too long for a cell");
  await addRecord(site, books, { title: "Smiles", synopsis: "😀".repeat(17_000) });
  await expect(respond("format=xlsx&q=Smiles")).rejects.toThrow("too long for a cell");
});

describe("a long export", () => {
  const fill = () =>
    site.db.execute(
      sql`insert into ${books} (title, version, version_order, locale) select 'Book ' || n, 'Default', 1, 'en-US' from generate_series(1, 3000) n`,
    );
  const openTransactions = async () =>
    (
      await site.db.execute(
        sql`select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'`,
      )
    ).length;

  test("is of one moment, whatever is written meanwhile", async () => {
    await fill();
    let text = "";
    const count = await exportRecords(
      site,
      requireResource(config, "books"),
      { format: "csv", selection: {} },
      async (piece) => {
        if (!text) await site.db.update(books).set({ title: "Changed" });
        text += piece;
      },
    );
    expect([count, text.includes("Changed")]).toEqual([3000, false]);
  });

  test("waits for its reader, and ends when that goes away", async () => {
    await fill();
    const { body } = await respond("");
    await vi.waitFor(async () => expect(await openTransactions()).toBe(1));
    await body.cancel();
    await vi.waitFor(async () => expect(await openTransactions()).toBe(0));
  });
});

test("a fifth transfer is refused until one has ended", async () => {
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  const running = Array.from({ length: 4 }, () => asTransfer(() => ended));
  await expect(respond("")).rejects.toMatchObject({ code: "unavailable" });
  end();
  await Promise.all(running);
  expect(await records("")).toEqual([]);
});

test("the REST API does both, for a token", async () => {
  const api = createApi(site);
  const headers = { authorization: `Bearer ${await createApiToken(site.system, { name: "Tests", role: "admin" })}` };
  const call = (path, init = {}) =>
    api(new Request(`http://site.test/api/v1/books/records/${path}`, { headers, ...init }));
  const post = (query, body) => call(`import?${query}`, { method: "POST", body });
  expect(await (await post("map=Buch%3Dtitle", "Buch\nFaust\n")).json()).toMatchObject({ data: { created: 1 } });
  expect(await (await post("", "title,price\nA,x\n")).json()).toMatchObject({
    status: 422,
    errors: [{ field: "line 2, column 2 (price)" }],
  });
  const cutOff = await call("import", {
    method: "POST",
    body: "title\nA",
    headers: { ...headers, "content-length": "99" },
  });
  expect(await cutOff.json()).toMatchObject({ status: 422, detail: expect.stringContaining("arrive whole") });
  expect((await post("dryrun=true", "title\nA\n")).status).toBe(422);
  expect(
    (await call("import", { method: "POST", headers: { ...headers, "content-length": "999999999" } })).status,
  ).toBe(413);
  expect(await (await call("export?format=json")).json()).toMatchObject([{ title: "Faust" }]);
  expect((await call("export", { headers: {} })).status).toBe(401);
});
