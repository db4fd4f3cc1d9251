import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { openApiDocument } from "../../lib/http/openapi/document";
import { pathOf } from "../../lib/http/openapi/operation";
import { MAX_BODY_BYTES } from "../../lib/http/rest/read-body";
import { routesOf } from "../../lib/http/rest/route-table";
import { openApi } from "../support/api";

const { site, admin, create } = await openApi();
const document = openApiDocument(bookstore, site.actor);

const BAD_TEXTS = ["a\0b", "99999999999", "0000-02-30T00:00:00Z", "9999-12-31T23:59:59.999Z"];
const BAD_VALUES = ["a\0b", 99_999_999_999, ["a\0b", 99_999_999_999], { "a\0b": "\ud83d" }];

const resolved = (part) =>
  part?.$ref
    ?.split("/")
    .slice(1)
    .reduce((at, name) => at[name], document) ?? part;

function fieldsOf(schema) {
  const { properties = {}, allOf = [] } = resolved(schema) ?? {};
  return [...Object.keys(properties), ...allOf.flatMap(fieldsOf)];
}

// Resources share their routes' code, so one with every trait, and the single record, stand for the rest.
const calls = routesOf(bookstore)
  .filter(({ parts }) => !["authors", "banners", "pages"].includes(parts[0]))
  .flatMap(({ pattern, methods }) => Object.keys(methods).map((method) => [method, pattern]));

test.each(calls)("%s %s takes bad input in any one place without a server error", async (method, pattern) => {
  const id = pattern.startsWith("events")
    ? await create("/events", { name: "Fair" })
    : await create("/books", { title: "Emma", publishReady: true });
  const good = { id, version: "Default", locale: "de-DE" };
  const pathWith = (bad = {}) => `/${pattern.replace(/:(\w+)/g, (_, name) => bad[name] ?? good[name] ?? "1")}`;
  const { parameters = [], requestBody } = document.paths[pathOf(pattern)]?.[method.toLowerCase()] ?? {};
  const fields = fieldsOf(requestBody?.content["application/json"]?.schema);
  const usual = Object.entries({ title: "Fine", name: "Fine", value: "Fine", version: "B", ids: [id] });
  const body = method === "GET" ? undefined : Object.fromEntries(usual.filter(([name]) => fields.includes(name)));
  const inQuery = parameters
    .map(resolved)
    .filter((parameter) => parameter.in === "query" && !parameter.name.startsWith("filter"));
  const texts = BAD_TEXTS.map(encodeURIComponent);

  const requests = [
    ...Array.from(pattern.matchAll(/:(\w+)/g)).flatMap(([, name]) =>
      [...texts, "%E0%A4"].map((text) => [pathWith({ [name]: text }), body]),
    ),
    ...inQuery.flatMap(({ name }) => texts.map((text) => [`${pathWith()}?${name}=${text}`, body])),
    ...fields.flatMap((name) => BAD_VALUES.map((value) => [pathWith(), { ...body, [name]: value }])),
    ...(body ? ["{", "\0"].map((text) => [pathWith(), text]) : []),
  ];
  const faults = [];
  for (const [path, sent] of requests) {
    const { status, body: answer } = await admin(`${method} ${path}`, sent);
    if (status >= 500 || (status >= 400 && !answer.detail)) faults.push({ path, sent, status });
  }
  expect(faults).toEqual([]);
  const limit = pattern === "messages" ? 20 * MAX_BODY_BYTES : MAX_BODY_BYTES;
  if (fields.length > 0)
    expect((await admin(`${method} ${pathWith()}`, Buffer.alloc(limit + 1, " "))).status).toBeOneOf([404, 413]);
});
