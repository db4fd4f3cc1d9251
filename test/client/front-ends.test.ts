import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { books, menu } from "../../db/schema";
import { defineConfig, reader, resource, writer } from "../../lib";
import { markedField } from "../../lib/admin/marked-field";
import { frontEndHome } from "../../lib/features/addresses/front-end-home";
import { localeOfAddress, lookUpAddress } from "../../lib/features/addresses/look-up";
import { linksOf } from "../../lib/features/addresses/menus";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { linkToken, TOKEN_MS, userToken } from "../../lib/features/preview/front-end-token";
import { createPreviewLink, revokePreviewLink } from "../../lib/features/preview/links";
import { closeLivePreview } from "../../lib/features/preview/live/live-previews";
import { livePreviewSchema, updateLivePreview } from "../../lib/features/preview/live/update";
import { pseudoMessage, pseudoText } from "../../lib/features/preview/pseudo-locale";
import { sitemapFile } from "../../lib/features/sitemap/sitemap";
import { guard } from "../../lib/http/guards/guard";
import { createApi } from "../../lib/http/rest/api";
import { routesOf } from "../../lib/http/rest/route-table";
import { requireResource } from "../../lib/model/config/find-resource";
import { users } from "../../lib/schema/access-tables";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";
import { clientOver, headless, SHOP } from "./support";

const { site, api, admin, visitor, withToken, create } = await openApi(headless());
const cms = clientOver(api);
const add = (name, values) => create(`/${name}`, { publishReady: true, ...values });
const pageWith = (token, client = cms) => client.forPage(`${SHOP}/en-US?almanac-preview=${token}`);
const asPreview = (token) => ({ authorization: `Preview ${token}` });
const modes = (more) => ({ ignoreReady: false, includeDrafts: false, ...more });

async function addUser(more = {}) {
  const user = { id: "ada", name: "Ada", email: "ada@example.com", role: "editor", ...more };
  await site.db.insert(users).values(user);
  return { ...site, actor: { ...user, id: "user:ada" } };
}

async function addSale() {
  const id = await add("books", { title: "Usual", isbn: "secret" });
  await create(`/books/${id}/versions`, { version: "Sale", title: "Sale", publishReady: true, ...during(5, 8) });
  return id;
}

describe("addresses on a front end", () => {
  test("a record is found by its whole address or its path, and on no other host", async () => {
    const id = await add("pages", { title: "Help" });
    const path = "/de-DE/pages/help";
    const found = { kind: "record", resource: "pages", id, locale: "de-DE", path: SHOP + path };
    for (const address of [path, `${SHOP}${path}/?a=1`]) expect((await cms.lookUp(address)).data).toEqual(found);
    const author = `/en-US/authors/${await add("authors", { name: "Austen" })}`;
    expect(await lookUpAddress(site, author)).toMatchObject({ path: author });
    for (const address of [
      `https://other.test${path}`,
      `${SHOP}.other.test${path}`,
      `blob:${SHOP}${path}`,
      SHOP + author,
    ])
      expect(await lookUpAddress(site, address)).toBeUndefined();
  });

  test("a host alone can tell the locale", async () => {
    const hostOf = (locale) => (locale === "de-DE" ? "https://shop.de" : SHOP);
    const config = defineConfig({
      ...{ name: "Site", locales: ["en-US", "de-DE"], frontEnds: [SHOP, "https://shop.de"] },
      resources: [
        resource(books, { sitePath: ({ id, locale }) => `${hostOf(locale)}/b/${id}` }),
        resource(requireResource(site.config, "authors").table),
      ],
    });
    expect(["https://shop.de/b/1", `${SHOP}/b/1`].map((one) => localeOfAddress(config, one, "de-DE"))).toEqual([
      "de-DE",
      "en-US",
    ]);
    expect([frontEndHome(config, "de-DE"), frontEndHome(site.config, "ja-JP")]).toEqual([
      "https://shop.de/",
      `${SHOP}/ja-JP`,
    ]);
  });

  test("redirects are followed across it to their end, and one that leads back is refused", async () => {
    const id = await add("pages", { title: "Help" });
    await admin(`PATCH /pages/${id}/versions/Default`, { slug: "support" });
    await add("redirects", { from: "/faq", to: `${SHOP}/en-US/pages/help?from=faq` });
    expect((await cms.lookUp(`${SHOP}/faq`)).data.to).toBe(`${SHOP}/en-US/pages/support?from=faq`);
    expect(await admin("POST /redirects", { from: "/a", to: `${SHOP}/a` })).toMatchObject(problem(422, "to"));
  });

  test("links in rich text, menus and the sitemap lead there, and a dead one leaves the menu", async () => {
    const id = await add("pages", { title: "Help" });
    const address = `${SHOP}/en-US/pages/help`;
    const book = await add("books", { title: "Emma", review: `<p><a data-record="pages/${id}">Help</a></p>` });
    expect(cms.richText((await cms.get("books", book)).data.review)).toBe(`<p><a href="${address}">Help</a></p>`);
    const typed = [address, `${SHOP}/en-US/pages/gone`].map((one) => ({ type: "address", label: "A", address: one }));
    await add("menu", { items: [{ type: "page", record: id }, ...typed] });
    const [menus, live] = [requireResource(site.config, "menu"), await reader(site, menu).first()];
    const links = await linksOf(site, menus, live, "items", { locale: "en-US" });
    expect(links.map(({ href }) => href)).toEqual([address, address]);
    const sitemap = await sitemapFile(site, "http://cms.test", `pages-${Math.floor(id / 2000)}.xml`);
    expect(await sitemap.text()).toContain(`<loc>${address}</loc>`);
  });

  test("only the admin and a link's page may frame it, and it may call the API", async () => {
    const settings = { url: "http://cms.test", policySources: {}, frontEnds: [SHOP], dev: false };
    const framesOf = (url) => {
      const { forClient } = guard({ method: "GET", url, headers: new Headers() }, settings);
      return /frame-src ([^;]*)/.exec(forClient.get("content-security-policy"))?.[1];
    };
    expect(["/admin/books/1", "/api/preview/1-a", "/en-US"].map(framesOf)).toEqual([
      ...[`'self' ${SHOP}`, `'self' ${SHOP}`, undefined],
    ]);
    const { headers } = await visitor("GET /books", undefined, { origin: SHOP });
    expect(headers.get("access-control-allow-origin")).toBe(SHOP);
  });

  test.each(["shop.test", `${SHOP}/`, "https://*.shop.test", "https://a;b", "ftp://shop.test"])(
    "%s is refused as a front end",
    (origin) => expect(() => headless({ frontEnds: [origin] })).toThrow('in "frontEnds" is not an origin'),
  );
});

describe("a preview's token", () => {
  test("it reads its instant in lists, records, addresses and messages, as a visitor and never for a cache", async () => {
    const [ada, id] = [await addUser(), await addSale()];
    const later = await add("pages", { title: "Later", ...during(5) });
    await saveMessageDraft(site, { locale: "en-US", key: "shop.hello", value: "Soon" });
    const page = pageWith(await userToken(ada, modes({ at: day(6), includeDrafts: true })));
    const book = await page.get("books", id);
    expect(book).toMatchObject({ data: { title: "Sale" }, isPrivate: true });
    expect(book.data).not.toHaveProperty("isbn");
    for (const query of [{ fields: ["isbn"] }, { filter: { isbn: "secret" } }, { sort: "isbn" }])
      await expect(page.list("books", query)).rejects.toMatchObject({ code: "invalid" });
    expect((await page.list("pages", { total: true })).meta.total).toBe(1);
    expect((await page.lookUp("/en-US/pages/later")).data.id).toBe(later);
    expect((await page.addresses("pages", [later])).data).toEqual({ [later]: `${SHOP}/en-US/pages/later` });
    expect((await page.messages("de-DE")).data["shop.hello"]).toBe("Soon");
    expect((await cms.get("books", id)).data.title).toBe("Usual");
    expect((await cms.messages("de-DE")).data).not.toHaveProperty(["shop.hello"]);
  });

  test("it shows the pseudo-locale if its editor has chosen that", async () => {
    const [ada, id] = [await addUser(), await addSale()];
    await admin("PUT /messages/en-US/shop.hello", { value: "Hello" });
    const page = pageWith(await userToken(ada, modes({ isPseudo: true })));
    const titles = [(await page.get("books", id)).data.title, (await page.first("books")).data.title];
    expect(titles).toEqual([pseudoText("Usual"), pseudoText("Usual")]);
    expect((await page.messages("en-US")).data["shop.hello"]).toBe(pseudoMessage("Hello"));
    expect((await cms.messages("en-US")).data["shop.hello"]).toBe("Hello");
  });

  test("it reaches no other instant, no other route, and is no API token", async () => {
    const token = await userToken(await addUser({ role: "admin" }), modes({ at: day(6) }));
    const reads = ["books?", "books/1?", "publishing/address?path=/a&", "publishing/addresses?resource=pages&"];
    for (const path of [...reads, "messages/en-US?"])
      for (const query of [`at=${day(9).toISOString()}`, "ignoreReady=true"])
        expect((await visitor(`GET /${path}${query}`, undefined, asPreview(token))).status).toBe(401);
    const others = routesOf(site.config).flatMap(({ pattern, methods }) =>
      Object.entries(methods).flatMap(([method, { read }]) =>
        read ? [] : `${method} /${pattern.replace(/:\w+/g, "1")}`,
      ),
    );
    const statuses = new Set();
    for (const line of others) statuses.add((await visitor(line, undefined, asPreview(token))).status);
    expect([others.length > 100, [...statuses]]).toEqual([true, [403]]);
    expect((await withToken(token)("GET /books")).status).toBe(401);
  });

  test("it ends after its time, under another secret, and when any of it is changed", async () => {
    const token = await userToken(await addUser(), modes({ at: day(6) }));
    const status = (given, engine = site) =>
      pageWith(given, clientOver(createApi(engine)))
        .list("books")
        .then(
          () => 200,
          (error) => error.status,
        );
    expect(await status(token, site.at(day(0, TOKEN_MS - 1)))).toBe(200);
    expect(await status(token, site.at(day(0, TOKEN_MS)))).toBe(401);
    expect(await status(token, { ...site, secrets: async () => ({ current: "another" }) })).toBe(401);
    const [payload, signature] = token.split(".");
    const claims = { ...JSON.parse(Buffer.from(payload, "base64url")), modes: modes({ ignoreReady: true }) };
    const changed = `${Buffer.from(JSON.stringify(claims)).toString("base64url")}.${signature}`;
    for (const given of [changed, payload, `${token}.`, "%0A", "配送"]) expect(await status(given)).toBe(401);
  });

  test("it follows its user's rights at every read", async () => {
    const [ada, id] = [await addUser(), await addSale()];
    await add("pages", { title: "Later", ...during(5) });
    const page = pageWith(await userToken(ada, modes({ at: day(6) })));
    const change = (values) => site.db.update(users).set(values).where(eq(users.id, "ada"));
    const title = (locale) => page.get("books", id, { locale }).then(({ data }) => data.title);
    await change({ viewLocales: ["de-DE"], editLocales: ["de-DE"] });
    expect([await title("de-DE"), await title("ja-JP")]).toEqual(["Sale", "Usual"]);
    await expect(page.lookUp(`${SHOP}/ja-JP/pages/later`, { locale: "de-DE" })).rejects.toMatchObject({ status: 404 });
    for (const values of [{ role: "gone" }, { role: "editor", disabledAt: day(0) }]) {
      await change(values);
      await expect(title("de-DE")).rejects.toMatchObject({ code: "unauthenticated" });
    }
  });

  test("a link's ends with the link, which leads to no host but a front end", async () => {
    const id = await addSale();
    const share = (path) => createPreviewLink(site, { name: "Board", days: 1, at: day(6), path });
    const link = await share(`${SHOP}/en-US`);
    const page = pageWith(await linkToken(site, link));
    expect((await page.get("books", id)).data.title).toBe("Sale");
    await revokePreviewLink(site, link);
    await expect(page.get("books", id)).rejects.toMatchObject({ code: "unauthenticated" });
    for (const path of ["https://other.test/", `${SHOP}@other.test/`, "https://"])
      await expect(share(path)).rejects.toMatchObject({ code: "invalid" });
  });

  test("a form's has the unsaved values until the form is left", async () => {
    const [ada, id] = [await addUser(), await add("pages", { title: "Help" })];
    const input = livePreviewSchema.parse({ id, market: "en-US", values: { title: "Unsaved", slug: "new" } });
    const { path, token, preview } = await updateLivePreview(ada, requireResource(site.config, "pages"), input);
    const page = pageWith(token);
    expect(path).toBe(`${SHOP}/en-US/pages/new`);
    expect((await page.lookUp(path)).data.id).toBe(id);
    expect((await page.addresses("pages", [id])).data[id]).toBe(path);
    expect((await page.first("pages", { q: "unsaved" })).data.title).toBe("Unsaved");
    await closeLivePreview(ada, preview);
    await expect(page.get("pages", id)).rejects.toMatchObject({ code: "unauthenticated" });
  });
});

describe("a page of the front end", () => {
  test("a visitor's has no mark and no script, and a preview's keeps its token to its own site", () => {
    const marks = (page) => [page.script(), page.editable("books", { id: 7 }, "title"), page.editableMessage("a.b")];
    expect(marks(cms.forPage("//en-US?page=2"))).toEqual(["", {}, {}]);
    const page = pageWith("abc");
    expect(marks(page)).toEqual([
      '<script src="http://cms.test/api/v1/preview.js" referrerpolicy="no-referrer"></script>',
      { "data-almanac-field": "books/7/title" },
      { "data-almanac-message": "a.b" },
    ]);
    expect(page.headers()).toMatchObject({ "cache-control": "private, no-store", "referrer-policy": "no-referrer" });
    expect(["/a?b=1", "https://other.test/a", "//other.test/a"].map((to) => page.redirectTo(to))).toEqual([
      ...[`${SHOP}/a?b=1&almanac-preview=abc`, "https://other.test/a", "//other.test/a"],
    ]);
    expect(cms.forPage("/x").redirectTo("/ja-JP/ヘ?a=%20")).toBe("/ja-JP/%E3%83%98?a=%20");
    const behindProxy = cms.forPage("http://shop.test/x?almanac-preview=abc");
    expect(behindProxy.redirectTo("https://shop.test/a")).toBe("https://shop.test/a?almanac-preview=abc");
    expect(cms.forPage("/x?almanac-preview=abc").redirectTo("/a")).toBe("/a?almanac-preview=abc");
  });

  test("a mark leads to the version and the language that its value comes from", async () => {
    const id = await addSale();
    await writer(site, books).localize({ id, locale: "de-DE", inherit: true, values: { publishReady: true } });
    const find = (field, context = site) =>
      markedField(context, requireResource(site.config, "books"), { id, field, locale: "de-CH" }, { at: day(6) });
    expect(await find("title")).toMatchObject({ subject: { version: "Sale", locale: "en-US" }, isEditableText: true });
    expect((await find("price")).isEditableText).toBe(false);
    expect((await find("title", site.as("viewer"))).isEditableText).toBe(false);
    await expect(find("nothing")).rejects.toMatchObject({ code: "not-found" });
    await expect(find("title", site.as("editor", { viewLocales: ["ja-JP"] }))).rejects.toMatchObject({
      code: "forbidden",
    });
  });
});
