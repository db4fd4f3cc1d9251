import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { testConfig } from "../support/tables";

/** Every kind of field. The tables that only combine traits would make its document three times the size. */
export const fieldsConfig = {
  ...testConfig,
  resources: testConfig.resources.filter(({ name }) => !name.startsWith("combination")),
};

/** As a client gets it. */
export const asJson = (value) => JSON.parse(JSON.stringify(value));

export const operationsOf = (document) =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
  );

/** The document lets objects grow. Closed, a property that it does not describe is a failure. */
const closed = (document) =>
  JSON.parse(JSON.stringify(document), (key, value) => {
    if (key === "$ref") return value.replace("#/components/schemas/", "schema:");
    return value?.type?.includes?.("object") && value.properties ? { additionalProperties: false, ...value } : value;
  });

/** Wraps an API, and fails on any answer, or any accepted request, that the document does not describe. */
export function underContract(api, given) {
  const document = closed(given);
  const [exact, coercing] = [false, "array" as const].map((coerceTypes) => {
    const ajv = addFormats(
      new Ajv({
        coerceTypes,
        allowUnionTypes: true,
        validateSchema: false,
        inlineRefs: false,
        code: { optimize: false },
      }),
    );
    for (const [name, schema] of Object.entries(document.components.schemas)) ajv.addSchema(schema, `schema:${name}`);
    return ajv;
  });
  const expectValid = (ajv, schema, value, what) => {
    expect(schema, `${what} is described`).toBeDefined();
    expect(ajv.validate(schema, value) ? [] : ajv.errors, `${what}: ${JSON.stringify(value).slice(0, 500)}`).toEqual(
      [],
    );
  };
  const operations = operationsOf(document).map((operation) => ({
    ...operation,
    address: new RegExp(`^/api/v1${operation.path.replace(/\{\w+\}/g, "[^/]+")}$`),
  }));
  const unreached = new Set(operations.map(({ operationId }) => operationId));

  async function checkRequest({ operationId, parameters, requestBody, security }, request: Request) {
    const query = new URL(request.url).searchParams;
    for (const [name, text] of query) {
      const { schema, explode } = parameters.find((other) => other.name === name && other.in === "query") ?? {};
      expectValid(coercing, schema, explode === false ? text.split(",") : text, `${operationId} ?${name}`);
    }
    expect(parameters.filter((each) => each.in === "query" && each.required && !query.has(each.name))).toEqual([]);
    if (!request.headers.has("authorization")) expect(security, operationId).toContainEqual({});
    const body = await request.text();
    if (!body) return expect(requestBody?.required, `${operationId} needs no body`).not.toBe(true);
    expect(requestBody, `${operationId} takes a body`).toBeDefined();
    const json = requestBody.content["application/json"];
    if (json) expectValid(exact, json.schema, JSON.parse(body), `${operationId} body`);
  }

  async function checkResponse({ operationId, responses }, response: Response) {
    const what = `${operationId} ${response.status}`;
    const own = responses[response.status];
    expect(own, `${what} is described`).toBeDefined();
    const { content, headers = {} } = own.$ref ? document.components.responses[own.$ref.split("/").at(-1)] : own;
    if (response.headers.has("etag")) expect(headers, what).toHaveProperty("ETag");
    if (!content) return expect(await response.text(), what).toBe("");
    const type = response.headers.get("content-type").split(";")[0];
    expect(Object.keys(content), what).toContain(type);
    if (type.endsWith("json")) expectValid(exact, content[type].schema, await response.json(), what);
  }

  async function checked(request: Request) {
    const { pathname } = new URL(request.url);
    const operation = operations.find(({ method, address }) => method === request.method && address.test(pathname));
    expect(operation, `${request.method} ${pathname} is described`).toBeDefined();
    const response = await api(request.clone());
    await checkResponse(operation, response.clone());
    if (response.ok) {
      await checkRequest(operation, request);
      unreached.delete(operation.operationId);
    }
    return response;
  }
  return { api: checked, unreached };
}
