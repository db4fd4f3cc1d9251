import { existsSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import { text } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { defineConfig, item, type Plugin, publicRead, resource, systemActor } from "../../lib";
import { UNDESCRIBED } from "../../lib/http/openapi/described-operations";
import { openApiDocument } from "../../lib/http/openapi/document";
import { routesOf } from "../../lib/http/rest/route-table";
import { contentTable } from "../../lib/schema";
import { openScratch } from "../support/command";
import { topicsConfig } from "../support/topics";
import { asJson, fieldsConfig, operationsOf } from "./contract";

const { almanac, dataDir } = await openScratch();
const documentOf = (config, role?: string) =>
  asJson(openApiDocument(config, role && { ...systemActor("Tests"), role }));

const answer = async () => item(1);
const stock: Plugin = {
  name: "stock",
  fieldTypes: {
    words: { base: "text", present: (value) => String(value).split(" ") },
    length: {
      base: "text",
      present: (value) => String(value).length,
      jsonSchema: (_field, form) => (form === "live" ? { type: "integer" } : undefined),
    },
  },
  routes: { "stock/:id": { GET: publicRead(async () => ({ data: 1 })), PUT: answer }, "notes/:key": { GET: answer } },
  openapi: {
    "stock/:id": { GET: { id: "stock.get", summary: "Count the stock", answers: { 200: { type: "object" } } } },
  },
};
const notes = contentTable("notes", { name: text().notNull(), words: text().notNull(), length: text().notNull() });
const small = { name: "Small", locales: ["en-US"] };
const withPlugin = defineConfig({
  ...small,
  plugins: [stock],
  resources: [resource(notes, { fields: { words: { type: "words" }, length: { type: "length" } } })],
});

test.each([
  ["the bookstore", bookstore],
  ["a resource that points at itself", topicsConfig],
  ["a site with a plugin and no traits", withPlugin],
  ["a site without resources", defineConfig({ ...small, resources: [] })],
])("the document of %s is valid OpenAPI 3.1", async (_name, config) => {
  const [validator, document] = [new Validator(), documentOf(config, "admin")];
  expect(await validator.validate(document)).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  const ids = operationsOf(document).map(({ operationId }) => operationId);
  expect(ids).toEqual([...new Set(ids)]);
});

test("every built-in route and method is described", () => {
  for (const config of [bookstore, fieldsConfig]) {
    const described = operationsOf(documentOf(config)).filter(({ description }) => description !== UNDESCRIBED);
    const routes = routesOf(config).flatMap(({ pattern, methods }) =>
      Object.keys(methods).map((method) => `${method} /${pattern}`),
    );
    const lines = described.map(
      ({ method, path }) =>
        `${method} ${path
          .replace(/\{(\w+)\}/g, ":$1")
          .replace(/actions\/.*/, "actions/:action")
          .replace(/campaigns\/.*/, "campaigns/:recipe")}`,
    );
    expect(new Set(lines)).toEqual(new Set(routes));
  }
});

test("a field is named only to a caller who may read it, and writable only to one who may change it", () => {
  expect(JSON.stringify(documentOf(topicsConfig))).not.toContain("secret");
  expect(documentOf(topicsConfig, "admin").components.schemas["topics.Item"].properties).toHaveProperty("secret");

  const { paths, components } = documentOf(fieldsConfig, "pricer");
  const namesIn = (shape) => Object.keys(components.schemas[`products.${shape}`].properties);
  const parameters = paths["/products"].get.parameters.map(({ name }) => name);
  expect([...namesIn("Item"), ...namesIn("Row"), ...parameters].filter((name) => /code|maker/.test(name))).toEqual([]);
  expect(namesIn("Values").filter((name) => ["name", "price", "quantity"].includes(name))).toEqual(["price"]);
});

test("a plugin's route has its own description or a generic one, and takes the place of a route that it hides", () => {
  const { paths } = documentOf(withPlugin);
  expect(paths["/stock/{id}"]).toMatchObject({
    get: { summary: "Count the stock", tags: ["Stock"], security: [{}, { token: [] }], responses: { 304: {} } },
    put: { description: UNDESCRIBED, parameters: [{ name: "id", in: "path", required: true }] },
  });
  expect(Object.keys(paths["/notes/{key}"])).toEqual(["get"]);
  expect(paths).not.toHaveProperty(["/notes/{id}"]);
});

test("a field type that presents its values gives their schema, or none is promised", () => {
  const { "notes.Item": live, "notes.Row": row } = documentOf(withPlugin).components.schemas;
  const types = [live, row].flatMap(({ properties }) => [properties.words.type, properties.length.type]);
  expect(types).toEqual([undefined, "integer", "string", "string"]);
});

test("the command prints the whole document without starting a database", async () => {
  const { status, stdout } = await almanac(["openapi"]);
  expect([status, existsSync(dataDir)]).toEqual([0, false]);
  expect(JSON.parse(stdout)).toEqual(documentOf(bookstore, "admin"));
});
