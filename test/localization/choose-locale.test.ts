import fc from "fast-check";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { acceptedLocale, chooseLocale } from "../../lib/model/localization/choose-locale";

const choose = async (url, headers = {}, localeSources = config.localeSources) =>
  (await chooseLocale({ ...config, localeSources }, new Request(url, { headers }))).locale;

test.each([
  ["de-AT", "de-DE"],
  ["de-CH, de;q=0.9", "de-CH"],
  ["fr, en;q=0.3, ja;q=0.8", "ja-JP"],
  ["ja;q=0, ar;q=0.1", "ar-SA"],
  ["sq,de;q=0.9", "de-DE"],
  ["gsw, br;q=0.9, ja;q=0.1", "ja-JP"],
  ["gsw", "de-CH"],
  ["ja;q=abc, *, ;;", "en-US"],
])("Accept-Language: %s gives %s", async (header, locale) => {
  expect(await choose("http://site.test/", { "accept-language": header })).toBe(locale);
});

test.each(["ja_JP", "JA-jp", "ja_JP.UTF-8", "ja"])("%s is understood", async (text) => {
  expect([await choose(`http://site.test/?lang=${text}`), await choose(`http://site.test/${text}/books`)]).toEqual([
    "ja-JP",
    "ja-JP",
  ]);
});

test("the first source that names a locale decides, in the configured order", async () => {
  const headers = { cookie: "a=b; almanac.locale=ar-SA", "accept-language": "en", "x-market": "de_CH" };
  const custom = (request) => request.headers.get("x-market");
  const orders = [
    ["path"],
    ["subdomain", "path"],
    ["query", "cookie"],
    ["cookie", "query"],
    ["header", "path"],
    [() => "xx", custom],
  ];
  const chosen = await Promise.all(
    orders.map((order) => choose("http://ja.site.test/de-DE/books?lang=de-CH", headers, order)),
  );
  expect(chosen).toEqual(["de-DE", "ja-JP", "de-CH", "ar-SA", "en-US", "de-CH"]);
  expect(await choose("http://www.site.test/books")).toBe("en-US");
});

test("a language that a later source names beats one that is guessed from an earlier", async () => {
  expect(await choose("http://site.test/?lang=sq", { "accept-language": "ja" })).toBe("ja-JP");
});

test("Norwegian is named by either of its codes", () => {
  expect(acceptedLocale(["en-US", "nb-NO"], "no, en;q=0.5")).toBe("nb-NO");
});

test("whatever is sent, the result is one of the site's locales", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string(), async (text) => {
      const headers = { cookie: `almanac.locale=${text}`, "accept-language": text };
      expect(config.locales).toContain(await choose(`http://site.test/?lang=${encodeURIComponent(text)}`, headers));
    }),
    { seed: 5, numRuns: 300 },
  );
});
