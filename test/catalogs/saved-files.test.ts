import { strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import writeSheets from "write-excel-file/universal";
import { localeOfPath } from "../../lib/formats/catalogs/find-locale";
import {
  MAX_COLUMNS,
  MAX_FILE_BYTES,
  MAX_KEYS,
  MAX_LINES,
  MAX_SHEET_ELEMENTS,
  MAX_UNZIPPED_BYTES,
} from "../../lib/formats/catalogs/limits";
import { read, readJson } from "./support";

const sheetOf = async (rows) => new Uint8Array(await (await writeSheets(rows).toBlob()).arrayBuffer());
const triples = ({ entries }) => entries.map(({ locale, key, text }) => [locale, key, text]);

describe("tables as people save them", () => {
  const CLEAN = 'Key,en-US,ru\noar,"Oar,\nlong",Весло\ntotal,Total,\n';
  const EXPECTED = [
    ["en-US", "oar", "Oar,\nlong"],
    ["en-US", "total", "Total"],
    ["ru", "oar", "Весло"],
  ];

  test.each([
    ["clean", CLEAN],
    ["with a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", iconv.encode(CLEAN, "utf-16")],
    ["in a Windows code page", iconv.encode(CLEAN, "windows-1251")],
    [
      "with semicolons, a title and empty rows",
      'Boat texts;;\n\nKEY;EN_us;Russian;;\n;;\noar;"Oar,\nlong";Весло;;\ntotal;Total; ;;',
    ],
    ["with spaces after the commas", 'Key, en-US, ru\noar, "Oar,\nlong", Весло\ntotal, Total,'],
  ])("%s", async (_name, content) => {
    expect(triples(await read("texts.csv", content))).toEqual(EXPECTED);
  });

  test("in a sheet with a title", async () => {
    const rows = [["Boat texts"], [], ["key", "en-US", "ru"], ["oar", "Oar,\nlong", "Весло"], ["total", "Total"]];
    expect(triples(await read("texts.xlsx", await sheetOf(rows)))).toEqual(EXPECTED);
  });

  test("QOR's export has Go templates", async () => {
    expect((await read("t.csv", "Translation Keys,de-DE\nhi,Hallo '{{.Name}}'")).render("hi", { Name: "A" })).toBe(
      "Hallo 'A'",
    );
  });

  test("other columns and rows without a key are noted", async () => {
    const file = await read("t.csv", "id,id,Owner,Comment\noar,Dayung,Ada,A noun\n,Sisa,,");
    expect(file.entries).toEqual([{ locale: "id", key: "oar", text: "Dayung", line: 2, comment: "A noun" }]);
    expect(file.notes.map(({ line }) => line)).toEqual([3, 1]);
  });
});

describe("the locale", () => {
  test.each([
    ["a/pt_BR.json", "pt-BR"],
    ["de/nav.json", "de"],
    ["sr@latin/LC_MESSAGES/it.po", "sr-Latn"],
    ["messages_zh_Hant_TW.yml", "zh-Hant-TW"],
    ["de-DE (1).json", "de-DE"],
    ["src/lib/my_file.json", undefined],
  ])("of %s is %s", (path, locale) => {
    expect(localeOfPath(path)).toBe(locale);
  });

  test("can be picked, overridden or missing", async () => {
    expect(triples(await read("t.csv", "Key,en,de-DE\na,A,B", { locale: "de" }))).toEqual([["de", "a", "B"]]);
    await expect(read("t.csv", "Key,en,de\na,A,B", { locale: "fr" })).rejects.toThrow("It has en, de");
    expect((await readJson("en.json", { a: "A" }, { locale: "fr_ca" })).locales).toEqual(["fr-CA"]);
    await expect(readJson("texts.json", { a: "A" })).rejects.toThrow("locale cannot be told");
  });
});

test.each(['{"a": "A"}', "a: A", 'a = "A"', "a = A", 'msgid "a"\nmsgstr "A"', "Key,de\na,A"])(
  "the content tells the format of %j",
  async (content) => {
    expect((await read("de/upload.txt", content)).texts).toEqual({ a: "A" });
  },
);

test("a quoted YAML text may go on without indentation", async () => {
  expect((await read("de.yml", 'de:\n  a: "eins\n  zwei"\n  b: drei')).texts).toEqual({ a: "eins zwei", b: "drei" });
});

test("a code page is guessed from the locale, and noted", async () => {
  const { texts, notes } = await read("ja.json", iconv.encode('{"a": "表示"}', "shift_jis"));
  expect([texts, notes[0].message]).toEqual([{ a: "表示" }, expect.stringContaining("shift_jis")]);
});

test.each([
  ["de.json", '{\n"a": "A"\n"b": "B"}'],
  ["de.yaml", "a: A\nb: B\nc: d: e"],
  ["de.toml", 'a = "A"\n\nb = B'],
  ["de.ini", "a = A\n\nno value"],
  ["de.po", 'msgid "a"\n\nmsgstr "A'],
  ["de.po", 'msgid "a"\n\nmsgid "b"\nmsgstr "B"'],
  ["de.xlf", "<xliff>\n<file>\n<a b></file></xliff>"],
  ["de.csv", 'Key,de\na,A\nb,"B'],
  ["de.csv", "Key,de\na,A\nb,B, and more"],
  ["de.json", Buffer.concat([Buffer.from('{\n"a": "äöü",\n"b": "'), Buffer.from([0xe4]), Buffer.from('"}')])],
])("a malformed %s names its line (%#)", async (path, content) => {
  await expect(read(path, content)).rejects.toMatchObject({
    code: "invalid",
    message: expect.stringContaining(`${path}: Line 3:`),
  });
});

describe("limits", () => {
  const levels = (write) => Array.from({ length: 12 }, (_, at) => write(at)).join("\n");

  test.each([
    ["size", "de.json", Buffer.alloc(MAX_FILE_BYTES + 1, " ")],
    ["one text", "de.json", JSON.stringify({ a: "\\".repeat(4_000_000) })],
    ["nested JSON", "de.json", "[".repeat(100_000)],
    ["nested YAML", "de.yaml", `a: ${"[".repeat(100_000)}`],
    ["nested TOML", "de.toml", `${"a.".repeat(99)}a = "A"`],
    ["nested XLIFF", "de.xlf", `<xliff><file>${"<group>".repeat(99)}${"</group>".repeat(99)}</file></xliff>`],
    ["keys of JSON", "de.json", `[${"0,".repeat(MAX_KEYS)}0]`],
    ["keys of YAML", "de.yaml", "- a\n".repeat(MAX_KEYS + 1)],
    ["keys of TOML", "de.toml", `a = [${"0,".repeat(MAX_KEYS)}]`],
    ["keys of INI", "de.ini", "a=b\n".repeat(MAX_KEYS + 1)],
    ["keys of properties", "de.properties", "a\n".repeat(MAX_KEYS + 1)],
    ["entries of PO", "de.po", 'msgid "a"\nmsgstr ""\n'.repeat(MAX_KEYS + 1)],
    ["lines", "de.po", "#\n".repeat(MAX_LINES + 1)],
    ["rows", "t.csv", `Key,de\n${"a,b\n".repeat(MAX_KEYS)}`],
    ["columns", "t.csv", `Key${",de".repeat(MAX_COLUMNS)}\na,b`],
    ["separators", "t.csv", `Key,de\na,b${",".repeat(100_000)}`],
    ["cells", "t.csv", `Key${",de".repeat(900)}\n${"a,b\n".repeat(3000)}`],
    ["YAML nested between items", "de.yaml", `a: ${"[a, ".repeat(100_000)}`],
    ["aliases", "de.yaml", `k0: &k0 x\n${levels((at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`)}`],
    ["references", "de.toml", `k0 = "x"\n${levels((at) => `k${at + 1} = "${`{#k${at}}`.repeat(9)}"`)}`],
  ])("on %s", async (_name, path, content) => {
    await expect(read(path, content)).rejects.toMatchObject({ code: "too-large" });
  });

  test("on what a sheet unzips to", async () => {
    const archive = zipSync({ "xl/sharedStrings.xml": new Uint8Array(MAX_UNZIPPED_BYTES + 1) }, { level: 1 });
    await expect(read("t.xlsx", archive)).rejects.toMatchObject({ code: "too-large" });
  });

  test.each([
    ["levels deep", "<a>".repeat(101)],
    ["elements", "<a/>".repeat(MAX_SHEET_ELEMENTS + 1)],
  ])("on a sheet's XML: %s", async (reason, xml) => {
    await expect(read("t.xlsx", zipSync({ "xl/styles.xml": strToU8(xml) }, { level: 0 }))).rejects.toThrow(reason);
  });

  test("on how far a sheet's cells lie apart", async () => {
    const files = unzipSync(await sheetOf([["Key", "de"]]));
    const far = '<row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData>';
    const path = "xl/worksheets/sheet1.xml";
    files[path] = strToU8(Buffer.from(files[path]).toString().replace("</sheetData>", far));
    await expect(read("t.xlsx", zipSync(files))).rejects.toMatchObject({ code: "too-large" });
  });
});
