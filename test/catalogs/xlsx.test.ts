import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readSheets from "read-excel-file/universal";
import { expect, test } from "vitest";
import writeSheets from "write-excel-file/universal";
import { writeCatalog } from "../../lib/formats/catalogs/write-catalog";
import { read } from "./support";

const TEXTS = { constructor: " two\r\nlines\n", "a.b": "=1 < 2 & _x0041_\x04", blank: "  " };

test("an export of 0.1.0 is read whole", async () => {
  const file = await read("t.xlsx", readFileSync("test/fixtures/catalog-0.1.0.xlsx"));
  expect([file.texts, file.revision, file.notes]).toEqual([TEXTS, 7, []]);
});

test("an export opens in another reader, with wrapped text under a bold header that stays", async () => {
  const messages = [{ key: "a", texts: new Map([["de", " eins\n<zwei>"]]) }];
  const bytes = await writeCatalog("xlsx", { sourceLocale: "de", locales: ["de", "fr"], messages });
  const [{ sheet, data }] = await readSheets(new Blob([bytes]), { trim: false });
  expect([sheet, ...data]).toEqual(["Messages", ["Key", "de", "fr"], ["a", " eins\n<zwei>", null]]);

  const files = unzipSync(bytes);
  const xml = strFromU8(files["xl/worksheets/sheet1.xml"]);
  const styles = strFromU8(files["xl/styles.xml"]).split("<cellXfs")[1].split("<xf ").slice(1);
  const styleOf = (cell) => styles[new RegExp(`r="${cell}" s="(\\d+)"`).exec(xml)[1]];
  expect(styleOf("A1")).toContain('fontId="1"');
  expect(styleOf("B2")).toMatch(/numFmtId="49".*wrapText="1"/);
  expect(xml).toMatch(/<pane ySplit="1"[^>]*state="frozen"/);
});

test("every sheet with locales is read, and dates and errors are noted", async () => {
  const day = { value: new Date("2027-01-02"), format: "d-mmm" };
  const sheets = [
    { sheet: "About", data: [["Boat texts"]] },
    {
      sheet: "One",
      data: [
        ["Key", "de"],
        ["day", day],
        ["broken", 404],
        ["count", 1.5],
      ],
    },
    {
      sheet: "Two",
      data: [
        ["Key", "de"],
        ["yes", true],
      ],
    },
  ];
  const files = unzipSync(new Uint8Array(await (await writeSheets(sheets).toBlob()).arrayBuffer()));
  const path = "xl/worksheets/sheet2.xml";
  files[path] = strToU8(strFromU8(files[path]).replace(/<c r="B3".*?<\/c>/, '<c r="B3" t="e"><v>#NAME?</v></c>'));
  const { texts, notes } = await read("t.xlsx", zipSync(files));
  expect(texts).toEqual({ day: "2027-01-02", count: "1.5", yes: "true" });
  expect(notes).toEqual([
    { message: expect.stringContaining("“About”") },
    ...[2, 3].map((line) => ({ line, message: expect.stringContaining("a date or an error") })),
  ]);
});
