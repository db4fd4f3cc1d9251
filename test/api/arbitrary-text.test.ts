import fc from "fast-check";
import { expect, test } from "vitest";
import { parseInput } from "../../lib/base/errors/parse";
import { sortableFields } from "../../lib/content/reads/list-query";
import { parseParameters } from "../../lib/http/rest/live-reads";
import { queryReader } from "../../lib/http/rest/query-parameters";
import { restOperations } from "../../lib/http/rest/route-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { openApi } from "../support/api";
import { testConfig } from "../support/tables";

const { site, admin } = await openApi(testConfig);
const products = requireResource(site.config, "products");
const inputOf = (wanted) => restOperations(site.config).find(({ id }) => id === wanted).input;
const ofOperations = inputOf("changes.list").extend(inputOf("events.end").shape).partial();
const SEEDED = { seed: 2031, numRuns: 300 };

const TOKENS = [..."019-+.,:eTZ %_\\\0", "2031-05-11", "T12:00:00Z", "0000", "9".repeat(20), "true", "name", "de-DE"];
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 8 }),
  fc.array(fc.constantFrom(...TOKENS), { maxLength: 4 }).map((parts) => parts.join("")),
);

async function expectListOrRefusal(query) {
  const { status, body } = await admin(`GET /products?${new URLSearchParams(query)}`);
  expect([200, 422]).toContain(status);
  if (status === 422) expect(body.errors).not.toHaveLength(0);
}

test("any text in a parameter is read, or refused by that parameter's name", () => {
  const name = fc.constantFrom("at", "from", "page", "limit", "sort", "include", "q", "total", "revision", "__proto__");
  const property = fc.property(name, text, (field, value) => {
    try {
      const query = new URLSearchParams([[field, value]]);
      parseParameters(query);
      parseInput(ofOperations, queryReader(ofOperations)(query));
    } catch (error) {
      expect(error).toMatchObject({
        code: "invalid",
        issues: expect.arrayContaining([expect.objectContaining({ field })]),
      });
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test("any text in a filter on any kind of field gives a list or a 422", async () => {
  const field = fc.constantFrom("id", ...products.fields.map(({ name }) => name));
  const operator = fc.constantFrom("eq", "ne", "gt", "lte", "in", "contains");
  const property = fc.asyncProperty(field, operator, text, (name, test, value) =>
    expectListOrRefusal({ [`filter[${name}][${test}]`]: value }),
  );
  await fc.assert(property, SEEDED);
});

test("any text as a cursor, and any value inside one, gives a list or a 422", async () => {
  const field = fc.constantFrom(...sortableFields(products));
  const value = fc.oneof(text, fc.jsonValue({ maxDepth: 1 }));
  const property = fc.asyncProperty(field, text, value, async (sort, raw, place) => {
    const inside = JSON.stringify([`products,${site.config.globalLocale},${sort}`, place, 1]);
    for (const cursor of [raw, Buffer.from(inside).toString("base64url")]) await expectListOrRefusal({ sort, cursor });
  });
  await fc.assert(property, { ...SEEDED, numRuns: 150 });
});
