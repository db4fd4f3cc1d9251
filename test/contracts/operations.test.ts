import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { z } from "zod";
import { AlmanacError, operation, resourceOperation, writer } from "../../lib";
import { adminOperations, performForAdmin } from "../../lib/admin/operations";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { openApiDocument } from "../../lib/http/openapi/document";
import { restOperations } from "../../lib/http/rest/route-table";
import { asJson, fieldsConfig, underContract } from "../openapi/contract";
import { clientOf, openApi, problem } from "../support/api";
import { products } from "../support/tables";

const operations = [
  operation({
    id: "stock.add",
    http: "POST stock/:id",
    admin: true,
    summary: "Add to the stock",
    right: "edit",
    input: z.object({
      id: z.int().min(1),
      amount: z.int().min(1).describe("In pieces."),
      dryRun: z.boolean().optional(),
    }),
    body: ["amount"],
    output: z.object({ quantity: z.int() }),
    async run(context, { id, amount, dryRun }) {
      if (dryRun) return { quantity: amount };
      const values = ({ quantity }) => ({ quantity: quantity + amount });
      return { quantity: (await writer(context, products).update({ id, values })).quantity };
    },
  }),
  resourceOperation({
    id: "stock.echo",
    http: "GET :resource/stock/echo",
    summary: "Say what was asked",
    resources: ({ name }) => name === "products",
    input: z.object({ sizes: z.array(z.number()), since: z.coerce.date(), tag: z.string().default("none") }),
    output: z.object({ resource: z.string(), sizes: z.array(z.number()), since: z.date(), tag: z.string() }),
    run: async (_context, { name }, input) => ({ resource: name, ...input }),
  }),
  operation({
    id: "stock.clear",
    http: "PUT products/:id",
    admin: true,
    summary: "Clear the stock",
    input: z.object({ id: z.int() }),
    run: (context, { id }) => writer(context, products).update({ id, values: { quantity: 0 } }),
  }),
];
const config = { ...fieldsConfig, allPlugins: [...fieldsConfig.allPlugins, { name: "stock", operations }] };
const { site, api, admin, visitor, withToken, create } = await openApi(config);
const tokenOf = (role) => createApiToken(site.system, { name: role, role });
const kettle = () => create("/products", { name: "Kettle", code: "K-1", quantity: 2, publishReady: true });

/** Calls as the admin's server action does, and says whether the page would be read anew. */
async function act(role, id, input) {
  let isRefreshed = false;
  const signedIn = async () => (role ? site.as(role) : Promise.reject(new AlmanacError("unauthenticated", "Out.")));
  const data = await performForAdmin({ engine: site, signedIn, refresh: () => (isRefreshed = true) }, id, input);
  return { data, isRefreshed };
}

test("one definition is a route that keeps to its entry in the document", async () => {
  const document = asJson(openApiDocument(config, site.actor));
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(document.paths["/stock/{id}"].post).toMatchObject({
    operationId: "stock.add",
    summary: "Add to the stock",
    tags: ["Stock"],
    parameters: [
      { name: "id", in: "path" },
      { name: "dryRun", in: "query", schema: { type: "boolean" } },
    ],
    requestBody: { required: true },
  });
  const [id, token] = [await kettle(), await tokenOf("editor")];
  const send = clientOf(underContract(api, document).api, () => token);
  expect((await send(`POST /stock/${id}?dryRun=true`, { amount: 7 })).data).toEqual({ quantity: 7 });
  expect((await send(`POST /stock/${id}`, { amount: 3 })).data).toEqual({ quantity: 5 });
});

test("the same definition is an action, after which the page is read anew unless nothing was written", async () => {
  const id = await kettle();
  expect(await act("editor", "stock.add", { id, amount: 3, dryRun: true })).toMatchObject({ isRefreshed: false });
  expect(await act("editor", "stock.add", { id, amount: 3 })).toEqual({ data: { quantity: 5 }, isRefreshed: true });
  expect(await act("editor", "events.choices", {})).toEqual({ data: [], isRefreshed: false });
});

test("both ways check who calls, then the right, and only then the input", async () => {
  const id = await kettle();
  expect(await visitor(`POST /stock/${id}`, {})).toMatchObject(problem(401));
  expect(await withToken(await tokenOf("viewer"))(`POST /stock/${id}`, {})).toMatchObject(problem(403));
  expect(await admin(`POST /stock/${id}?dryRun=perhaps`, { amount: 0 })).toMatchObject(
    problem(422, "amount", "dryRun"),
  );
  await expect(act(undefined, "stock.add", { id })).rejects.toMatchObject({ code: "unauthenticated" });
  await expect(act("viewer", "stock.add", { id })).rejects.toMatchObject({ code: "forbidden" });
  await expect(act("editor", "stock.add", { id })).rejects.toMatchObject({ issues: [{ field: "amount" }] });
});

test("the query's text becomes what the schema asks for, on the resources that are chosen", async () => {
  const query = "stock/echo?sizes=1.5,2&sizes=3&since=2031-05-11T12:00:00+02:00&tag=";
  expect((await admin(`GET /products/${query}`)).data).toEqual({
    ...{ resource: "products", sizes: [1.5, 2, 3] },
    ...{ since: "2031-05-11T10:00:00.000Z", tag: "none" },
  });
  expect(await admin(`GET /makers/${query}`)).toMatchObject(problem(404));
  expect(openApiDocument(config).paths["/products/stock/echo"].get.operationId).toBe("products.stock.echo");
});

test("without an output, what run returns stays on the server, and the path keeps its other methods", async () => {
  const id = await kettle();
  expect(await admin(`PUT /products/${id}`)).toMatchObject({ status: 204, body: undefined });
  expect((await act("editor", "stock.clear", { id })).data).toBeUndefined();
  expect((await visitor(`GET /products/${id}`)).data).toMatchObject({ quantity: 0 });
});

test("a row that goes to the browser lacks the fields that the role may not see", async () => {
  const id = await kettle();
  await admin(`PATCH /products/${id}/versions/Default`, { price: "9" });
  const { data } = await act("pricer", "records.restoreRevision", { resource: "products", id, to: 1 });
  expect(data).toMatchObject({ name: "Kettle", revision: 3 });
  expect(data).not.toHaveProperty("code");
});

test.each(["stock.echo", "records.updateRow", "stock.lose", "constructor", 7, undefined])(
  "the admin has no operation %j",
  async (id) => {
    await expect(act("admin", id, { resource: "products" })).rejects.toMatchObject({ code: "not-found" });
    await expect(act(undefined, id, {})).rejects.toMatchObject({ code: "unauthenticated" });
  },
);

const offered = adminOperations.filter(({ admin }) => admin);

test("only the setup and a password link work without a session", async () => {
  const open = [];
  for (const { id } of offered)
    if ((await act(undefined, id, {}).catch(({ code }) => code)) !== "unauthenticated") open.push(id);
  expect(open).toEqual(["setup.createFirstAdmin", "account.choosePassword"]);
});

test("no operation of the admin fails on an input of the wrong shape, but for saying so", async () => {
  const faults = [];
  for (const { id, input } of offered) {
    const filled = (value) => ({
      ...Object.fromEntries(Object.keys(input.shape).map((name) => [name, value])),
      resource: "products",
    });
    for (const given of [null, "text", [], ...[null, 1, "1", [{}], {}].map(filled)])
      await act("admin", id, given).catch((error) => error instanceof AlmanacError || faults.push([id, given, error]));
  }
  expect(faults).toEqual([]);
});

test("no two built-in operations share an id, which would hide one", () => {
  const shared = new Set([...adminOperations, ...restOperations(fieldsConfig)]);
  const ids = [...shared].map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
});

test("a body that names no input is refused where it is defined", () => {
  const definition = { id: "stock.bad", http: "POST stock", summary: "Bad", body: ["amount"], run: async () => {} };
  expect(() => operation(definition)).toThrow('Operation "stock.bad": its "body" names "amount", which is no input.');
});
