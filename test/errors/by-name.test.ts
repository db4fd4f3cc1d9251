import { numeric, text } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { defineConfig, memoryBackend, MessageStore, resource } from "../../lib";
import { byName } from "../../lib/admin/by-name";
import { invalidField, translateError } from "../../lib/base/errors/almanac-error";
import { say, sayAgain } from "../../lib/base/errors/say";
import { sayRow } from "../../lib/content/reads/row-reference";
import { errorRephraser } from "../../lib/features/messages/admin-words";
import { overShippedWords, shippedWords } from "../../lib/features/messages/shipped-words";
import { briefLocaleName } from "../../lib/model/localization/display";
import { contentTable, locale } from "../../lib/schema";

const config = defineConfig({
  locales: ["en-US", "de-DE", "de-CH"],
  resources: [
    resource(contentTable("used_books", { title: text(), netPrice: numeric() }, [locale()])),
    resource(contentTable("posts", { title: text() }, [locale()]), { fields: { title: { label: "Headline" } } }),
  ],
});
const store = await new MessageStore({ backends: [overShippedWords(memoryBackend({}))] }).load();
const inAdmin = (language, about?) =>
  byName(errorRephraser(store, language), config, { language, label: (words) => words }, about);

test("the admin says roles, fields and content by name, and a program gets their codes", () => {
  const values = { role: "translator", field: "netPrice", resource: config.resources[0].name };
  const said = say('The role "{role}" may not change "{field}" in {resource}.', values);
  expect(sayAgain(said, inAdmin("en-US"))).toBe('The role "Translator" may not change "Net price" in Used books.');
  expect(sayAgain(said, errorRephraser(store, "en-US"))).toContain('"translator" may not change "netPrice"');
});

test("languages are named in the admin's language, also inside another sentence", () => {
  const row = sayRow({ title: "Emma", version: "Default", locale: "de-CH" });
  const said = say("{row} has a draft. Publish or discard that first.", { row });
  expect(String(said)).toContain('"Emma" (Default, de-CH)');
  expect(sayAgain(said, inAdmin("de-DE"))).toContain("„Emma“ (Default, Deutsch (Schweiz))");
  expect(sayAgain(say("The site has no locale {locale}.", { locale: "xx-YY" }), inAdmin("en-US"))).toBe(
    "The site does not have the language xx-YY.",
  );
});

test("a field that two resources call differently is named only when the resource is known", () => {
  const error = invalidField("title", say("This is required."));
  expect(translateError(error, inAdmin("en-US", "posts"))).toMatchObject({
    message: "Headline: This is required.",
    issues: [{ field: "title" }],
  });
  expect(translateError(error, inAdmin("en-US")).message).toBe("title: This is required.");
});

test("a brief name has its region only where the site needs it", () => {
  const among = ["en-US", "de", "de-CH", "ja-JP"];
  expect(among.map((code) => briefLocaleName(code, "en-US", among))).toEqual([
    "English",
    "German",
    "German (CH)",
    "Japanese",
  ]);
});

test("the admin's English does not talk like a database", async () => {
  // "Pseudo-locale" is the name of a tool for developers.
  const jargon = /(?<!pseudo-)\b(wins?|resources?|readiness|fallbacks?|locales?|purged?)\b/i;
  const texts = [...(await shippedWords()).get("en-US")].filter(([key]) => key.startsWith("admin."));
  expect(texts.map(([, words]) => words).filter((words) => jargon.test(words.replace(/\{\w+/g, "")))).toEqual([]);
});
