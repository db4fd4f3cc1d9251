import { describe, expect, test } from "vitest";
import { booksCsv } from "../../bench/catalogue";
import { authors, books } from "../../db/schema";
import { reader, writer } from "../../lib";
import { revisions } from "../../lib/schema/tables";
import { overlap } from "../support/concurrency";
import { openImport } from "../support/import";
import { addRecord } from "../support/records";

const { site, importBooks } = await openImport();
const counts = () => Promise.all([books, authors, revisions].map((table) => site.db.$count(table)));
const failure = (file, options) =>
  importBooks(file, options).then(
    () => "no failure",
    ({ message }) => message,
  );
async function shelf(locale) {
  const { items } = await reader(site, books).list({ locale, include: ["authors"] });
  return items.map((book) => [book.title, ...book.authors.map(({ name }) => name)]);
}

describe("publishing", () => {
  const file = "title,authors\nEmma,Austen\n";

  test("imported records are not ready, and each has its revision", async () => {
    expect((await importBooks(file)).report.notReady).toBe(1);
    expect(await shelf()).toEqual([]);
    expect(await counts()).toEqual([1, 1, 2]);
  });

  test("--publish makes them ready, and the related records that it creates", async () => {
    await importBooks(file, { publish: true });
    expect(await shelf()).toEqual([["Emma", "Austen"]]);
  });

  test("--publish leaves a related draft as it is, and says so", async () => {
    await addRecord(site, authors, { name: "Austen", publishReady: false });
    expect((await importBooks(file, { publish: true })).warnings).toEqual([expect.stringMatching(/not ready.*Austen/)]);
    expect(await shelf()).toEqual([["Emma"]]);
  });

  test("--locale publishes the text in that locale alone", async () => {
    await importBooks("title,authors\nFaust,Goethe\n", { locale: "de-DE", publish: true });
    expect([await shelf("de-CH"), await shelf("en-US")]).toEqual([[["Faust", "Goethe"]], []]);
    expect(await failure(file, { locale: "sv-SE" })).toContain("sv-SE");
  });

  test("--dry-run counts everything and writes nothing", async () => {
    const { report } = await importBooks(file, { dryRun: true });
    expect(report).toMatchObject({ created: 1, related: { authors: 1 }, isWritten: false });
    expect(await counts()).toEqual([0, 0, 0]);
  });

  test("an import takes the rights of any other write", async () => {
    await expect(importBooks(file, {}, site.as("translator"))).rejects.toMatchObject({ code: "forbidden" });
  });
});

describe("columns", () => {
  test("match fields by name in any spelling, and the rest are listed as ignored", async () => {
    const { rows, warnings } = await importBooks(
      "TITLE,Shelf,release_date,Regular price,id\nEmma,3,1815-12-23,9,77777\n",
    );
    expect(rows).toMatchObject([{ title: "Emma", releaseDate: "1815-12-23", regularPrice: "9.00" }]);
    expect(warnings).toEqual(["Ignored columns: Shelf, id", "There are prices without a currency, on line 2."]);
  });

  test("--map takes a field from the column that has its name, or switches a column off", async () => {
    const map = [
      ["Original title", "title"],
      ["price", ""],
    ];
    const { rows, warnings } = await importBooks("title,Original title,price\nWrong,Right,n/a\n", { map });
    expect(rows).toMatchObject([{ title: "Right", price: null }]);
    expect(warnings).toEqual(["Ignored columns: title, price"]);
  });

  test.each([
    ["a --map to no field", "Name\nEmma\n", [["Name", "titel"]], "books has no such field"],
    ["a --map from no column", "title\nEmma\n", [["Nmae", "title"]], "The file has no such column"],
    ["no column for a required field", "Name,price\nEmma,9\n", [], "required field title"],
    ["two columns for one field", "title,Title\nEmma,Emma\n", [], "line 1, column 2"],
  ])("%s is refused", async (_mistake, file, map, cause) => {
    expect(await failure(file, { map })).toContain(cause);
  });
});

describe("relations", () => {
  test("names are split at commas and semicolons, kept in order, and created once", async () => {
    await importBooks('title,authors\nA,"Marx, Engels"\nB,Engels; Marx;Engels\nC,\n', { publish: true });
    expect(await shelf()).toEqual([["A", "Marx", "Engels"], ["B", "Engels", "Marx"], ["C"]]);
    expect(await site.db.$count(authors)).toBe(2);
  });

  test("a record is found by its name in any locale, however the accents are encoded", async () => {
    const id = await addRecord(
      site,
      authors,
      { name: "Brontë".normalize("NFD") },
      { locale: "ja-JP", name: "ブロンテ" },
    );
    const { rows } = await importBooks("title,authors\nA,Brontë\nB,ブロンテ;Brontë\n");
    expect(rows.map((row) => row.authors)).toEqual([[id], [id]]);
  });

  test("a name with no-break or doubled spaces finds its record", async () => {
    const id = await addRecord(site, authors, { name: "Jane Austen" });
    const { rows } = await importBooks("title,authors\nA,Jane\u00A0Austen\nB,Jane  Austen\n");
    expect(rows.map((row) => row.authors)).toEqual([[id], [id]]);
  });

  test("of two namesakes the older is used, with a warning, and one in the trash is not", async () => {
    await writer(site, authors).deleteRecord({ id: await addRecord(site, authors, { name: "Dumas" }) });
    const father = await addRecord(site, authors, { name: "Dumas" });
    await addRecord(site, authors, { name: "Dumas" });
    expect(await importBooks("title,authors\nA,Dumas\n")).toMatchObject({
      rows: [{ authors: [father] }],
      warnings: [expect.stringContaining("share a name")],
    });
  });

  test("two imports at once create a shared name once", async () => {
    const run = (context) => importBooks("title,authors\nA,Austen\n", {}, context);
    await overlap(site, run, run);
    expect(await site.db.$count(authors)).toBe(1);
  });

  test("over several batches, every book gets its own authors", async () => {
    const file = booksCsv(2100);
    const { rows } = await importBooks(file);
    const nameOf = new Map((await site.db.select().from(authors)).map(({ id, name }) => [id, name]));
    const stored = rows.map((row) => `${row.title},"${row.authors.map((id) => nameOf.get(id)).join(", ")}"`);
    expect(stored).toEqual(file.match(/^Book \d+,"[^"]*"/gm));
  });
});

describe("a file with problems", () => {
  test("has each reported by the line and column of the file, and nothing is imported", async () => {
    const file = 'title,synopsis,price\nGood,"two\nlines",1\n\n,x,2\nDear,x,lots\nSplit,a,3,4\n';
    expect((await failure(file)).split("\n")).toEqual([
      "Nothing was imported. The file has 3 problems:",
      "  line 5, column 1 (title): This is required.",
      expect.stringContaining('line 6, column 3 (price): "lots"'),
      expect.stringContaining('line 7, column 4: "4": This has no heading'),
    ]);
    expect(await counts()).toEqual([0, 0, 0]);
  });

  test.each([false, true])(
    "that show only while writing takes back the authors already made (dry run: %s)",
    async (dryRun) => {
      const file = "title,authors,scheduledStartAt,scheduledEndAt\nA,Austen,,\nB,Stoker,2031-02-01,2031-01-01\n";
      expect(await failure(file, { dryRun })).toContain(
        'line 3, column 4 (scheduledEndAt): "2031-01-01": The end must be after',
      );
      expect(await counts()).toEqual([0, 0, 0]);
    },
  );

  test("shows the first fifty", async () => {
    const lines = (await failure(`title,price\n${"A,free\n".repeat(60)}`)).split("\n");
    expect([lines.length, lines.at(-1)]).toEqual([52, "  and 10 more"]);
  });

  test.each([
    ["is empty", "\n\n", "The file is empty"],
    ["has only a header", "title\n", "no rows"],
    ["has a quote that never closes", 'title,isbn\nA,1\nB,"2\nC,3\n', "line 3, column 2"],
    ["has a stray quote that a later cell would close", 'title,isbn\nA,"1\nB,2\nC,"3"\n', "line 2, column 2"],
    ["has such a quote in TSV", 'title\tisbn\nA\t"1\nB\t2\nC\t"3"\n', "line 2, column 2"],
    ["ends in a row of totals", "title,price\nA,1\nB,2\nTotal,3\n", 'line 4: "Total": This looks like a row of totals'],
    ["holds a NUL", "title\nA long enough title\nB\0C\n", "line 3, column 1"],
    ["is a workbook that is cut off", Buffer.from("PK\x03\x04rest"), "not a readable XLSX"],
    ["is JSON with a comma missing", '[{"title":"A"}\n{"title":"B"}]', "line 2: This is not valid JSON"],
    ["is JSON that is cut off", '[{"title":"A"},\n{"title":"B"}', "before its last bracket"],
    ["is JSON on one line", '[{"title":"A"},{"title":"B","price":"x"}]', "line 1, record 2, column 2 (price)"],
  ])("says so when it %s", async (_state, file, cause) => {
    expect(await failure(file)).toContain(cause);
  });
});
