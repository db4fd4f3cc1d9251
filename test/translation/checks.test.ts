import { expect, test } from "vitest";
import { termsIn } from "../../lib/features/glossary/find-terms";
import { warningsOf } from "../../lib/features/translation/checks";
import { missingNumbers } from "../../lib/features/translation/numbers";

const term = (source, target = source) => ({ source, target, isKept: source === target, note: null });
const kinds = (source, target, options = {}) =>
  warningsOf({ source, target, format: "text", locale: "de-DE", terms: [], ...options }).map(({ kind }) => kind);

test.each([
  ["1,234.50 in all", "1.234,5 insgesamt", []],
  ["1,234,567", "1\u202F234\u202F567", []],
  ["12,000", "12’000", []],
  ["1,234.5 and 20%", "١٬٢٣٤٫٥ و٢٠٪", []],
  ["3 for 2", "３冊で二冊分", []],
  ["25,000 books", "2万5000冊", []],
  ["December 24", "12月24日", []],
  ["12/24/2031 at 10:30", "24.12.2031 um 10.30", []],
  ["10.00", "10", []],
  ["20% off", "30 % Rabatt", ["20"]],
  ["1.5 kg", "15 kg", ["1.5"]],
  ["100 books", "1.000 Bücher", ["100"]],
  ["5 books", "1,5 Bücher", ["5"]],
  ["7 days", "٨ أيام", ["7"]],
])("the numbers of %s in %s", (source, target, missing) => expect(missingNumbers(source, target)).toEqual(missing));

test("an ending may be any script's, and may stand before a quote or a tag", () => {
  expect(kinds("Buy it.", "買う。", { locale: "ja-JP" })).toEqual([]);
  expect(kinds("Ready?", "جاهز؟", { locale: "ar-SA" })).toEqual([]);
  expect(kinds("<p>“Go!”</p>", "<p><em>„Los!“</em></p>", { format: "html" })).toEqual([]);
  expect(kinds("Buy it.", "ซื้อเลย", { locale: "th-TH" })).toEqual([]);
  expect([kinds("Buy it.", "Kauf es"), kinds("Ready?", "Fertig.")]).toEqual([["ending"], ["ending"]]);
});

test("markup and placeholders count neither as numbers nor as length", () => {
  const link = '<p><a href="/a/very/long/address/of/2031/that/nobody/reads">Hier</a></p>';
  expect(kinds('<p><a href="/1">Here</a></p>', link, { format: "html" })).toEqual([]);
  expect(kinds("{0, plural, =1 {1 book} other {# books}}", "{0, plural, other {#冊}}", { format: "icu" })).toEqual([]);
  expect(kinds("Cart", "Der Korb für alle Ihre Einkäufe")).toEqual(["length"]);
  expect(kinds("Cart", "Warenkorb", { maxLength: 5 })).toEqual(["length"]);
});

test("terms are whole words where the script has them, the longest first, and names keep their capitals", () => {
  const terms = ["art", "gift", "gift card", "C++", "本", "كتاب"].map((source) => term(source, "x"));
  const found = (text, given = terms) => termsIn(text, given).map(({ source }) => source);
  expect(found("A Gift  card in the cart, for C++ art")).toEqual(["gift card", "C++", "art"]);
  expect([found("この本とgiftを"), found("وبالكِتاب"), found("كتابة")]).toEqual([["本", "gift"], ["كتاب"], []]);
  expect([found("an apple", [term("Apple")]), found("Apple’s", [term("Apple")])]).toEqual([[], ["Apple"]]);
});

test("a term may be part of a compound, and a name must stay", () => {
  const terms = [term("voucher", "Gutschein"), term("Almanac")];
  expect(kinds("Almanac voucher", "Almanac-Geschenkgutscheine", { terms })).toEqual([]);
  expect(kinds("Almanac voucher", "Almanak-Coupon", { terms })).toEqual(["term", "term"]);
});
