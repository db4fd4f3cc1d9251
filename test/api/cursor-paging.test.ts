import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { sortableFields } from "../../lib/content/reads/list-query";
import { requireResource } from "../../lib/model/config/find-resource";
import { prepareForLocales } from "../../lib/model/localization/prepare-database";
import { openApi, problem } from "../support/api";
import { addRecord } from "../support/records";
import { day } from "../support/site";
import { products, testConfig, topics } from "../support/tables";
import { topicsConfig } from "../support/topics";

/** Follows the cursors to the end. `between` runs after each page. */
async function walk(client, path: string, between?: (page: number) => Promise<void>) {
  const items = [];
  for (let [cursor, page] = ["start", 1]; cursor !== null; page++) {
    const { status, body } = await client(`GET ${path}&cursor=${cursor}`);
    expect({ path, status, hasEnd: page < 30 }).toEqual({ path, status: 200, hasEnd: true });
    expect(body.meta.hasNext).toBe(body.meta.nextCursor !== null);
    items.push(...body.data);
    cursor = body.meta.nextCursor;
    await between?.(page);
  }
  return items;
}

const namesOf = (items) => items.map(({ name }) => name);

describe("on every kind of field", async () => {
  const { site, visitor, admin } = await openApi(testConfig);
  const add = (values) => addRecord(site, products, values);

  async function addMixed() {
    const names = ["Zebra", "apple", "Äpfel", "Apple", "apple", "10", "9", "éclair", "Zebra"];
    for (const [at, name] of names.entries()) {
      await addRecord(site.at(day(-(at % 3))), products, {
        name,
        code: [null, "b", "B", "a"][at % 4],
        quantity: (at % 3) - 1,
        price: ["9.50", null, "10.00", "-1.00"][at % 4],
        launchedOn: [null, "2030-01-02", "0999-12-31"][at % 3],
        checkedAt: [day(0), day(0, 1), null, null, day(-400)][at % 5],
        fragile: [true, null, false][at % 3],
      });
    }
  }

  test("cursors give what page numbers give, through ties and empty values, in both directions", async () => {
    await addMixed();
    const single = sortableFields(requireResource(testConfig, "products")).flatMap((name) => [name, `-${name}`]);
    for (const sort of ["", ...single, "fragile,-price", "-code,checkedAt,-name", "launchedOn,-id", "price,price"]) {
      const path = `/products?fields=id&sort=${sort}`;
      const pages = await Promise.all([1, 2].map((page) => visitor(`GET ${path}&limit=5&page=${page}`)));
      const expected = pages.flatMap(({ data }) => data);
      expect(expected).toHaveLength(9);
      expect({ sort, items: await walk(visitor, `${path}&limit=2`) }).toEqual({ sort, items: expected });
    }
  });

  test("a cursor keeps to the filters, and the total stays that of the whole list", async () => {
    await addMixed();
    const path = "/products?sort=-price&q=ap&filter[quantity][gte]=0&limit=1&total=true";
    expect(namesOf(await walk(visitor, path))).toEqual(["Äpfel", "apple", "apple"]);
    const { nextCursor } = (await visitor(`GET ${path}&cursor=start`)).body.meta;
    expect((await visitor(`GET ${path}&cursor=${nextCursor}`)).body.meta).toEqual({
      limit: 1,
      hasNext: true,
      total: 3,
      nextCursor: expect.any(String),
    });
  });

  test("rows that come and go between pages neither repeat nor hide others", async () => {
    const ids = [];
    for (const name of ["b", "d", "f", "h"]) ids.push(await add({ name }));
    const items = await walk(visitor, "/products?sort=name&limit=2", async (page) => {
      if (page > 1) return;
      for (const name of ["a", "c", "e"]) await add({ name });
      await admin(`DELETE /products/${ids[1]}`);
    });
    expect(namesOf(items)).toEqual(["b", "d", "e", "f", "h"]);
  });

  test("a cursor from another order, resource or locale is refused", async () => {
    for (const name of ["a", "b"]) await add({ name });
    const { nextCursor } = (await visitor("GET /products?sort=name&limit=1&cursor=start")).body.meta;
    for (const path of ["products?sort=-name", "products?", "makers?sort=name", "products?sort=name&locale=de-DE"])
      expect(await visitor(`GET /${path}&cursor=${nextCursor}`), path).toMatchObject(problem(422, "cursor"));
    expect(namesOf((await visitor(`GET /products?sort=name&locale=en_us&cursor=${nextCursor}`)).data)).toEqual(["b"]);
    expect(await visitor(`GET /products?sort=name&page=2&cursor=${nextCursor}`)).toMatchObject(problem(422, "page"));
  });

  test("a damaged cursor is refused", async () => {
    await addMixed();
    const path = "/products?sort=name,quantity,price,launchedOn,checkedAt";
    const { nextCursor } = (await visitor(`GET ${path}&limit=1&cursor=start`)).body.meta;
    const parts = JSON.parse(Buffer.from(nextCursor, "base64url").toString());
    const wrong = [parts.with(1, "a\0"), parts.with(2, 2 ** 40), parts.with(3, "NaN"), parts.with(4, "2030-02-30")];
    wrong.push(parts.with(5, "soon"), parts.with(6, null), parts.with(1, {}), parts.slice(0, -1), [...parts, 1], {});
    const encoded = wrong.map((each) => Buffer.from(JSON.stringify(each)).toString("base64url"));
    for (const cursor of [...encoded, "nonsense", "%00", nextCursor.slice(0, -4)])
      expect(await visitor(`GET ${path}&cursor=${cursor}`), cursor).toMatchObject(problem(422, "cursor"));
  });
});

describe("where Postgres knows more than the cursor's values", async () => {
  const { site, visitor } = await openApi(topicsConfig);
  await prepareForLocales(site);

  test("cursors follow the locale's alphabet", async () => {
    for (const name of ["Zon", "Ärlig", "Berg", "Åsna", "arm"]) await addRecord(site, topics, { name });
    const inLocale = async (locale, sort) =>
      namesOf(await walk(visitor, `/topics?locale=${locale}&sort=${sort}&limit=1`));
    expect(await inLocale("de-DE", "name")).toEqual(["Ärlig", "arm", "Åsna", "Berg", "Zon"]);
    expect(await inLocale("sv-SE", "name")).toEqual(["arm", "Berg", "Zon", "Åsna", "Ärlig"]);
    expect(await inLocale("sv-SE", "-name")).toEqual(["Ärlig", "Åsna", "Zon", "Berg", "arm"]);
  });

  test("instants that differ by less than a millisecond are neither repeated nor skipped", async () => {
    for (const name of ["300", "100", "900", "200"]) await addRecord(site, topics, { name });
    await site.db.execute(sql`update topics set noted_at = ('2030-01-01T00:00:00.000' || name || 'Z')::timestamptz`);
    expect(namesOf(await walk(visitor, "/topics?sort=notedAt&limit=1"))).toEqual(["100", "200", "300", "900"]);
    expect(namesOf(await walk(visitor, "/topics?sort=-notedAt&limit=1"))).toEqual(["900", "300", "200", "100"]);
  });
});
