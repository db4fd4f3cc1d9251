import { expect, test } from "vitest";
import { openApi, problem } from "../support/api";
import { addRecord } from "../support/records";
import { kits, pages, products, tags, testConfig } from "../support/tables";

const { site, visitor, admin } = await openApi(testConfig);
const add = (values) => addRecord(site, products, values);

/** Each query must find the records that have the one-letter names beside it. */
async function expectFound(resource: string, expected: Record<string, string>) {
  const found = {};
  for (const query of Object.keys(expected)) {
    const { data, body } = await visitor(`GET /${resource}?sort=name&${query}`);
    found[query] = data?.map(({ name }) => name).join("") ?? body.detail;
  }
  expect(found).toEqual(expected);
}

test("ranges compare numbers, decimals, dates and ids, and never match an empty field", async () => {
  const first = await add({ name: "a", quantity: -1, price: "9.50", launchedOn: "2030-01-01" });
  await add({ name: "b", quantity: 10, price: "10.00", launchedOn: "2030-06-01" });
  await add({ name: "c", quantity: 9 });
  await expectFound("products", {
    "filter[price][gt]=9.5": "b",
    "filter[price][gte]=9.5&filter[price][lt]=10": "a",
    "filter[price][lte]=9.999": "a",
    "filter[price][lt]=99999999999": "ab",
    "filter[quantity][gte]=-1&filter[quantity][lte]=9": "ac",
    "filter[launchedOn][gt]=2030-01-01": "b",
    "filter[price][gt]=0&filter[quantity][gt]=0": "b",
    [`filter[id][gt]=${first}`]: "bc",
    "filter[id][gt]=0": "abc",
  });
});

test("as the bound of an instant, a day is all of that day in the site's zone", async () => {
  // The clocks go forward on this day, which has 23 hours.
  await add({ name: "a", checkedAt: "2031-03-29T23:59:59.999+01:00" });
  await add({ name: "b", checkedAt: "2031-03-30T00:00:00+01:00" });
  await add({ name: "c", checkedAt: "2031-03-30T23:59:59.999+02:00" });
  await add({ name: "d", checkedAt: "2031-03-31T00:00:00+02:00" });
  await expectFound("products", {
    "filter[checkedAt][gte]=2031-03-30&filter[checkedAt][lte]=2031-03-30": "bc",
    "filter[checkedAt][lt]=2031-03-30": "a",
    "filter[checkedAt][gt]=2031-03-30": "d",
    "filter[checkedAt][gte]=2031-03-31T00:00:00+02:00": "d",
    "filter[checkedAt][lte]=9999-12-31": "abcd",
    "filter[checkedAt][gte]=0001-01-01": "abcd",
  });
});

test("in, ne and contains, and an empty value for an empty field", async () => {
  const first = await add({ name: "a", code: "Café 100%", fragile: true });
  await add({ name: "b", code: "x", quantity: 2, fragile: false });
  await add({ name: "c", quantity: 3 });
  await expectFound("products", {
    "filter[quantity][in]=0,3,7": "ac",
    "filter[quantity][in]=0&filter[quantity][in]=2": "ab",
    [`filter[id][in]=${first}`]: "a",
    "filter[code][in]=x,y": "b",
    "filter[code][ne]=x": "ac",
    "filter[code]=": "c",
    "filter[code][ne]=": "ab",
    "filter[fragile][ne]=true": "bc",
    "filter[code][contains]=CAFE": "a",
    "filter[code][contains]=%25": "a",
  });
});

test("a list matches a value that it holds", async () => {
  await addRecord(site, kits, { name: "a", colours: ["red", "blue"] });
  await addRecord(site, kits, { name: "b", colours: ["green"] });
  await addRecord(site, kits, { name: "c" });
  await expectFound("kits", {
    "filter[colours]=blue": "a",
    "filter[colours][in]=red,green": "ab",
    "filter[colours][ne]=red": "bc",
    "filter[colours]=": "c",
  });
});

test("a relation matches only records that are live", async () => {
  const [live, hidden] = [
    await addRecord(site, tags, { name: "New" }),
    await addRecord(site, tags, { name: "Soon", publishReady: false }),
  ];
  await add({ name: "a", tags: [live] });
  await add({ name: "b", tags: [hidden] });
  await expectFound("products", {
    [`filter[tags][in]=${live},${hidden}`]: "a",
    [`filter[tags]=${hidden}`]: "",
    [`filter[tags][ne]=${hidden}`]: "ab",
  });
});

test.each([
  ["filter[price][gt]", "cheap"],
  ["filter[price][gt]", ""],
  ["filter[price][contains]", "1"],
  ["filter[name][gt]", "a"],
  ["filter[name][like]", "a"],
  ["filter[name][eq][eq]", "a"],
  ["filter[quantity][in]", "1,,2"],
  ["filter[quantity][in]", Array.from({ length: 101 }, (_, at) => at).join()],
  ["filter[quantity][lt]", "99999999999"],
  ["filter[checkedAt][lt]", "2031-02-30"],
  ["filter[price][gt]", "1&filter[price][gt]=2"],
  ["filter[publishReady]", "false"],
])("%s is refused for a wrong operator or value (%#)", async (key, value) => {
  const { status, body } = await visitor(`GET /products?${key}=${value}`);
  expect([status, body.errors[0].field]).toEqual([422, expect.stringContaining(key)]);
});

test("a private field filters only with a token", async () => {
  await addRecord(site, pages, { name: "a", note: "Embargo" });
  expect(await visitor("GET /pages?filter[note][contains]=emb")).toMatchObject(problem(422, "filter[note][contains]"));
  expect((await admin("GET /pages?filter[note][contains]=emb")).data).toHaveLength(1);
});
