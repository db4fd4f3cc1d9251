import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { importTable } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { openImport } from "../support/import";
import { openSite } from "../support/site";
import { products } from "../support/tables";

const { importBooks } = await openImport();

describe("the same table", () => {
  const CSV = 'title,price\n"Märchen, gesammelt",9.50\nEmma,12\n';

  test.each([
    ["as CSV", CSV],
    ["as TSV", "title\tprice\nMärchen, gesammelt\t9.50\nEmma\t12"],
    ["with semicolons and decimal commas", "title;price\nMärchen, gesammelt;9,50\nEmma;12\n"],
    ["with its separator declared", "sep=|\ntitle|price\nMärchen, gesammelt|9.50\nEmma|12\n"],
    ["with Windows line ends", CSV.replaceAll("\n", "\r\n")],
    ["with old Mac line ends", CSV.replaceAll("\n", "\r")],
    [
      "under a title, among empty rows and columns",
      'Our books,,\n,,\ntitle,price,\n"Märchen, gesammelt",9.50,\n\nEmma,12,\n,,\n',
    ],
    ["with spaces round its cells", ' title , price \n "Märchen, gesammelt" , 9.50 \n Emma , 12 \n'],
    ["inside a Markdown fence", `\`\`\`csv\n${CSV}\`\`\`\n`],
    ["in UTF-8 with a byte-order mark", `\uFEFF${CSV}`],
    ["in UTF-16 with a byte-order mark", iconv.encode(CSV, "utf-16")],
    ["in big-endian UTF-16 without one", iconv.encode(CSV, "utf-16be")],
    ["as a JSON array", '[{"title":"Märchen, gesammelt","price":9.5},\n{"price":"12","title":"Emma"}]'],
    ["as JSON Lines", '{"title":"Märchen, gesammelt","price":9.5}\r\n\r\n{"title":"Emma","price":12}\r\n'],
    ["in UTF-32", iconv.encode(CSV, "utf-32")],
  ])("is read %s", async (_form, file) => {
    expect((await importBooks(file)).rows).toMatchObject([
      { title: "Märchen, gesammelt", price: "9.50" },
      { title: "Emma", price: "12.00" },
    ]);
  });
});

test.each([
  ["windows-1252", "Œuvres"],
  ["shift_jis", "こころ"],
  ["gb18030", "察瓣兑拒".repeat(5)],
])("a file in %s is refused until its encoding is named", async (encoding, title) => {
  const file = iconv.encode(`title\nEmma\n${title}\n`, encoding);
  await expect(importBooks(file)).rejects.toMatchObject({
    question: { option: "encoding", line: 3, answers: expect.arrayContaining([{ value: encoding, reading: title }]) },
  });
  expect((await importBooks(file, { encoding })).rows[1].title).toBe(title);
});

test("a longer text in Shift JIS is recognized", async () => {
  const title =
    "吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。何でも薄暗いじめじめした所で泣いていた事だけは記憶している。";
  const { rows, warnings } = await importBooks(iconv.encode(`title\n${title}\n`, "shift_jis"));
  expect([rows[0].title, warnings]).toEqual([title, ["The file was read as shift_jis."]]);
});

test("a character or a line end that lies across two pieces of the file stays whole", async () => {
  const synopses = [0, 1, 2].map((shift) => "x".repeat(shift) + "😀\n".repeat(25_000).trim());
  const file = ["title,synopsis", ...synopses.map((text) => `A,"${text}"`)].join("\n").replaceAll("\n", "\r\n");
  expect((await importBooks(file)).rows.map(({ synopsis }, at) => synopsis === synopses[at])).toEqual([
    true,
    true,
    true,
  ]);
});

test("an encoding that does not exist is refused", async () => {
  await expect(importBooks("title\nEmma\n", { encoding: "ansi-ish" })).rejects.toThrow("not a known encoding");
});

test("text keeps its quotes, line breaks and leading zeros", async () => {
  const { rows } = await importBooks('title,synopsis,isbn\nA 12" record,"He said ""no"".\r\nTwice.",0141439580\n');
  expect(rows).toMatchObject([{ title: 'A 12" record', synopsis: 'He said "no".\nTwice.', isbn: "0141439580" }]);
});

test.each([",", "\t"])("between %j, a cell may begin with a quotation", async (mark) => {
  const lines = [
    ["title", "isbn", "synopsis"],
    ['"Jaws" at 50', "", "Fish"],
    ["B", "", '"""No"",\nhe said"'],
  ];
  const { rows } = await importBooks(lines.map((cells) => cells.join(mark)).join("\n"));
  expect(rows).toMatchObject([
    { title: '"Jaws" at 50', synopsis: "Fish" },
    { isbn: null, synopsis: '"No",\nhe said' },
  ]);
});

const general = await openSite();

describe("a column", () => {
  async function read(field, cells, options) {
    const file = [`name\t${field}`, ...cells.map((cell) => `Chair\t${cell}`)].join("\n");
    await importTable(general, requireResource(general.config, "products"), Buffer.from(file), options);
    const rows = await general.db.select().from(products).orderBy(products.rowId);
    return rows.map((row) => (row[field] instanceof Date ? row[field].toISOString() : row[field]));
  }

  test.each([
    ["price", ["1,234.50", "2,000"], {}, ["1234.50", "2000.00"]],
    ["price", ["1.234,50", "2.000"], {}, ["1234.50", "2000.00"]],
    ["price", ["1’234.50", "1\u202F000"], {}, ["1234.50", "1000.00"]],
    ["price", ["1,200"], { decimal: "comma" }, ["1.20"]],
    ["price", ["1.2345E+03", "2,5e-1"], {}, ["1234.50", "0.25"]],
    ["quantity", ["−3", "", "12.0"], {}, [-3, 0, 12]],
    ["fragile", ["Yes", "FALSE", "1", ""], {}, [true, false, true, null]],
    ["launchedOn", ["3/4/2031", "25/4/2031"], {}, ["2031-04-03", "2031-04-25"]],
    ["launchedOn", ["3/4/2031", "4/25/2031"], {}, ["2031-03-04", "2031-04-25"]],
    ["launchedOn", ["3/4/2031"], { dateOrder: "mdy" }, ["2031-03-04"]],
    ["launchedOn", ["3.4.2031", "3 April 2031", "Apr 3, 2031", "2031/4/3 0:00"], {}, Array(4).fill("2031-04-03")],
    ["checkedAt", ["2031-07-01 9:00", "2031-01-01"], {}, ["2031-07-01T07:00:00.000Z", "2030-12-31T23:00:00.000Z"]],
    [
      "launchedOn",
      ["3. März 2031", "3 mars 2031", "March 3rd, 2031", "2031年3月3日", "20310303"],
      {},
      Array(5).fill("2031-03-03"),
    ],
    [
      "checkedAt",
      ["7/25/2031 12:30 AM", "7/25/2031 1:00 PM"],
      {},
      ["2031-07-24T22:30:00.000Z", "2031-07-25T11:00:00.000Z"],
    ],
    ["checkedAt", ["2031-10-26 02:30+01:00"], {}, ["2031-10-26T01:30:00.000Z"]],
  ])("of %s with %j and the options %j holds %j", async (field, cells, options, expected) => {
    expect(await read(field, cells, options)).toEqual(expected);
  });

  test.each([
    ["price", "1,200", "1200 or 1.200"],
    ["price", "1.2345", "at most 2 decimal places"],
    ["quantity", "9.78E+08", "whole number"],
    ["quantity", "0x10", "whole number"],
    ["quantity", "2.5", "whole number"],
    ["fragile", "perhaps", "true or false"],
    ["launchedOn", "3/4/2031", "2031-04-03 or 2031-03-04"],
    ["launchedOn", "3/4/31", "four digits"],
    ["launchedOn", "31.02.2031", "must be a date"],
    ["checkedAt", "2031-03-30 02:30", "clocks skip"],
    ["checkedAt", "2031-10-26 02:30", "+02:00 or +01:00"],
  ])("of %s with %j is not guessed at", async (field, cell, advice) => {
    await expect(read(field, [cell])).rejects.toThrow(advice);
  });
});
