import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { poFile, read } from "./support";

const flagged = (flag, text) => read("en.po", poFile(`#, ${flag}\nmsgid "k"\nmsgstr ${JSON.stringify(text)}`));

const withForms = (locale, header, forms) =>
  read(
    `${locale}.po`,
    poFile(
      `msgid "k"\nmsgid_plural "ks"\n${forms.map((form, at) => `msgstr[${at}] "${form}"`).join("\n")}`,
      `Plural-Forms: ${header}\\n`,
    ),
  );

describe("placeholders", () => {
  test.each([
    ["c-format", "%s owes %lu%%", ["Ada", 1234], "Ada owes 1234%"],
    ["c-format", "%2$s after %1$s", ["a", "b"], "b after a"],
    ["c-format", "%.2f at %02d:%<PRIu64>", [1234.5, 7, 9], "1234.50 at 07:9"],
    ["c-format", "%'d and %+d", [1234, 5], "1,234 and +5"],
    ["c-format", "%.*s!", [3, "abc"], "abc!"],
    ["python-format", "'%(who)s' {x} <b>#</b>", { who: "Ada" }, "'Ada' {x} <b>#</b>"],
    [
      "python-brace-format",
      "{{{who}}} {} {:,.1f} {p:.0%}",
      { who: "A", 0: "b", 1: 1234.56, p: 0.5 },
      "{A} b 1,234.6 50%",
    ],
    ["go-format", "%[2]q %[1]v %s", ["a", "b"], '"b" a b'],
    ["php-format", "%2$s %1$05d", [42, "no."], "no. 00042"],
    ["java-printf-format", "%,d%n%<d", [1234], "1,234\n1234"],
    ["java-format", "It''s '{'{0}'}' {1,number,integer}", ["x", 1234.2], "It's {x} 1,234"],
    ["java-format", "{0,choice,0#no oars|1#an oar|1<{0} oars}", [4], "4 oars"],
    ["qt-format", "%2, %L1, %n", { 0: 1234, 1: "b", count: 3 }, "b, 1,234, 3"],
    ["csharp-format", "{1} {0:N1}", [1234, "b"], "b 1,234.0"],
    ["ruby-format", "%{a} %<b>.1f", { a: "x", b: 2 }, "x 2.0"],
    ["sh-format", "$HOME ${x}y", { HOME: "h", x: "z" }, "h zy"],
    ["no-c-format", "100%s {x}", {}, "100%s {x}"],
  ])("%s: %s", async (flag, text, values, expected) => {
    expect((await flagged(flag, text)).render("k", values)).toBe(expected);
  });

  test("what ICU cannot do is noted", async () => {
    expect((await flagged("c-format", "%-8s")).notesOn("k")).toContain("%-8s became {0}");
    expect((await flagged("c-format", "failed: %m")).notesOn("k")).toContain("literal");
  });

  test("without flags, the source text shows the syntax", async () => {
    const { texts } = await read(
      "de.po",
      poFile('msgid "Hi %s"\nmsgstr "Hallo %s"\nmsgid "Half"\nmsgstr "50% des Werts"'),
    );
    expect(texts).toEqual({ "Hi %s": "Hallo {0}", Half: "50% des Werts" });
  });
});

describe("plurals", () => {
  test("indexes are mapped by the formula, not by their order", async () => {
    const { texts } = await withForms("lv", "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2;", [
      "A",
      "B",
      "C",
    ]);
    expect(texts.k).toBe("{count, plural, =0 {C} one {A} other {B}}");
  });

  test("a formula that differs from CLDR keeps its own choice", async () => {
    const { render } = await withForms("fr", "nplurals=2; plural=n != 1;", ["A", "B"]);
    expect([0, 1, 2].map((count) => render("k", { count }))).toEqual(["B", "A", "B"]);
  });

  test("a formula that ICU cannot follow is noted", async () => {
    expect((await withForms("en", "nplurals=2; plural=n%7==0;", ["A", "B"])).notesOn("k")).toContain("Above 120");
  });

  test("code in the header is not run", async () => {
    const { texts, notes } = await withForms("de", "nplurals=2; plural=process.exit(1);", ["A", "B"]);
    expect(texts.k).toBe("{count, plural, one {A} other {B}}");
    expect(notes[0].message).toContain("Plural-Forms");
  });

  test("an empty form is filled in and noted", async () => {
    const { render, notesOn } = await withForms("de", "nplurals=2; plural=n!=1;", ["A", ""]);
    expect(render("k", { count: 5 })).toBe("A");
    expect(notesOn("k")).toContain("msgstr[1]");
  });
});

test("contexts, comments and escapes are read; fuzzy, obsolete and repeated entries are noted", async () => {
  const { entries, notes } = await read(
    "x/de_AT/LC_MESSAGES/app.po",
    poFile(String.raw`#. A verb
msgctxt "door"
msgid "Open"
msgstr "\303\226ff"
"nen\a"

#, fuzzy
msgid "Shut"
msgstr "Zu"

msgid "Empty"
msgstr ""

msgid "__proto__"
msgstr "alt"
msgid "__proto__"
msgstr "neu"

#~| msgid "Older"
#~ msgid "Old"
#~ msgstr "Alt"`),
  );
  expect(entries).toEqual([
    { locale: "de-AT", key: "door\u0004Open", text: "Öffnen\x07", line: 6, comment: "A verb" },
    { locale: "de-AT", key: "__proto__", text: "neu", line: 19 },
  ]);
  expect(notes.map(({ key, line }) => [key, line])).toEqual([
    ["Shut", 11],
    ["__proto__", 17],
    ["Old", 23],
  ]);
});

test("the declared charset is used", async () => {
  const file =
    'msgid ""\nmsgstr ""\n"Language: cs\\n"\n"Content-Type: text/plain; charset=ISO-8859-2\\n"\n\nmsgid "k"\nmsgstr "Šťáva"';
  expect(await read("app.po", iconv.encode(file, "iso-8859-2"))).toMatchObject({ texts: { k: "Šťáva" }, notes: [] });
});

test("a template needs no locale, and says why it gives nothing", async () => {
  const { entries, notes } = await read("app.pot", poFile('msgid "Oar"\nmsgstr ""'));
  expect(entries).toEqual([]);
  expect(notes[0].message).toContain("no translations");
});
