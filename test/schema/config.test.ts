import { integer, point, text } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { defineConfig, reader, resource } from "../../lib";
import { BUILT_IN_PLUGINS } from "../../lib/host/define-config";
import { localeName, textDirection } from "../../lib/model/localization/display";
import { configureResource } from "../../lib/model/plugins/apply-plugins";
import { contentTable, locale } from "../../lib/schema";
import { makers, products, tags } from "../support/tables";

const define = (input) => defineConfig({ name: "Site", locales: ["en-US", "de-DE"], resources: [], ...input });
const build = (...definition) => configureResource(BUILT_IN_PLUGINS, resource(...definition));
const table = (columns, ...rest) => contentTable("things", { name: text(), ...columns }, ...rest);

test("a configuration needs only a name, locales and resources", () => {
  expect(define({})).toMatchObject({ globalLocale: "en-US", timeZone: "UTC", firstVersion: "Default", fallbacks: {} });
});

test("a resource's labels, title and fields are inferred from its table", () => {
  const inferred = build(products);
  expect(inferred).toMatchObject({ name: "products", label: "Products", singularLabel: "Product", titleField: "name" });
  expect(inferred.fields).toMatchObject([
    { name: "name", type: "text", required: true, synced: false },
    { name: "code", required: false, synced: true },
    { type: "integer", hasDefault: true, defaultValue: 0 },
    { type: "decimal", precision: 8, scale: 2 },
    { type: "date", label: "Launched on" },
    { type: "dateTime" },
    { type: "boolean" },
    { type: "relation", table: "makers", many: false },
    { type: "relation", table: "tags", many: true },
  ]);
});

test.each([
  ["a locale that is no language tag", () => define({ locales: ["en-US", "de_DE"] }), "de_DE"],
  ["a global locale that is not listed", () => define({ locales: ["de-DE"] }), "en-US"],
  ["a fallback that is not listed", () => define({ fallbacks: { "de-DE": ["de-AT"] } }), "de-AT"],
  ["an unknown time zone", () => define({ timeZone: "Berlin" }), "Berlin"],
  ["an unusable first version", () => define({ firstVersion: ".." }), '".."'],
  ["a resource listed twice", () => define({ resources: [resource(tags), resource(tags)] }), "twice"],
  ["a resource named like a route", () => define({ resources: [resource(tags, { name: "events" })] }), "reserved"],
  ["a name that is no path segment", () => define({ resources: [resource(tags, { name: "a/b" })] }), "a/b"],
  [
    "a relation to a table that is not listed",
    () => define({ resources: [resource(products), resource(tags)] }),
    "makers",
  ],
  ["a read of a table that is not listed", () => reader({ config: define({}) }, makers), "makers"],
  ["a column with a trait's name", () => table({ version: text() }), "version"],
  ["a column that is stored under a trait's name", () => table({ publish_ready: text() }), "publish_ready"],
  ["a synced field that does not exist", () => table({}, [locale({ sync: ["isbn"] })]), "isbn"],
  ["a column of a type that has no field", () => build(table({ extra: point() })), "point"],
  ["a title that is no text", () => build(table({ name: integer() }), { titleField: "name" }), "text field"],
  ["a field type that no plugin has", () => build(tags, { fields: { name: { type: "stars" } } }), "stars"],
  ["a field type on the wrong column", () => build(tags, { fields: { name: { type: "money" } } }), "money"],
  ["a view with an unknown field", () => build(tags, { admin: { edit: { add: ["colour"] } } }), "colour"],
  ["a form that could not be sent", () => build(tags, { admin: { new: [] } }), "required"],
  ["a search in a number", () => build(products, { search: ["price"] }), "price"],
  ["options for a field that does not exist", () => build(tags, { fields: { colour: {} } }), "colour"],
  [
    "an index on long text",
    () => build(table({ body: text() }, [], { indexed: ["body"] }), { fields: { body: { type: "longText" } } }),
    "body",
  ],
])("%s is refused, with the cause", (_mistake, make, cause) => {
  expect(make).toThrow(expect.objectContaining({ code: "misconfigured", message: expect.stringContaining(cause) }));
});

test("a locale has its own name for itself, and its script's direction", () => {
  expect(localeName("de-CH")).toBe("Deutsch (Schweiz)");
  expect(["ar-SA", "he", "az-Arab", "az", "ja-JP"].map(textDirection)).toEqual(["rtl", "rtl", "rtl", "ltr", "ltr"]);
});
