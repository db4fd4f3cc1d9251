import { join } from "node:path";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { fileBackend } from "../../lib";
import { siteView } from "../../lib/admin/describe-site";
import { findUsages } from "../../lib/extraction/find-usages";
import { readSources } from "../../lib/extraction/source-files";
import { messageProblem } from "../../lib/messages/check-message";
import { ROOT } from "../support/paths";

const catalogs = await fileBackend([join(ROOT, "locales")]).load();
const sources = catalogs.get("en-US");

test("every message that the code asks for, and every label, has a source", () => {
  const keys = findUsages(readSources(ROOT)).flatMap(({ key, isPrefix }) => (isPrefix ? [] : key));
  const wording = { language: "en-US", label: (text) => (keys.push(`labels.${text}`), text) };
  for (const role of config.roles.keys()) siteView({ config, actor: { name: "", role }, wording });
  expect(keys.length).toBeGreaterThan(500);
  expect(keys.filter((key) => !sources.has(key))).toEqual([]);
});

test.each(config.adminLocales)("%s has every message, and each fits its source", (locale) => {
  const own = catalogs.get(locale);
  expect([...sources.keys()].filter((key) => !own.has(key))).toEqual([]);
  expect([...own].filter(([key, text]) => !sources.has(key) || messageProblem(text, sources.get(key)))).toEqual([]);
});
