import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { fixedParts, SHEET_PATH } from "../../lib/formats/xlsx/parts";
import { openImport } from "../support/import";

const { site, importBooks } = await openImport();
const preview = async (file) => (await importBooks(file, { dryRun: true, skipBadRows: true })).report;
const faults = async (file) => (await preview(file)).problems.map(({ line, message }) => `${line}: ${message}`);

/** A cell is text, a number, or `{ value, format, formula }`. */
function workbook(rows, { merges = [], hiddenRows = [], hiddenColumn = 0 } = {}) {
  const formats = ["General"];
  function cellXml(cell, place) {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const { value = cell, format = "General", formula } = cell;
    return `<c r="${place}" s="${formats.push(format) - 1}">${formula ? `<f>${formula}</f>` : ""}<v>${value}</v></c>`;
  }
  const data = rows.map(
    (cells, at) =>
      `<row r="${at + 1}" hidden="${Number(hiddenRows.includes(at + 1))}">${cells.map((cell, index) => cellXml(cell, "ABCDE"[index] + (at + 1))).join("")}</row>`,
  );
  const columns = hiddenColumn ? `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" hidden="1"/></cols>` : "";
  const merged = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("");
  const parts = {
    ...fixedParts("Books"),
    [SHEET_PATH]: `<worksheet>${columns}<sheetData>${data.join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`).join("")}</numFmts>
      <cellXfs>${formats.map((_code, at) => `<xf numFmtId="${200 + at}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

describe("a text field", () => {
  test.each([
    ["9.78E+12", "dropped digits"],
    ['"9,78014E+12"', "dropped digits"],
    ["1E+15", "dropped digits"],
    ["02-Jan", "made a date"],
    ["Mar-27", "made a date"],
    ["01. Feb", "made a date"],
    ["#N/A", "holds an error"],
    ["#WERT!", "holds an error"],
    ["Err:502", "holds an error"],
    ["########", "holds an error"],
  ])("refuses %s from CSV", async (cell, cause) => {
    expect(await faults(`title,isbn\nA,${cell}\n`)).toEqual([expect.stringContaining(cause)]);
  });

  test.each([
    [{ value: 9780000000000, format: "0.00E+00" }, "dropped digits"],
    [{ value: "1.23456789012345E+18" }, "dropped digits"],
    [{ value: 46389, format: "d-mmm" }, "made a date"],
    [{ value: 0.5, format: "h:mm" }, "made a date"],
  ])("refuses %j from a workbook", async (cell, cause) => {
    expect(
      await faults(
        workbook([
          ["title", "isbn"],
          ["A", cell],
        ]),
      ),
    ).toEqual([expect.stringContaining(cause)]);
  });

  test("refuses a shortened number from JSON", async () => {
    expect(await faults('[{"title":"A","isbn":9.78E+12},\n{"title":"B","isbn":"9.78E+12"}]')).toHaveLength(2);
  });

  test("takes what only resembles those", async () => {
    const titles = ["Catch-22", "1E5", "#1", "May 68", "2-Way"];
    expect((await importBooks(["title", ...titles].join("\n"))).rows.map(({ title }) => title)).toEqual(titles);
  });

  test('reads ="…" as its text, which is then taken at its word', async () => {
    const file = 'title,isbn\nA,"=""0439000002"""\nB,"="""""\nC,="1E+15"\nD,\'="x"\n';
    expect((await importBooks(file)).rows.map(({ isbn }) => isbn)).toEqual(["0439000002", null, "1E+15", '="x"']);
  });

  test("reads a workbook's number as it is shown, but adds no places to a whole one", async () => {
    const cells = [
      { value: 1.5, format: "0.00" },
      { value: 0.07, format: "0%" },
      { value: 9780141439587, format: "0.00" },
      { value: 9780141439587, format: "0.00E+00" },
    ];
    const { rows } = await importBooks(workbook([["title"], ...cells.map((cell) => [cell])]));
    expect(rows.map(({ title }) => title)).toEqual(["1.50", "7%", "9780141439587", "9780141439587"]);
  });
});

test("a computed price is rounded as the sheet shows it, and refused where it shows too many places", async () => {
  const price = (value, format) => ["A", { value, format, formula: "12.5*0.85" }, "EUR"];
  const file = workbook([
    ["title", "price", "currency"],
    price(10.625, "0.00"),
    price(1.005, "#,##0.00\\ [$€-407];[Red]\\-0.00"),
    price(10.6, "0"),
    price(10.625, "General"),
  ]);
  const { rows, report } = await importBooks(file, { skipBadRows: true });
  expect(rows.map((row) => row.price)).toEqual(["10.63", "1.01", "10.60"]);
  expect(report).toMatchObject({ problems: [{ line: 5 }], warnings: [expect.stringMatching(/rounded.*line 2, 3\./)] });
});

describe("merged cells", () => {
  test("hold for all their rows, whatever lies under them", async () => {
    const table = [
      ["title", "isbn", "price"],
      ["A", "1", 5],
      ["B", null, 6],
      ["C", "stale", null],
      ["D", null, null],
    ];
    expect((await importBooks(workbook(table, { merges: ["B2:B4", "C3:C4"] }))).rows).toMatchObject([
      { isbn: "1", price: "5.00" },
      { isbn: "1", price: "6.00" },
      { isbn: "1", price: "6.00" },
      { isbn: null, price: null },
    ]);
  });

  test("across fields are a heading, and no record", async () => {
    const file = workbook([["title", "isbn"], ["Fiction"], ["A", "1"]], { merges: ["A2:B2"] });
    expect(await faults(file)).toEqual([expect.stringMatching(/^2: .*merged/)]);
  });
});

test.each([
  [
    "merged",
    workbook(
      [
        ["Title", "Offer"],
        [null, "Price", "Currency"],
        ["A", 5, "EUR"],
      ],
      { merges: ["A1:A2", "B1:C1"] },
    ),
  ],
  [
    "merged, over units",
    workbook(
      [
        ["Title", "Price", "Currency"],
        [null, "net"],
        ["A", 5, "EUR"],
      ],
      { merges: ["A1:A2", "C1:C2"] },
    ),
  ],
  ["saved as CSV", "Title,Offer,\n,Price,Currency\nA,5,EUR\n"],
  ["saved as CSV, with most names above", "Title,Price,Other\n,,Currency\nA,5,EUR\n"],
])("a header of two rows is read when it is %s", async (_form, file) => {
  expect(await importBooks(file)).toMatchObject({
    rows: [{ title: "A", price: "5.00", currency: "EUR" }],
    warnings: [],
  });
});

test("hidden rows are left out unless they are an export's, and hidden columns are named", async () => {
  const file = workbook(
    [
      ["title", "isbn"],
      ["A", "1"],
      ["Hidden", "2"],
    ],
    { hiddenRows: [3], hiddenColumn: 2 },
  );
  const { rows, warnings } = await importBooks(file);
  expect(rows).toMatchObject([{ title: "A", isbn: "1" }]);
  expect(warnings).toEqual([expect.stringContaining("hides, on line 3"), expect.stringMatching(/hidden.*isbn/)]);

  const [{ id, rowId, updatedAt }] = rows;
  const stamp = `r${rowId}_1_${updatedAt.getTime().toString(36)}_`;
  const filtered = workbook(
    [
      ["id", "title", "exportStamp"],
      [id, "Edited", stamp],
    ],
    { hiddenRows: [2] },
  );
  expect((await importBooks(filtered, { key: "id" })).rows).toMatchObject([{ title: "Edited" }]);
});

test.each([
  ["above a note", "A,5\nB,6\nTotal,11\nPrices include tax,", [4, 5]],
  ["that do not add up, above a note", "A,5\nB,6\nTotal:,12\nPrices include tax,", [4, 5]],
  ["of groups", 'A,"5,50"\nB,6\nFiction total,"11,50"\nC,1\nSubtotal,1\nD,2\nGrand total,"14,50"', [4, 6, 8]],
  ["that are books", "Total,3\nA,5\nTotal Recall,9\nSum,7\nB,1\nTotal War,2", []],
  ["or a header that comes again", "A,5\ntitle,price\nB,6", [3]],
])("totals %s are told from records", async (_kind, body, lines) => {
  expect((await preview(`title,price\n${body}\n`)).problems.map(({ line }) => line)).toEqual(lines);
});

test("a formula that adds up its column shows totals under any label", async () => {
  const file = workbook([
    ["title", "price"],
    ["A", 5],
    ["B", 6],
    ["Yhteensä", { value: 11, formula: "SUM(B2:B3)" }],
  ]);
  expect(await faults(file)).toEqual([expect.stringMatching(/^4: .*totals/)]);
});

test.each([
  ["Pat Lee, Jr., Sam Other", ["Pat Lee, Jr.", "Sam Other"]],
  ["Al Roe, III, Ph.D.; Acme, Inc", ["Al Roe, III, Ph.D.", "Acme, Inc"]],
  ["Ames &amp; Sons; R&D; Bo", ["Ames &amp; Sons", "R&D", "Bo"]],
  ["VA, MD; Jr.", ["VA", "MD", "Jr."]],
])("the preview shows %s split as it will be stored", async (cell, names) => {
  const { samples } = await preview(`title,authors,price,releaseDate\nA,"${cell}","1.234,5",21.3.2027\n`);
  expect(samples[0].changes).toMatchObject([{ after: "A" }, { names }, { after: "1234.50" }, { after: "2027-03-21" }]);
});

describe("rich text", () => {
  test.each([
    ["One & all.\n\nTwo.", "<p>One &amp; all.</p><p>Two.</p>"],
    ["1 < 2, <a@b.example>\nR&D &amp; more", "<p>1 &lt; 2, &lt;a@b.example&gt;<br>R&amp;D &amp; more</p>"],
    ["A <b>bold</b> one<br>\nand\n \n\nmore", "<p>A <strong>bold</strong> one<br>and</p><p>more</p>"],
    ["<p>As\n\nit is</p>", "<p>As\n\nit is</p>"],
    ['<div class="a"><div>One</div><div><span style="color:red">Tw</span>o</div></div>', "<p>One</p><p>Two</p>"],
    ["<div>Lead<ul><li>Item</li></ul></div>", "<p>Lead</p><ul><li>Item</li></ul>"],
    ["<h2>A<div>B</div><div>C</div>D</h2>", "<h2>A<br>B<br>C<br>D</h2>"],
  ])("%j is stored as %j", async (review, stored) => {
    expect((await importBooks(JSON.stringify([{ title: "A", review }]))).rows[0].review).toBe(stored);
  });

  test.each([
    '<span onclick="x()">A</span>',
    '<div style="display: none">A</div>',
    "<div><script>x</script></div>",
    "A<img src=x>",
  ])("%s is refused, from a file and in any other write", async (review) => {
    const cause = review.includes("img") ? "must come from the media library" : "cannot";
    expect(await faults(JSON.stringify([{ title: "A", review }]))).toEqual([expect.stringContaining(cause)]);
    await expect(writer(site, books).create({ values: { title: "A", review } })).rejects.toThrow(cause);
  });
});

test("a price without a currency is warned of where the row will have none", async () => {
  const { warnings } = await importBooks("title,price,currency\nA,5,EUR\nB,5,\nC,,\n");
  expect(warnings).toEqual(["There are prices without a currency, on line 3."]);
  expect((await importBooks("title,price\nA,6\nB,5\nC,6\n", { key: "title" })).warnings).toEqual([
    "There are prices without a currency, on line 4.",
  ]);
});

describe("a file can have 1,000 columns", () => {
  const names = (count) => ["title", ...Array.from({ length: count - 1 }, (_, n) => `${"long ".repeat(30)}${n}`)];
  const record = (count) => JSON.stringify(Object.fromEntries(names(count).map((name) => [name, "x"])));

  test.each([
    ["CSV", (count) => `${names(count)}\n${Array(count).fill("x")}\n`],
    ["TSV", (count) => `${names(count).join("\t")}\nx\n`],
    ["JSON", (count) => `[${record(count)}]`],
    ["JSON Lines", record],
  ])("and no more, as %s", async (_format, fileOf) => {
    expect(await preview(fileOf(1000))).toMatchObject({ created: 1 });
    await expect(preview(fileOf(1001))).rejects.toThrow("line 1: A file can have at most 1000 columns");
  });

  test("in any of its rows, not counting empty ones at the end", async () => {
    expect(await preview(`title${",".repeat(2000)}\nA${",".repeat(2000)}\n`)).toMatchObject({ created: 1 });
    await expect(preview(`title,isbn\nA,1\nB${",".repeat(1000)}x\n`)).rejects.toThrow(
      "line 3: A file can have at most",
    );
    await expect(
      preview(`title,isbn\n${"A,1\n".repeat(40_000)}${`${" ".repeat(99)},`.repeat(52_000)}`),
    ).rejects.toThrow("too long");
  });
});
