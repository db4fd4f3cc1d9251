import { gt } from "drizzle-orm";
import { integer, text } from "drizzle-orm/pg-core";
import { beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { action, authenticated, defineConfig, item, reader, resource, writer } from "../../lib";
import { dashboardView } from "../../lib/admin/dashboard-view";
import { siteView } from "../../lib/admin/describe-site";
import { formView } from "../../lib/admin/form-view";
import { listView } from "../../lib/admin/list-view";
import { saveRow } from "../../lib/admin/save-row";
import { searchEverything } from "../../lib/admin/search-view";
import { headlineIds } from "../../lib/content/reads/headlines";
import { runResourceAction } from "../../lib/features/actions/run-action";
import { listSelection, listState } from "../../lib/features/lists/list-state";
import { listTrash } from "../../lib/features/trash/deletions";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { contentTable } from "../../lib/schema";
import { clientOf } from "../support/api";
import { openSite } from "../support/site";
import { products, tags } from "../support/tables";

/** Products point at the table "makers", which here is kept in memory. */
const makers = contentTable("makers", { name: text().notNull(), staff: integer() });
const outside = new Map();
const heard = [];
beforeEach(() => void (outside.clear(), heard.splice(0)));

const source = {
  find: async (id) => outside.get(id),
  async list({ search, offset, limit }) {
    const found = [...outside.values()].filter(({ name }) => name.includes(search));
    return { records: found.slice(offset, offset + limit), total: found.length };
  },
  save: async ({ id = outside.size + 1, values }) => outside.set(id, { ...outside.get(id), ...values, id }).get(id),
  delete: async ({ id }) => void outside.delete(id),
};

const early = {
  name: "early",
  fieldTypes: {
    stars: {
      base: "integer",
      defaults: { min: 0, help: "From the type" },
      schema: ({ config }) => z.number().max(config.most, "Too many stars."),
      present: (value) => "*".repeat(value),
    },
  },
  fieldDefaults: { text: { maxLength: 20 }, stars: { config: { most: 3 } } },
  beforeDefaults: ({ name }) =>
    name === "products" && {
      label: "Early",
      singularLabel: "Ware",
      admin: { index: ["code"], scopes: { gone: { where: gt(products.price, "0") } } },
    },
  pages: { stock: { label: "Stock", right: "manage-users" } },
  routes: { "whoami/now": { GET: async (call) => item(authenticated(call).actor.name) } },
  middleware: async (request, next) => {
    const response = await next(request);
    response.headers.append("x-through", "early");
    return response;
  },
};

const late = {
  name: "late",
  afterDefaults: ({ name, fields }) =>
    name === "products" && {
      fields: { name: { label: `${fields[0].label} (late)` } },
      admin: { index: { add: ["worth"], before: "code" }, edit: { remove: ["code"] }, scopes: { gone: false } },
      hooks: {
        beforeSave: ({ values }) => values.name && { code: values.name.toUpperCase() },
        afterWrite({ action: done, rows }) {
          heard.push(`${done} ${rows[0].name}`);
          if (rows[0].name === "Undone") throw new Error("The hook has failed.");
        },
      },
    },
};

const config = defineConfig({
  name: "Plugged",
  locales: ["en-US"],
  plugins: [early, late],
  roles: { blind: { actions: ["read", "edit"], resources: { products: { hidden: ["price"] } } } },
  resources: [
    resource(products, {
      label: "Own",
      fields: { quantity: { type: "stars", config: { most: 5 } } },
      computed: {
        worth: {
          value: ({ price, quantity }) => Number(price) * quantity,
          format: { style: "currency", currency: "USD" },
        },
      },
      validate: ({ fragile, price }) => ({ price: fragile && !price && "A fragile thing needs a price." }),
      admin: { scopes: { dear: { where: gt(products.price, "10") } } },
      actions: {
        rate: action({
          args: { stars: integer().notNull() },
          async run({ context, rows, args }) {
            for (const { id } of rows)
              await writer(context, products).update({
                id,
                values: (row) => ({ quantity: row.quantity + args.stars }),
              });
            return "Rated.";
          },
        }),
      },
    }),
    resource(makers, { source }),
    resource(tags),
  ],
});
const [wares, externals] = config.resources;
const site = await openSite(config);
const create = (values) => writer(site, products).create({ values: { publishReady: true, ...values } });
const list = (context, which, query = {}) => listView(context, which, listState(context, which, query));

async function client() {
  const token = await createApiToken(site.system, { name: "Script", role: "admin" });
  return clientOf(createApi(site), () => token);
}

test("later configuration merges over earlier", () => {
  expect(wares).toMatchObject({
    label: "Own",
    singularLabel: "Ware",
    admin: { index: ["worth", "code"], scopes: [{ name: "dear" }] },
  });
  expect(wares.admin.edit).not.toContain("code");
  expect(wares.fields[0]).toMatchObject({ label: "Name (late)", maxLength: 20 });
  expect(wares.fields[2]).toMatchObject({
    type: "integer",
    custom: "stars",
    config: { most: 5 },
    min: 0,
    help: "From the type",
  });
});

test("a field type, a validator and hooks take part in every write", async () => {
  await expect(create({ name: "Cup", quantity: 6 })).rejects.toThrow("quantity: Too many stars.");
  await expect(create({ name: "Cup", fragile: true })).rejects.toThrow("price: A fragile thing needs a price.");
  await expect(create({ name: "Undone" })).rejects.toThrow("The hook has failed.");
  const { id } = await create({ name: "Cup", quantity: 2 });
  expect((await (await client())("GET /products")).data).toMatchObject([{ code: "CUP", quantity: "**" }]);
  await writer(site, products).deleteRecord({ id });
  expect(heard).toEqual(["create Undone", "create Cup", "delete Cup"]);
});

test("a plugin's route, middleware and page are there, each with its rights", async () => {
  const answer = await (await client())("GET /whoami/now");
  expect([answer.data, answer.headers.get("x-through")]).toEqual(["Script", "early"]);
  expect((await clientOf(createApi(site), () => undefined)("GET /whoami/now")).status).toBe(401);
  expect(
    [site, site.as("editor")].map((context) => siteView(context).pages.some(({ name }) => name === "stock")),
  ).toEqual([true, false]);
});

test("a list has its scopes, filters, chosen columns and computed values, and none of them shows a hidden field", async () => {
  for (const [name, price] of [
    ["Cheap", "5"],
    ["Dear", "20"],
    ["Dearer", "30"],
  ])
    await create({ name, price, quantity: 2 });
  const query = { scope: "dear", "filter[price][lt]": "25", "filter[nothing]": "x", columns: "worth,nothing" };
  expect(await list(site, wares, query)).toMatchObject({
    columns: ["worth"],
    items: [{ row: { name: "Dear" }, computed: { worth: "$40.00" } }],
  });

  const blind = site.as("blind");
  const seen = { ...wares, fields: wares.fields.filter(({ name }) => name !== "price") };
  const { items } = await list(blind, seen, { "filter[price][lt]": "25" });
  expect(items.map(({ computed }) => computed)).toEqual([{}, {}, {}]);
  await expect(headlineIds(blind, wares, { where: { price: { lt: "25" } } }, 10)).rejects.toThrow("no such field");
});

test("an action runs on everything that matches, all of it or none, with checked arguments and rights", async () => {
  for (const [name, quantity] of [
    ["Low", 0],
    ["Lower", 0],
    ["High", 4],
  ])
    await create({ name, quantity });
  const matching = (q) => headlineIds(site, wares, listSelection(site, wares, listState(site, wares, { q })), 10);
  const rate = async (context, q, args) => runResourceAction(context, wares, "rate", { ids: await matching(q), args });
  await expect(rate(site, "", { stars: 2 })).rejects.toThrow("Too many stars.");
  await expect(rate(site, "", {})).rejects.toThrow("stars: This is required.");
  await expect(rate(site.as("viewer"), "", { stars: 1 })).rejects.toMatchObject({ code: "forbidden" });
  expect(await rate(site, "low", { stars: 2 })).toEqual({ records: 2, message: "Rated." });
  expect(
    (await (await client())("POST /products/actions/rate", { ids: await matching("high"), args: { stars: 1 } })).status,
  ).toBe(200);
  expect((await reader(site, products).list()).items.map(({ quantity }) => quantity)).toEqual([2, 2, 5]);
});

test("a resource outside Postgres has a list, a form, REST, relations and revision checks", async () => {
  const api = await client();
  expect((await api("POST /makers", { staff: 1 })).status).toBe(422);
  const { id } = (await api("POST /makers", { name: "Acme", staff: 3 })).data;
  await create({ name: "Anvil", maker: id });
  expect((await api("GET /products?include=maker")).data).toMatchObject([{ maker: { name: "Acme" } }]);
  expect((await api("GET /makers?q=Ac&total=true")).body).toMatchObject({ data: [{ staff: 3 }], meta: { total: 1 } });
  expect((await list(site, externals)).items).toMatchObject([{ row: { name: "Acme" } }]);
  expect((await searchEverything(site, "A", undefined)).map(({ title }) => title)).toEqual(["Anvil", "Acme"]);

  const { row } = await formView(site, externals, { id, locale: "en-US" });
  const save = (staff) => saveRow(site, externals, { id, revision: row.revision, values: { staff }, asDraft: false });
  await save(4);
  await expect(save(5)).rejects.toMatchObject({ code: "conflict" });
  expect(outside.get(id)).toEqual({ id, name: "Acme", staff: 4 });
  expect((await api(`DELETE /makers/${id}`)).status).toBe(204);
  expect([(await api(`GET /makers/${id}`)).status, (await listTrash(site, {})).items]).toEqual([404, []]);
  await expect(dashboardView(site)).resolves.toBeDefined();
});
