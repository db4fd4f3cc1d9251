import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePluralForms } from "../../lib/formats/catalogs/formats/plural-forms";
import { fitPlural } from "../../lib/formats/catalogs/icu/fit-plural";
import { icuProblem } from "../../lib/formats/catalogs/icu/keep-icu";
import { plural } from "../../lib/formats/catalogs/icu/plural";
import { toIcu } from "../../lib/formats/catalogs/icu/to-icu";
import { readAngular } from "../../lib/formats/catalogs/placeholders/angular";
import { TEXT_READERS } from "../../lib/formats/catalogs/placeholders/by-dialect";
import { readByFlags } from "../../lib/formats/catalogs/placeholders/by-po-flags";
import { formatText } from "../../lib/formats/messages/format/format-icu";
import { replaceIncludes } from "../../lib/formats/messages/format/includes";
import { SEEDED } from "./support";

const madeOf = (...tokens) =>
  fc
    .array(
      fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...tokens) }, fc.string({ unit: "binary", maxLength: 2 })),
      { maxLength: 12 },
    )
    .map((all) => all.join(""));

const syntaxSoup = madeOf(
  ..."{}%$#'\"<>/|()[].,:*@-+ 019sdfa",
  ...[
    "{{",
    "}}",
    "{{.",
    "%(",
    "%{",
    "$t(",
    "<b>",
    "</b>",
    "{0}",
    "{@",
    '{{p "N" (one "',
    '")}}',
    "{0,choice,0#",
    "{n, plural, other {",
    "{n, select, a {",
    "]1,Inf[",
    "%count%",
    "%.99f",
    "%099d",
  ],
);

const FLAGS = [
  "c",
  "python",
  "python-brace",
  "go",
  "php",
  "java",
  "java-printf",
  "qt",
  "csharp",
  "ruby",
  "sh",
  "boost",
  "lisp",
];
const READERS = [
  ...Object.entries(TEXT_READERS),
  ["angular", readAngular],
  ...FLAGS.map((flag) => [
    `${flag}-format`,
    (text, locale) => readByFlags(text, { flags: [`${flag}-format`], source: text, fileHasFlags: true, locale }),
  ]),
];

test.each(READERS)("any text gives valid ICU as %s", (_name, readText) => {
  fc.assert(
    fc.property(syntaxSoup, (text) => void expect(icuProblem(toIcu(readText(text, "pl")))).toBeUndefined()),
    { ...SEEDED, numRuns: 200 },
  );
});

test("any literal text renders as itself, beside an argument and inside a plural", () => {
  const property = fc.property(syntaxSoup, syntaxSoup, (before, after) => {
    const parts = [before, { kind: "argument", name: "x" }, after];
    const icu = toIcu([
      ...parts,
      ...plural("n", [
        ["one", parts],
        ["other", ["-"]],
      ]),
    ]);
    expect(
      formatText(
        replaceIncludes(icu, () => "?"),
        { x: "X", n: 1 },
        { locale: "en" },
      ),
    ).toBe(`${before}X${after}`.repeat(2));
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});

test("any Plural-Forms is refused or picks a form that exists", () => {
  const property = fc.property(
    madeOf(..."n019()?:!%/<>-+ ", "==", "&&", "||", "n.x", "f()"),
    fc.nat(),
    (formula, count) => {
      expect([undefined, 0, 1, 2]).toContain(parsePluralForms(`nplurals=3; plural=${formula};`)?.pick(count));
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test("a fitted plural picks what the formula picks, in any language", () => {
  const condition = fc
    .tuple(fc.constantFrom("n", "n%10", "n%100"), fc.constantFrom("==", "!=", "<", ">="), fc.nat(20))
    .map((all) => all.join(""));
  const property = fc.property(
    condition,
    condition,
    fc.constantFrom("en", "ru", "ar", "ja", "fr"),
    fc.nat(120),
    (first, second, locale, count) => {
      const { pick } = parsePluralForms(`nplurals=3; plural=${first} ? 0 : ${second} ? 1 : 2`);
      const { indexes } = fitPlural(locale, 3, pick);
      expect(
        indexes.get(`=${count}`) ?? indexes.get(new Intl.PluralRules(locale).select(count)) ?? indexes.get("other"),
      ).toBe(pick(count));
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 300 });
});
