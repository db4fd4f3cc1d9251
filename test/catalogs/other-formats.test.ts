import { describe, expect, test } from "vitest";
import { withIcuEscape } from "../../lib/formats/catalogs/export-marks";
import { writeJson } from "../../lib/formats/catalogs/writers/json";
import { read, readJson } from "./support";

const PIPED = { fallbackLocale: "de" };

describe("ARB", () => {
  const file = {
    "@@locale": "fr_CA",
    "@@last_modified": "2031-01-01",
    of: "Livres d'{name} et '{name}'",
    "@of": { description: "A heading", placeholders: { name: { type: "String" } } },
    books: "{n, plural, =0{aucun} other{{n} livres}}",
    "@books": { placeholders: { n: { type: "int", format: "compact" } } },
    bold: "{@<b>}Gras{@</b>}",
  };

  test.each(["app.arb", "upload.json", "/dev/stdin"])("is read from %s", async (path) => {
    const { entries, texts, render, notesOn } = await readJson(path, file);
    expect(Object.keys(texts)).toEqual(["of", "books", "bold"]);
    expect(entries[0]).toMatchObject({ locale: "fr-CA", comment: "A heading" });
    expect([render("of", { name: "Ada" }), render("books", { n: 2 }), render("bold")]).toEqual([
      "Livres d'Ada et 'Ada'",
      "2 livres",
      "<b>Gras</b>",
    ]);
    expect(notesOn("books")).toContain("compact");
  });

  test("follows a file that escapes", async () => {
    const { render } = await readJson("app_en.arb", { a: "It''s '{'{x}'}'" });
    expect(render("a", { x: 1 })).toBe("It's {1}");
  });
});

describe("a browser extension's messages", () => {
  test.each(["_locales/de/messages.json", "/dev/stdin"])("are read from %s", async (path) => {
    const placeholders = { who: { content: "<b>$1</b>" }, site: { content: "Example" }, price: { content: "$2" } };
    const { texts, render, entries, notesOn } = await readJson(
      path,
      {
        hi: { message: "L'$WHO$ ($1), $site$: $$price$ {x} $$5", description: "A greeting", placeholders },
        no: { message: "$1 $gone$" },
      },
      PIPED,
    );
    expect(render("hi", { who: "Ada", price: 3 })).toBe("L'<b>Ada</b> (Ada), Example: $3 {x} $5");
    expect([texts.no, entries[0].comment]).toEqual(["{0} $gone$", "A greeting"]);
    expect(notesOn("no")).toContain("$gone$");
  });

  test("never pass in silence for nested keys, nor nested keys for them", async () => {
    const likely = await readJson("de.json", { a: { message: "A", description: "B" } });
    expect([likely.texts, likely.notes.length]).toEqual([{ a: "A" }, 1]);
    const possible = await readJson("de.json", { error: { message: "No {name}" } });
    expect([possible.texts, possible.notes[0].message]).toEqual([
      { "error.message": "No {name}" },
      expect.stringContaining("webext"),
    ]);
    const plain = await readJson("de/messages.json", { error: { title: "Oh", message: "No" } });
    expect([plain.format, plain.notes]).toEqual(["icu", []]);
  });
});

describe("Java properties", () => {
  const file = String.raw`! A note
# that goes on \
a = Gr\u00fc\u00dfe \uD83D\uDE00
b:eins\nzwei\
     drei\\
  c\ d\:e   = = "x" ; # y
f  g
empty
h=Geht''s, {0}? '{1}' l'{0}
i={0,choice,0#keine|1#eine|1<{0} Dateien}
j=%1$S von %2$S
k=d'{name}, {n, plural, other {#}}`;

  test.each(["messages_de.properties", "/dev/stdin"])("are read from %s", async (path) => {
    const { texts, render, entries } = await read(path, file, PIPED);
    expect(texts).toMatchObject({
      a: "Grüße 😀",
      b: "eins\nzweidrei\\",
      "c d:e": '= "x" ; # y',
      f: "g",
      j: "{0} von {1}",
    });
    expect(entries[0]).toMatchObject({ locale: "de", line: 3, comment: "A note\nthat goes on \\" });
    expect([render("h", ["Ada"]), render("i", [1]), render("i", [7]), render("k", { name: "A", n: 2 })]).toEqual([
      "Geht's, Ada? {1} l'Ada",
      "eine",
      "7 Dateien",
      "d'A, 2",
    ]);
  });

  test("are Latin-1 in any language, may look like YAML, and have whole escapes", async () => {
    expect((await read("a_ru.properties", Buffer.from("a=© é \\u0416", "latin1"))).texts.a).toBe("© é Ж");
    expect((await read("upload", "a: Gr\\u00fcn", PIPED)).texts.a).toBe("Grün");
    await expect(read("a_de.properties", "a=b\nc=\\u12")).rejects.toThrow("Line 2: This is not valid Java properties");
  });
});

const json = JSON.stringify;

test.each([
  ["Fluent", "de.ftl", "# Note\nhello = Hallo { $name }"],
  ["Fluent", "de.ini", "field =\n    .label = Name"],
  ["Fluent", "de.ftl", "-brand = Boot\nabout = Über {-brand}"],
  ["Xcode", "a.xcstrings", json({ sourceLanguage: "en", strings: {}, version: "1.0" })],
  ["Apple .strings", "de.strings", Buffer.from('\uFEFF/* Note */\n"a" = "b";', "utf16le")],
  ["Apple .strings", "InfoPlist.strings", '// Note\nCFBundleName = "Boot";'],
  [".stringsdict", "a.stringsdict", '<?xml version="1.0"?><!DOCTYPE plist PUBLIC "a" "b"><plist version="1.0"/>'],
  ["Android", "strings.xml", '<!DOCTYPE resources [<!ENTITY a "b">]><!-- c --><resources></resources>'],
  [".resx", "a.de.resx", '<root><!-- Schema --><data name="a"><value>b</value></data></root>'],
  ["Qt", "a_de.ts", '<!DOCTYPE TS><TS version="2.1"/>'],
  ["Laravel", "auth.php", "<?php\nreturn ['a' => 'b'];"],
  ["JavaScript", "de.js", "export default { a: 'b' };"],
  ["TMX", "a.tmx", '<tmx version="1.4"/>'],
  [".mo", "de.mo", Buffer.from("de12049500000000", "hex")],
  ["FormatJS", "de.json", json({ a: { defaultMessage: "b", description: "c" } })],
  ["Transifex", "de.json", json({ a: { string: "b", context: "c" } })],
  ["Lingui", "de.json", json({ a: { translation: "b", origin: [] } })],
  ["Angular", "de.json", json({ locale: "de", translations: { a: "b" } })],
  ["Jed", "de.json", json({ domain: "a", locale_data: { a: {} } })],
  ["MediaWiki", "de.json", json({ "@metadata": { authors: [] }, a: "$1" })],
  ["[{…}, {…}]", "de.json", json([{ key: "a", value: "b" }])],
])("%s is refused by name, as %s and with no name", async (format, path, content) => {
  for (const name of [path, "/dev/stdin"])
    await expect(read(name, content, PIPED)).rejects.toThrow(
      new RegExp(`has the format .*${format.replace(/[[\]{}.]/g, "\\$&")}`),
    );
});

test.each([
  ["vue-i18n", "kein Buch | ein Buch | {count} Bücher"],
  ["vue-i18n", "Maus | Mäuse"],
  ["vue-i18n", "Zu @.lower:home"],
  ["vue-i18n", "a{'@'}b"],
  ["Laravel", "Hallo :name"],
  ["Laravel", "{0} keine|[1,*] viele"],
  ["Laravel", "Apfel|Äpfel"],
  ["Polyglot", "ein Auto |||| viele"],
])("%s is named in a note: %s", async (format, text) => {
  expect((await readJson("de.json", { plain: "Text", a: text })).notesOn("a")).toContain(format);
  expect((await readJson("de.json", { a: text }, { from: "icu" })).notesOn("a")).not.toContain(format);
});

test.each([
  [
    "de.json",
    json({
      a: "Kasse | Laden",
      b: "{n} Treffer | Laden",
      c: "Um 10:30, siehe https://a.example :smile:",
      d: "Note : x",
      e: "a@b.example",
    }),
  ],
  ["de.json", json({ language: "Sprache", messages: { a: "b" } })],
  ["de.json", json({ "@home": "Zuhause", strings: { a: "b" }, form: { string: "Text" } })],
  ["de.yaml", 'import data: "Daten einlesen"\nexport default: Vorgabe'],
  ["de.toml", 'a = "Preis { $x }"'],
  ["de.ini", 'a = "b";\nc = d'],
])("a plain catalog is not taken for another format: %s %#", async (path, content) => {
  const { notes, entries } = await read(path, content);
  expect([notes, entries.length > 0]).toEqual([[], true]);
});

test("a file of ours that looks like another format is marked as ICU", async () => {
  for (const texts of [{ "@@locale": "fr" }, { a: "Maus | Mäuse" }, { a: "Hallo :name" }]) {
    const messages = Object.entries(texts).map(([key, text]) => ({ key, texts: new Map([["de", text]]) }));
    const written = writeJson({ sourceLocale: "de", locales: ["de"], messages }, "de");
    expect(await read("de.json", written)).toMatchObject({ texts, notes: [] });
  }
  expect((await read("de.json", withIcuEscape(json({ a: { b: "%s" } })))).texts).toEqual({ "a.b": "%s" });
});
