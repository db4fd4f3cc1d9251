import fc from "fast-check";
import { expect, test } from "vitest";
import { databaseBackend, deleteMessage, saveMessage } from "../../lib";
import { loadSiteMessages } from "../../lib/features/messages/site-messages";
import { recordFileSources } from "../../lib/features/messages/workbench/file-sources";
import { listMessages } from "../../lib/features/messages/workbench/list-messages";
import { messageDetails } from "../../lib/features/messages/workbench/message-details";
import {
  boxesOf,
  formFor,
  toForm,
  toggleExact,
  toIcu,
  withText,
} from "../../lib/features/messages/workbench/message-form";
import { previewOf, samplesOf } from "../../lib/features/messages/workbench/preview";
import { formatText } from "../../lib/formats/messages/format/format-icu";
import { openSite } from "../support/site";

const site = await openSite();
const save = (locale, key, value) => saveMessage(site, { locale, key, value });
const keysOf = async (query) => (await listMessages(site, { locale: "de-DE", ...query })).items.map(({ key }) => key);

const BOOKS = toForm("{n, plural, one {# book} other {# books}}");
const optionsOf = (form) => boxesOf(form).map(({ path }) => path.map(({ option }) => option).join(" "));

test.each([
  ["ru", ["one", "few", "many", "other"]],
  ["ar-SA", ["zero", "one", "two", "few", "many", "other"]],
  ["ja-JP", ["other"]],
])("%s gets a box for each of its forms, with numbers that lead to it", (locale, forms) => {
  const form = formFor(locale, BOOKS);
  expect(optionsOf(form)).toEqual(forms);
  const rules = new Intl.PluralRules(locale);
  expect(boxesOf(form).map(({ path }) => rules.select(samplesOf(locale, path[0])[0]))).toEqual(forms);
});

test("=0 is added and removed", () => {
  const added = toggleExact(BOOKS, "=0");
  const text = toIcu(withText(added, boxesOf(added)[0].path, "No books"));
  expect(text).toBe("{n, plural, =0 {No books} one {# book} other {# books}}");
  expect(boxesOf(added).map(({ path }) => previewOf(text, "en-US", path))).toEqual(["No books", "1 book", "2 books"]);
  expect(toggleExact(added, "=0")).toEqual(BOOKS);
});

test("every box holds a whole sentence, wherever the choices stood", () => {
  const form = toForm("{who} has {n, plural, one {a {g, select, f {cat} other {dog}}} other {# pets}}.");
  expect(boxesOf(form).map(({ text }) => text)).toEqual(["{who} has a cat.", "{who} has a dog.", "{who} has # pets."]);
  expect(toForm("{n, plural, offset:1 other {#}}")).toBeUndefined();
});

test("an apostrophe in a box is only ever an apostrophe", () => {
  const pieces = fc.array(fc.constantFrom("'", "l", " ", "{name}", "#"), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(pieces, (typed) => {
      const text = toIcu({ argument: "n", type: "cardinal", options: [["other", typed.join("")]] });
      expect(formatText(text, { n: 2, name: "X" }, { locale: "fr" })).toBe(
        typed.join("").replaceAll("{name}", "X").replaceAll("#", "2"),
      );
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("the list is searched in keys and both texts, and filtered by scope and state", async () => {
  await recordFileSources(site, await loadSiteMessages(site));
  await save("de-DE", "terms", "Lies die <link>Erklärung</link>");
  await save("en-US", "cart", "Basket");
  await save("en-US", "admin.Gift", "Present");
  await databaseBackend(site.system).save("de-DE", "greeting", "Hallo, {name");
  expect(await Promise.all(["COUNT", "hello", "erklarung"].map((q) => keysOf({ q })))).toEqual([
    ["cart.count"],
    ["greeting"],
    ["terms"],
  ]);
  expect(
    await Promise.all(["missing", "outdated", "overridden", "broken"].map((filter) => keysOf({ filter }))),
  ).toEqual([["cart.count"], ["cart"], ["greeting", "terms"], ["greeting"]]);
  expect(await keysOf({ scope: "admin", q: "gift" })).toEqual(["admin.Gift"]);
  expect([await keysOf({ q: "gift" }), await keysOf({ scope: "cart" })]).toEqual([[], ["cart.count"]]);
  expect((await listMessages(site, {})).progress).toContainEqual({ locale: "de-DE", done: 1, total: 4 });

  await save("de-DE", "cart", "Warenkorb");
  expect(await keysOf({ filter: "outdated" })).toEqual([]);
});

test("a message's details have its history and the file's text", async () => {
  for (const value of ["Korb", "Tüte"]) await save("de-DE", "cart", value);
  await deleteMessage(site, { locale: "de-DE", key: "cart" });
  await save("de-DE", "cart", "Korb");
  const { history, fileText } = await messageDetails(site, { locale: "de-DE", key: "cart" });
  expect([history.map(({ value }) => value), fileText]).toEqual([["Korb", null, "Tüte", "Korb"], "Warenkorb"]);
});

test("a translator sees and edits only their locales", async () => {
  const swiss = site.as("translator", { viewLocales: ["de-CH"], editLocales: ["de-CH"] });
  const list = await listMessages(swiss, { locale: "it-IT" });
  expect([list.locale, list.progress.map(({ locale }) => locale)]).toEqual(["de-CH", ["en-US", "de-DE", "de-CH"]]);
  expect((await listMessages(swiss, { locale: "de-DE" })).mayEdit).toBe(false);
  const forbidden = { code: "forbidden" };
  await expect(deleteMessage(swiss, { locale: "de-DE", key: "cart" })).rejects.toMatchObject(forbidden);
  await expect(messageDetails(swiss, { locale: "it-IT", key: "cart" })).rejects.toMatchObject(forbidden);
  await expect(listMessages(site.as("viewer"), {})).rejects.toMatchObject(forbidden);
});
