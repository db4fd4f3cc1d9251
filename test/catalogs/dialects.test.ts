import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { read, readJson } from "./support";

describe("ICU", () => {
  test("the project's own catalog is read as it is", async () => {
    const json = readFileSync(new URL("../../locales/en-US.json", import.meta.url), "utf8");
    const { format, texts, notes } = await read("locales/en-US.json", json);
    expect({ format, texts, notes }).toEqual({ format: "icu", texts: JSON.parse(json), notes: [] });
  });

  test.each([
    { a: "50% off, 100%safe, #1", b: "/caf%d0%b0", c: "%d.%m.%Y" },
    { a: "%{rate} indirim", b: "<b>Yeni</b>" },
    { price: "Price", a: "${price}", b: "Hi {name}", c: "Type %s here" },
    { a: "{@b} and more", b: "Write %s", c: "or %d" },
    { a: "{n, plural, one {{n}} other {{n}}}", step_one: "A", step_other: "B" },
    { users: "Users", "users.view": "View", "A whole sentence, with {x}.": "It's {x}." },
  ])("is not mistaken for another dialect: %j", async (texts) => {
    expect(await readJson("tr.json", texts)).toMatchObject({ format: "icu", texts, notes: [] });
  });

  test("nesting and lists become dotted keys, and empty texts no entry", async () => {
    const { texts } = await readJson("de.json", {
      it: { days: ["Mo", "Di"], kind: { other: "Rest" }, none: "", nil: null },
    });
    expect(texts).toEqual({ "it.days.0": "Mo", "it.days.1": "Di", "it.kind.other": "Rest" });
  });

  test("a text that is not valid is kept as literal text and noted", async () => {
    const { render, notes } = await readJson("en.json", { ok: "{x}", open: "A { b", link: '<a href="/">{x}</a>' });
    expect([render("open"), render("link", { x: 1 })]).toEqual(["A { b", '<a href="/">1</a>']);
    expect(notes.map(({ key, line }) => [key, line])).toEqual([
      ["open", 3],
      ["link", 4],
    ]);
  });

  test("the format can be chosen where the file is ambiguous", async () => {
    const guessed = await readJson("en.json", { a: "Hi %s" });
    expect(guessed).toMatchObject({
      format: "goopt",
      texts: { a: "Hi {0}" },
      notes: [{ message: expect.stringContaining("icu") }],
    });
    expect((await readJson("en.json", { a: "Hi %s" }, { from: "icu" })).texts).toEqual({ a: "Hi %s" });
  });
});

describe("i18next", () => {
  test("plurals, ordinals, contexts and nesting", async () => {
    const { texts, render, notesOn } = await readJson("en/app.json", {
      oar_zero: "no oars",
      oar_one: "an oar",
      oar_other: "{{count}} oars",
      lap_ordinal_one: "{{count}}st",
      lap_ordinal_two: "{{count}}nd",
      lap_ordinal_other: "{{count}}th",
      mate: "mate",
      mate_female: "lady mate",
      step_one: "Row",
      step_two: "Rest",
      crew: `'{{- boat.name}}' has $t(oar, {"count": {{n}} }), $t(oar, {"count": 1}) and a $t(app:mate, {"context": "female"})`,
      fee: "{{sum, currency(EUR)}}",
      loop: "$t(loop) $t(absent)",
    });
    expect(texts.oar).toBe("{count, plural, =0 {no oars} one {an oar} other {{count} oars}}");
    expect(render("lap", { count: 22 })).toBe("22nd");
    expect(texts).toMatchObject({ step_one: "Row", mate_female: "lady mate", loop: "$t(loop) $t(absent)" });
    expect(render("crew", { boat_name: "Tern", n: 4 })).toBe("'Tern' has 4 oars, an oar and a lady mate");
    expect(render("fee", { sum: 2 })).toBe("€2.00");
    expect(notesOn("crew")).toContain("boat.name became {boat_name}");
    expect(notesOn("loop")).toContain("$t(absent) leads to no text");
  });

  test("the plurals of version 3", async () => {
    expect((await readJson("en.json", { oar: "an oar", oar_plural: "oars" })).texts).toEqual({
      oar: "{count, plural, one {an oar} other {oars}}",
    });
    const { render } = await readJson("pl.json", { k_0: "{{count}} A", k_1: "{{count}} B", k_2: "{{count}} C" });
    expect([1, 3, 5].map((count) => render("k", { count }))).toEqual(["1 A", "3 B", "5 C"]);
  });
});

test("Rails, with `no` as Norwegian, merges and symbols", async () => {
  const { format, locales, texts, render } = await read(
    "shop.yml",
    `no:
  base: &base
    yes: ja
    date: "%d.%m.%Y"
  form:
    <<: *base
    yes: jo
  same: :base.yes
  oars:
    zero: ingen
    other: "#%{count} årer"
  sum: "%<sum>.1f %%{raw}"`,
  );
  expect([format, locales]).toEqual(["rails", ["no"]]);
  expect(texts).toMatchObject({ "base.yes": "ja", "form.yes": "jo", "form.date": "%d.%m.%Y", same: "ja" });
  expect([render("oars", { count: 0 }), render("oars", { count: 2 })]).toEqual(["ingen", "#2 årer"]);
  expect(render("sum", { sum: 2 })).toBe("2,0 %{raw}");
});

test("QOR", async () => {
  const { format, texts, notesOn } = await read(
    "shop.yml",
    `en-US:
  hi: "Hi {{.Name}},  {{- $2 }}"
  oars: '{{p "Count" (one "an oar") (other "{{.Count}} oars")}} left'
  maybe: "{{if .Ok}}yes{{end}}"`,
  );
  expect(format).toBe("qor");
  expect(texts).toMatchObject({ hi: "Hi {Name},{1}", oars: "{Count, plural, one {an oar} other {{Count} oars}} left" });
  expect(notesOn("maybe")).toContain("literal");
});

test.each([
  ["active.en.toml", '[oars]\ndescription = "On deck"\none = "an oar"\nother = "{{.Count}} oars"'],
  [
    "active.en.json",
    '{"oars": {"description": "On deck", "one": "an oar", "other": "<<.Count>> oars", "leftDelim": "<<", "rightDelim": ">>"}}',
  ],
  ["en.yaml", "- id: oars\n  description: On deck\n  translation:\n    one: an oar\n    other: '{{ .Count }} oars'"],
])("go-i18n in %s", async (path, content) => {
  expect(await read(path, content)).toMatchObject({
    format: "go-i18n",
    entries: [
      { locale: "en", key: "oars", text: "{Count, plural, one {an oar} other {{Count} oars}}", comment: "On deck" },
    ],
  });
});

test("kataras", async () => {
  const { format, render } = await read(
    "en-US/boat.yml",
    `Vars:
  - Oars: { one: oar, other: oars }
left: "%d \${Oars} left"
ahoy: Ahoy %s
call: '{{tr "ahoy" .Name}}!'
crowd: { "=5": five, "<3": few, ">9": lots, other: some }`,
  );
  expect(format).toBe("kataras");
  expect([render("left", [1]), render("call", { Name: "Ada" })]).toEqual(["1 oar left", "Ahoy Ada!"]);
  expect([0, 2, 4, 5, 9, 10, 500].map((count) => render("crowd", { count })).join()).toBe(
    "few,few,some,five,some,lots,lots",
  );
});

test.each([
  ["goopt", "de.json", '{"a": "%[2]s vor %[1]d"}', { a: "{1} vor {0}" }],
  ["goframe", "de.toml", 'a = "Boot"\nb = "{#a} %s, ${a}"', { a: "Boot", b: "Boot {0}, Boot" }],
  ["lingo", "de_DE.toml", "[e]\n404 = \"'{0}' zu 5%\"", { "e.404": "''{0}' zu 5%" }],
  ["crc32", "app.de.toml", "[[translation]]\nid = 4000000001\nvalue = 'Boot'", { 4000000001: "Boot" }],
  [
    "beego",
    "locale_de-DE.ini",
    '; x\na = eins; #2\n[s]\nb = ` %s `\nc = """x\ny"""\nd = "z"',
    { a: "eins; #2", "s.b": " {0} ", "s.c": "x\ny", "s.d": "z" },
  ],
  [
    "symfony",
    "messages.de.yaml",
    'a: "%count% Boot|%count% Boote"',
    { a: "{count, plural, one {{count} Boot} other {{count} Boote}}" },
  ],
])("%s", async (format, path, content, texts) => {
  const file = await read(path, content);
  expect([file.format, file.texts]).toEqual([format, texts]);
});
