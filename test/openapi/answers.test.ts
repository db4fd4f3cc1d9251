import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { halves, PDF } from "../media/support";
import { clientOf } from "../support/api";
import { day, during, openSite } from "../support/site";
import { fieldsConfig, underContract } from "./contract";

const site = await openSite(bookstore);

/** A client that holds the API to the document which the API itself gives to that client. */
async function clientAs(config, role?: string) {
  const api = createApi({ ...site, config });
  const token = role && (await createApiToken({ ...site.system, config }, { name: role, role }));
  const contract = underContract(api, (await clientOf(api, () => token)("GET /openapi.json")).body);
  const send = clientOf(contract.api, () => token);
  async function ok(line: string, body?: unknown) {
    const answer = await send(line, body);
    expect(answer.status, `${line}: ${answer.body?.detail}`).toBeLessThan(300);
    return answer.data ?? answer.body;
  }
  return { send, ok, unreached: contract.unreached };
}

/** Takes one record through every route of its resource. */
async function tourResource(ok, { name, traits, slugField }, values, [first, second]) {
  const ready = traits.visible && { publishReady: true };
  const { id, ...created } = await ok(`POST /${name}`, { ...values, ...ready });
  const [record, row] = [`/${name}/${id}`, `/${name}/${id}/versions/Default`];
  expect(await ok(`GET /${name}?total=true`)).not.toEqual([]);
  await ok(`GET ${record}`);
  if (slugField) await ok(`GET /${name}/by-slug/${created[slugField]}`);
  await ok(`GET ${record}/used-by`);
  await ok(`POST ${record}/threads`, { text: "Look" });
  await ok(`GET ${record}/threads?resolved=false`);
  await ok(`GET ${record}/mentionable`);
  await ok(`GET ${record}/versions`);
  await ok(`GET ${row}`);
  if (traits.locale) {
    await ok(`POST ${record}/versions`, { locale: "de-DE" });
    await ok(`DELETE ${row}?locale=de-DE&revision=1`);
  }

  await ok(`PATCH ${row}/draft`, first);
  await ok(`PATCH ${row}`, { ...second, revision: 1 });
  expect((await ok(`GET ${row}/draft`)).conflicts).toHaveLength(1);
  await ok(`DELETE ${row}/draft?revision=1`);
  await ok(`PATCH ${row}/draft`, second);
  await ok(`PATCH ${row}/draft`, first);
  await ok(`POST ${row}/draft/publish`);
  await ok(`GET ${row}/revisions?limit=5`);
  await ok(`POST ${row}/restore`, { to: 1 });
  await ok(`GET /${name}/records/export?format=json`);
  await ok(`POST /${name}/records/import?key=id&dryRun=true`, await ok(`GET /${name}/records/export?sort=-id`));
  if (traits.version) {
    await ok(`POST ${record}/versions`, { version: "Next", ...ready });
    await ok(`POST /publishing/inherit/${name}`, { ids: [id] });
    await ok(`POST ${record}/versions/Next/merge`, {});
  }
  await ok(`POST ${record}/offline`);
  return { record, row };
}

const BOOK = { title: "Emma", price: 9.5, currency: "EUR", releaseDate: "1815-12-23", review: "<p>Wry.</p>" };
const mail = (field) => (word) => ({ [field]: `${word}@example.com` });
const SAMPLES = {
  books: [BOOK, mail("title")],
  authors: [{ name: "Jane Austen" }, mail("name")],
  banners: [{ headline: "Sale", ...during(-1) }, mail("headline")],
  pages: [{ title: "About" }, mail("title")],
  home: [{}, (heading) => ({ blocks: [{ id: "top", type: "hero", heading }] })],
  menu: [{}, (label) => ({ items: [{ id: "all", type: "address", label, address: "/books" }] })],
  redirects: [{ from: "/old", to: "/new" }, (word) => ({ to: `/${word}` })],
  settings: [{ paymentMethods: ["card"], links: [{ label: "Home", address: "/" }] }, mail("contactEmail")],
};

async function tourPlanning(ok) {
  const author = await ok("POST /authors", { name: "Unready" });
  const { id } = await ok("POST /books", { ...BOOK, authors: [author.id], publishReady: true });
  await ok(
    "POST /books/records/import?skipBadRows=true&map=Name=title&dryRun=true",
    "Name,price\nSanditon,1\nBad,much\n",
  );
  await ok("POST /books/actions/reduce", { ids: [id], args: { percent: 10 } });

  const event = `/events/${(await ok("POST /events", { name: "Sale", ...during(1, 2) })).id}`;
  await ok(`POST ${event}/records/books`, { ids: [id] });
  await ok("PUT /messages/de-DE/cart", { value: "Korb", eventId: Number(event.split("/")[2]) });
  for (const path of ["/events", `${event}/records/books`, `${event}/messages`, `${event}/preflight`])
    expect(await ok(`GET ${path}`)).not.toEqual([]);
  const part = { event: { id: Number(event.split("/")[2]), locale: "de-DE" } };
  const review = `/reviews/${(await ok("POST /reviews", part)).id}`;
  for (const path of ["/reviews?filter=mine", review]) await ok(`GET ${path}`);
  for (const step of ["request-changes", "ask-again", "withdraw"]) await ok(`POST ${review}/${step}`, { note: "Why" });
  await ok(`POST /reviews/${(await ok("POST /reviews", part)).id}/approve`);
  await ok(`POST ${event}/ready`);
  expect(await ok(`GET /changes?to=${day(9).toISOString()}&resource=books`)).toHaveLength(2);
  await ok(`POST ${event}/duplicate`);
  await ok(`PATCH ${event}`, during(-1, 2));
  await ok(`POST ${event}/end`);
  await ok(`GET ${event}`);
  await ok(`DELETE ${event}?rows=offline`);

  const campaign = { ids: [id], event: { name: "Campaign", ...during(3, 4) } };
  const eventId = (await ok("POST /books/campaigns/sale", campaign)).event.id;
  await ok(`PATCH /books/${id}/versions/Default`, { price: "1" });
  const [{ key, remedies }] = await ok(`GET /events/${eventId}/preflight`);
  await ok("POST /publishing/fixes", { eventId, keys: [key], remedy: remedies[0] });

  const draft = `/books/${id}/versions/Default/draft`;
  for (const verb of ["discard", "publish"]) {
    await ok(`PATCH ${draft}`, { title: "Persuasion" });
    expect((await ok(`GET ${draft}`)).missingRelated).toHaveLength(1);
    await ok(`POST /drafts/${verb}`, {
      drafts: (await ok("GET /drafts")).map(({ id, revision }) => ({ id, revision })),
    });
  }
  return id;
}

async function tourTranslations(ok, id) {
  for (const overwrite of [false, true])
    await ok("POST /translations/localize/books", { ids: [id], to: ["de-DE"], overwrite });
  await ok("GET /translations/coverage");
  await ok("POST /translations/xliff?dryRun=true", await ok("GET /translations/xliff?locale=de-DE&resource=books"));
  await ok("POST /translations/memory", await ok("GET /translations/memory?locale=de-DE"));
  await ok("DELETE /translations/memory?locale=de-DE");
  await ok("POST /translations/glossary", { term: "Cart", translations: { "de-DE": "Korb" } });
  const [term] = await ok("GET /translations/glossary?q=korb");
  await ok(`PATCH /translations/glossary/${term.id}`, { note: "In the shop" });
  await ok("POST /translations/glossary/csv", await ok("GET /translations/glossary/csv"));
  await ok(`DELETE /translations/glossary/${term.id}`);

  await ok("PUT /messages/de-DE/cart", { value: "Korb" });
  await ok("PUT /messages/de-DE/cart/draft", { value: "Wagen" });
  await ok("DELETE /messages/de-DE/cart/draft?draft=1");
  await ok("GET /messages/de-DE?scope=cart");
  await ok("GET /messages");
  for (const format of ["json", "csv"]) await ok(`GET /messages?format=${format}&locale=de-DE&scope=site`);
  const messages = [
    ["cart", "Wagen"],
    ["greeting", "{"],
    ["terms", "<link>AGB</link>"],
  ].map(([key, value]) => ({ locale: "de-DE", key, value }));
  expect(await ok("POST /messages", { messages, revision: 0, overwrite: true })).toMatchObject({
    conflicts: [{}],
    refused: [{}],
  });
  await ok("DELETE /messages/de-DE/cart");
}

async function tourComments(ok) {
  const { id } = await ok("POST /authors", { name: "Talked about" });
  const thread = `/threads/${(await ok(`POST /authors/${id}/threads`, { path: "name", text: "Who?" })).id}`;
  await ok(`GET ${thread}/mentionable`);
  const { comments } = await ok(`POST ${thread}/comments`, { text: "She." });
  await ok(`PATCH /comments/${comments[0].id}`, { text: "Which?", mentions: [] });
  await ok(`PATCH ${thread}`, { resolved: true });
  await ok(`GET ${thread}`);
  for (const comment of comments) await ok(`DELETE /comments/${comment.id}`);
}

async function tourMedia(ok) {
  const upload = async (name, bytes) => (await ok(`POST /media?name=${name}`, bytes)).id;
  const [image, file] = [await upload("a.png", await halves().png().toBuffer()), await upload("a.pdf", PDF)];
  expect(await ok("GET /media?accept=image/*&q=a")).toHaveLength(1);
  const coverImage = {
    id: image,
    alt: "Red",
    crop: { x: 0, y: 0, width: 100, height: 150 },
    focus: { x: 0.1, y: 0.5 },
  };
  for (const [name, values] of Object.entries({ books: { coverImage }, pages: { download: { id: file } } }))
    await ok(`GET /${name}/${(await ok(`POST /${name}`, { title: "Shown", publishReady: true, ...values })).id}`);
  const film = { ids: [(await ok("GET /books?q=shown"))[0].id], event: { name: "Film", ...during(3) } };
  await ok("POST /books/campaigns/cover", { ...film, args: { coverImage: { id: image } }, dryRun: true });
  expect((await ok(`GET /media/${image}`)).uses).toHaveLength(1);
  const { id: folderId } = await ok("POST /media/folders", { name: "Covers", parentId: null });
  await ok(`PATCH /media/folders/${folderId}`, { name: "Jackets" });
  await ok("POST /media/move", { ids: [image], folderId });
  expect(await ok(`GET /media?folderId=${folderId}&deep=true&kind=image&use=used`)).toHaveLength(1);
  expect(await ok("GET /media/folders")).toHaveLength(1);
  await ok(`PATCH /media/${file}`, { name: "c.pdf", folderId });
  const other = await upload(`d.pdf&folderId=${folderId}`, PDF);
  expect((await ok(`POST /media/${file}/replace`, { with: other })).changes).toHaveLength(1);
  await ok(`DELETE /media/folders/${folderId}`);
  await ok(`DELETE /media/${await upload("b.pdf", Buffer.concat([PDF, PDF]))}`);
}

test("every operation of the bookstore takes and gives what the document says", async () => {
  const { ok, send, unreached } = await clientAs(bookstore, "admin");
  for (const resource of bookstore.resources) {
    const [values, change] = SAMPLES[resource.name];
    const { record, row } = await tourResource(ok, resource, values, ["a", "b"].map(change));
    expect((await send(`POST ${row}/duplicate`)).status).toBe(resource.isSingle ? 409 : 201);
    await ok(`DELETE ${record}`);
  }
  const trash = await ok("GET /trash");
  const [restored, purged] = ["books", "pages"].map((name) => trash.find(({ resource }) => resource === name));
  await ok(`POST /trash/${restored.resource}/${restored.id}/restore?deletedAt=${restored.deletedAt}`, {
    offline: true,
  });
  await ok(`DELETE /trash/${purged.resource}/${purged.id}?deletedAt=${purged.deletedAt}`);
  await tourTranslations(ok, await tourPlanning(ok));
  await tourMedia(ok);
  await tourComments(ok);
  await ok(`DELETE /redirects/${(await ok("POST /redirects", { from: "/a", to: "/b" })).id}/versions/Default`);
  await ok("GET /publishing/address?path=/en-US/pages/shown");
  await ok("GET /publishing/addresses?resource=pages&ids=1,2");
  await ok("GET /openapi.json");
  // There is only ever one record of the first three, and one row of a redirect.
  expect([...unreached].sort()).toEqual(
    ["home.duplicate", "menu.duplicate", "settings.duplicate", "redirects.createRow"].sort(),
  );
});

test("so does every kind of field, full and empty, for a visitor and for a role that sees less", async () => {
  const [admin, pricer, visitor] = [
    await clientAs(fieldsConfig, "admin"),
    await clientAs(fieldsConfig, "pricer"),
    await clientAs(fieldsConfig),
  ];
  const add = async (name, values) =>
    (await admin.ok(`POST /${name}`, { name: "One", publishReady: true, ...values })).id;
  const related = { maker: await add("makers", {}), tags: [await add("tags", {})] };
  const id = await add("products", {
    code: "A",
    price: "-1.5",
    launchedOn: "2030-01-01",
    checkedAt: day(0),
    fragile: true,
    ...related,
  });
  await add("products", { maker: null, price: null });
  await add("kits", { colours: ["red"], parts: [{ label: "Nut" }], extra: [{ any: 1 }] });
  await add("kits", { name: "Two", slug: null });
  await add("pages", { note: "Private" });
  await admin.ok("POST /tallies", {});

  for (const path of [
    "products?include=maker,tags&sort=-price,name&cursor=start&limit=1&total=true",
    "products?fields=name,tags.name&include=tags&locale=de-CH&q=one",
    "products?filter[price][lt]=0&filter[checkedAt][gte]=2030-01-01&filter[quantity][in]=0,1&filter[fragile]=true",
    "products?filter[price]=&filter[id][gt]=0&filter[name][contains]=n",
    "kits?filter[colours][ne]=blue",
    ...["products", "pages", "tallies"],
  ])
    expect(await visitor.ok(`GET /${path}`), path).not.toEqual([]);
  for (const path of [
    "products?include=tags&ignoreReady=true",
    `products/${id}/versions`,
    `products/${id}/versions/Default/revisions`,
    "pages",
  ])
    await pricer.ok(`GET /${path}`);
  expect(await admin.ok("GET /pages")).toMatchObject([{ note: "Private" }]);
});

test("so do problems, and a 304", async () => {
  const [admin, viewer, visitor] = [
    await clientAs(bookstore, "admin"),
    await clientAs(bookstore, "viewer"),
    await clientAs(bookstore),
  ];
  const { id } = await admin.ok("POST /books", BOOK);
  const etag = (await visitor.send("GET /openapi.json")).headers.get("etag");
  const answers = [
    await visitor.send("GET /openapi.json", undefined, { "if-none-match": etag }),
    await visitor.send("POST /books", BOOK),
    await viewer.send("POST /books", BOOK),
    await visitor.send(`GET /books/${id}`),
    await admin.send(`PATCH /books/${id}/versions/Default`, { revision: 9 }),
    await admin.send("POST /books", { title: "a".repeat(2 ** 20) }),
    await visitor.send("GET /books?limit=101"),
  ];
  expect(answers.map(({ status }) => status)).toEqual([304, 401, 403, 404, 409, 413, 422]);
});
