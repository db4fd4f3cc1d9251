import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeSheets from "write-excel-file/node";
import { spool } from "../../lib/features/import/files/import-file";
import { importTable } from "../../lib/features/import/import-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { openImport } from "../support/import";

const { site, importBooks } = await openImport();
const workbook = (data) => writeSheets(data).toBuffer();
const date = (text, format = "mm/dd/yyyy") => ({ value: new Date(`${text}Z`), format });
function edited(bytes, path, edit) {
  const files = unzipSync(bytes);
  return Buffer.from(zipSync({ ...files, [path]: strToU8(edit(strFromU8(files[path]))) }));
}

test("zeros survive in text cells and in padded numbers, and numbers are never in doubt", async () => {
  const file = await workbook([
    ["Spring list"],
    ["title", "isbn", "price"],
    ["A", "0141439580", 0.1 + 0.2],
    [1984, { value: 501, format: "00000" }, { value: 1234.5, format: '#,##0.00 "dollars"' }],
    ["C", { value: 10001, format: "000\\-0000" }, "9,50"],
    ["D", 9780141439587],
  ]);
  expect((await importBooks(file, { decimal: "comma" })).rows).toMatchObject([
    { isbn: "0141439580", price: "0.30" },
    { title: "1984", isbn: "00501", price: "1234.50" },
    { isbn: "001-0001", price: "9.50" },
    { isbn: "9780141439587" },
  ]);
});

test("dates are right however they are shown, times are in the site's zone, and so is the 1904 system", async () => {
  const file = await workbook([
    ["title", "releaseDate", "scheduledStartAt"],
    ["A", date("2027-03-04T00:00"), date("2027-07-01T09:30", "d.m.yy h:mm")],
  ]);
  expect((await importBooks(file)).rows).toMatchObject([
    { releaseDate: "2027-03-04", scheduledStartAt: new Date("2027-07-01T07:30Z") },
  ]);
  const fromMac = edited(file, "xl/workbook.xml", (xml) =>
    xml.replace("<sheets>", '<workbookPr date1904="1"/><sheets>'),
  );
  expect((await importBooks(fromMac)).rows[1].releaseDate).toBe("2031-03-05");
});

test("the sheet with the fields is read, unless another is named, also from a file on disk", async () => {
  const sheets = { Notes: [["Read me"]], Spring: [["title"], ["Emma"]], Autumn: [["title"], ["Dracula"]] };
  const bytes = await workbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })));
  expect(await importBooks(bytes)).toMatchObject({
    rows: [{ title: "Emma" }],
    warnings: [expect.stringContaining("Spring")],
  });
  const file = await spool([bytes]);
  const report = await importTable(site, requireResource(site.config, "books"), file, { sheet: "Autumn" });
  await file.close();
  expect(report.samples).toMatchObject([{ title: "Dracula" }]);
  await expect(importBooks(bytes, { sheet: "Winter" })).rejects.toThrow("Notes, Spring, Autumn");
});

test("styled text is joined without its phonetic guide, and an error cell is no text", async () => {
  const file = await workbook([["title"], ["Kokoro"]]);
  const runs = '<r><t>こ</t></r><r><t>ころ</t></r><rPh sb="0" eb="1"><t>ココロ</t></rPh>';
  expect(
    (await importBooks(edited(file, "xl/sharedStrings.xml", (xml) => xml.replace(/<t[^>]*>Kokoro<\/t>/, runs)))).rows,
  ).toMatchObject([{ title: "こころ" }]);
  const broken = edited(file, "xl/worksheets/sheet1.xml", (xml) =>
    xml.replace(/<c r="A2".*?<\/c>/, '<c r="A2" t="e"><v>#N/A</v></c>'),
  );
  await expect(importBooks(broken)).rejects.toThrow('line 2, column 1 (title): "#N/A": The cell holds an error');
});
