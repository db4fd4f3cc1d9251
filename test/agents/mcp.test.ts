import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { defineConfig, resource } from "../../lib";
import { rowHistory } from "../../lib/content/history/row-history";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { approveReview } from "../../lib/features/reviews/decide-review";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { answerAgent } from "../../lib/http/mcp/endpoint";
import { problemFor } from "../../lib/http/rest/responses";
import { GERMANY, JAPAN, openBookstore, US } from "../support/bookstore";
import { addRecord, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { combinations, testConfig } from "../support/tables";

const { site, resource: books, add, got, prices, write } = await openBookstore();
const withAllTraits = await openSite();
const engineOf = (config) => ({ ...(config.resources === testConfig.resources ? withAllTraits : site), config });
const ORIGIN = "http://site.test";
const send = (config, init) =>
  answerAgent(engineOf(config), new Request(`${ORIGIN}/api/mcp`, init), ORIGIN).catch(problemFor);

/** The SDK's own client, on a token with a role. */
async function connect(role, { config = site.config, mode = "legacy", ...grant } = {}) {
  const token = await createApiToken(
    { ...engineOf(config), actor: site.system.actor },
    { name: "Sale bot", role, ...grant },
  );
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
  const fetch = (_url, init) =>
    init.method === "POST" ? send(config, init) : Promise.resolve(new Response(null, { status: 405 }));
  await client.connect(
    new StreamableHTTPClientTransport(new URL(`${ORIGIN}/api/mcp`), {
      fetch,
      requestInit: { headers: { authorization: `Bearer ${token}` } },
    }),
  );
  onTestFinished(() => client.close());
  const attempt = (name, given) => client.callTool({ name, arguments: given });
  async function call(name, given = {}) {
    const { isError, content } = await attempt(name, given);
    if (isError) throw new Error(content[0].text);
    return JSON.parse(content[0].text);
  }
  const tools = async () => (await client.listTools()).tools;
  return { call, tools, names: async () => (await tools()).map(({ name }) => name) };
}

test.each(["legacy", "auto"])("an agent plans a sale from start to review, with negotiation %s", async (mode) => {
  const [emma] = [await add(US, GERMANY, JAPAN), await add({ ...US, title: "Persuasion", price: "5" })];
  const before = await prices(emma);
  const { call } = await connect("editor", { mode });
  expect((await call("describe")).resources).toContainEqual(
    expect.objectContaining({ name: "books", recipes: ["sale", "cover"] }),
  );
  const [arg] = Object.keys((await call("describe", { resource: "books" })).recipes[0].args.properties);
  const found = await call("search", { resource: "books", filter: { price: { gte: 10 } }, fields: ["price"] });
  expect(found).toMatchObject({ items: [{ id: emma, title: "Emma", values: { price: "22.99" } }], hasNext: false });

  const plan = {
    resource: "books",
    recipe: "sale",
    ids: [emma],
    args: { [arg]: 50 },
    event: { name: "Sale", ...during(5, 8) },
  };
  expect(await call("plan_campaign", { ...plan, dryRun: true })).toMatchObject({ event: null, records: 1 });
  const { event } = await call("plan_campaign", plan);
  const address = { resource: "books", id: emma, version: "Sale", locale: "de-DE" };
  const { revision } = await call("inspect", address);
  await call("edit", { ...address, revision, values: { synopsis: "Nur kurze Zeit." } });
  expect((await call("preflight", { id: event.id })).items).toContainEqual(
    expect.objectContaining({ kind: "not-ready" }),
  );
  const seen = await call("read", { resource: "books", id: emma, locale: "de-DE", at: day(6), ignoreReady: true });
  expect([Number(seen.values.price) <= 10, await prices(emma)]).toEqual([true, before]);

  const review = await call("ask_for_review", { event: { id: event.id, locale: "de-DE" }, note: "Half price" });
  await approveReview(site, { id: review.id, note: "Fine" });
  expect(await call("get_review", { id: review.id })).toMatchObject({ state: "approved" });
  expect(await got(emma, "de-DE")).toMatchObject({ price: seen.values.price, synopsis: "Nur kurze Zeit." });
  const row = (await write.rows(emma)).find(({ version, locale }) => version === "Sale" && locale === "de-DE");
  expect((await rowHistory(site, books, row)).items.map(({ actorName }) => actorName)).toEqual([
    "The admin",
    "Sale bot",
    "Sale bot",
  ]);
});

describe("the tools", () => {
  const open = { ...site.config, mcp: { publish: true, delete: true } };

  test("are at most 20, and stand alone, however many resources there are", async () => {
    const tools = await (await connect("admin", { config: { ...testConfig, mcp: open.mcp } })).tools();
    expect(tools.length).toBeLessThanOrEqual(20);
    const all = await (await connect("admin", { config: open })).tools();
    expect([all.length, JSON.stringify(all).includes("$ref"), JSON.stringify(all).length < 20_000]).toEqual([
      19,
      false,
      true,
    ]);
  });

  test("follow the token's rights, and say which only read", async () => {
    const viewer = await connect("viewer", { config: open });
    expect((await viewer.tools()).map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual(
      ["describe", "search", "read", "inspect", "list_events", "preflight", "get_review"].map((name) => [name, true]),
    );
    await expect(viewer.call("edit", {})).rejects.toThrow("not found");
    const translator = await connect("translator", { config: open });
    expect(
      (await translator.tools()).filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name),
    ).toEqual(["edit", "create_version", "localize", "ask_for_review", "edit_message"]);
  });

  test("publish and delete only where the configuration says so", async () => {
    const id = await add(US);
    expect((await (await connect("admin")).names()).filter((name) => /publish|delete/.test(name))).toEqual([]);
    const { call } = await connect("admin", { config: open });
    const edited = await call("edit", { resource: "books", id, revision: 1, values: { title: "Emma!" } });
    expect((await got(id, "en-US")).title).toBe("Emma");
    await call("publish", { resource: "books", id, revision: 1, draftRevision: edited.draftRevision });
    expect((await got(id, "en-US")).title).toBe("Emma!");
    await call("delete_record", { resource: "books", id });
    expect(await got(id, "en-US")).toBeUndefined();
  });
});

describe("an agent", () => {
  test("cannot change what visitors get, in any table", async () => {
    const config = { ...testConfig, mcp: {} };
    const { call } = await connect("admin", { config });
    const engine = engineOf(config);
    const event = await call("create_event", { name: "Now", ...during(-1, 1) });
    for (const { table, traits, label } of combinations) {
      const id = await addRecord(engine, table, { name: "Live" });
      const at = { resource: config.resources.find((one) => one.table === table).name };
      const ready = traits.includes("visible") && { publishReady: true };
      const attempts = {
        create_record: { values: { name: "Sneaked", ...ready } },
        edit: { id, revision: 1, values: { name: "Sneaked" } },
        create_version: { id, name: "Next" },
        localize: { ids: [id], to: ["de-DE"] },
        add_to_event: { id: event.id, ids: [id] },
      };
      for (const [name, given] of Object.entries(attempts)) await call(name, { ...at, ...given }).catch(() => {});
      for (const place of [{ version: "Next" }, { locale: "de-DE" }])
        await call("edit", { ...at, ...place, id, revision: 1, values: { name: "Sneaked", ...ready } }).catch(() => {});
      for (const view of [{}, { locale: "de-DE" }, { at: day(9) }])
        expect(await names(engine, table, view), label).toEqual(["Live"]);
    }
  });

  test("overwrites nobody's edit, and is told how to correct a call", async () => {
    const id = await add(US);
    const { call } = await connect("editor");
    const edit = (more) => call("edit", { resource: "books", id, revision: 1, values: { title: "Emma!" }, ...more });
    await expect(edit({ revision: undefined })).rejects.toThrow(/^revision: .*\n.*Correct these arguments/);
    await expect(edit({ value: {} })).rejects.toThrow("This tool takes: resource, id");
    await expect(edit({ resource: "book" })).rejects.toThrow("one of: books, authors");
    await expect(edit({ values: { titel: "x" } })).rejects.toThrow(/titel.*\n.*`describe`/);
    await expect(edit({ locale: "ja-JP" })).rejects.toThrow("`localize` adds a locale");
    await expect(
      call("create_record", { resource: "books", values: { title: "New", publishReady: true } }),
    ).rejects.toThrow("ask for a review");
    await saveDraft(site, books, { id, values: { title: "Mine" } });
    await expect(edit({})).rejects.toThrow(/The admin has saved this draft.*\n.*read it again/);
    expect(await call("inspect", { resource: "books", id })).toMatchObject({
      draftRevision: 1,
      values: { title: "Mine" },
    });
    expect(await edit({ draftRevision: 1 })).toMatchObject({ draftRevision: 2, status: "live" });
  });

  test("gets long texts cut unless it names them, and cannot store the cut", async () => {
    const at = { resource: "books", id: await add({ ...US, synopsis: "word ".repeat(5000).trim() }) };
    const { call } = await connect("editor");
    const { values } = await call("inspect", at);
    expect([
      values.synopsis.length < 800,
      (await call("inspect", { ...at, fields: ["synopsis"] })).values.synopsis.length,
    ]).toEqual([true, 24_999]);
    await expect(call("edit", { ...at, revision: 1, values: { synopsis: values.synopsis } })).rejects.toThrow(
      "was cut",
    );
  });

  test("sees no hidden field and no other locale", async () => {
    const id = await add({ ...US, synopsis: "SECRET" }, GERMANY, JAPAN);
    await saveDraft(site, books, { id, locale: "de-DE", values: { synopsis: "SECRET 2" } });
    const roles = { german: { actions: ["read", "edit"], resources: { books: { hidden: ["synopsis"] } } } };
    const config = defineConfig({
      ...site.config,
      roles,
      resources: site.config.resources.map(({ table, options }) => resource(table, options)),
    });
    const { call } = await connect("german", { config, viewLocales: ["de-DE"] });
    const at = { resource: "books", id, locale: "de-DE" };
    const answers = [
      call("describe"),
      call("describe", { resource: "books" }),
      call("inspect", at),
      call("read", { ...at, includeDrafts: true }),
    ];
    expect(JSON.stringify(await Promise.all(answers))).not.toMatch(/SECRET|synopsis|ja-JP|エマ/);
    await expect(call("search", { resource: "books", filter: { synopsis: { contains: "S" } } })).rejects.toThrow(
      "filter",
    );
    await expect(call("search", { resource: "books", fields: ["synopsis"] })).rejects.toThrow("is not one of");
    await expect(call("read", { ...at, locale: "ja-JP" })).rejects.toThrow("may not see");
  });

  test("drafts a message", async () => {
    const { call } = await connect("translator");
    const [{ key, value }] = (await call("search_messages", { locale: "de-DE" })).items;
    await call("edit_message", { locale: "de-DE", key, value: "Neu" });
    expect((await call("search_messages", { locale: "de-DE", q: key })).items[0]).toMatchObject({
      value,
      draft: { value: "Neu" },
    });
  });
});

test("the address takes a token, JSON, and no call from another site's page", async () => {
  const authorization = `Bearer ${await createApiToken(site.system, { name: "Bot", role: "viewer" })}`;
  const ping = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" });
  const statusOf = async (headers, body = ping, config = site.config) =>
    (
      await send(config, {
        method: "POST",
        body,
        headers: { "content-type": "application/json", accept: "application/json, text/event-stream", ...headers },
      })
    ).status;
  expect([
    await statusOf({ authorization }),
    await statusOf({}),
    await statusOf({ authorization: "Bearer none" }),
    await statusOf({ authorization, origin: "https://other.test" }),
    await statusOf({ authorization }, "{"),
    await statusOf({ authorization }, " ".repeat(2 ** 21)),
    await statusOf({ authorization }, ping, { ...site.config, mcp: false }),
  ]).toEqual([200, 401, 401, 403, 400, 413, 404]);
});
