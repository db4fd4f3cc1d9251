import { once } from "node:events";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import bookstore from "../../almanac.config";
import { defineConfig } from "../../lib";
import { hrefFrom, internalPath, publicAddress } from "../../lib/base/domains/addresses";
import { checkOwnAddress, leadsToLocalAddress } from "../../lib/base/domains/check-domains";
import { parseNetwork } from "../../lib/base/network/networks";
import { headersOf, placeFinder, watchHosts } from "../../lib/http/domains/place";
import { wayOf } from "../../lib/http/domains/way";
import { guard } from "../../lib/http/guards/guard";
import { ROOT } from "../support/paths";
import { config, DE, EDITOR, JP, OWN, placeAt } from "./support";

describe("the setting", () => {
  test.each([
    [{ "shop.de": ["de-DE"] }, '"shop.de" in "domains" is not an origin such as "https://shop.de"'],
    [{ "https://Shop.at/": ["de-DE"] }, 'such as "https://shop.at"'],
    [{ "https://bücher.de": ["de-DE"] }, 'such as "https://xn--bcher-kva.de"'],
    [{ "https://*.shop.de": ["de-DE"] }, "is not an origin"],
    [{ [DE]: [] }, "needs a list of one or more locales"],
    [{ [DE]: "de-DE" }, "needs a list of one or more locales"],
    [{ [DE]: ["de"] }, '"de" is in "domains", but is not in "locales"'],
    [{ [DE]: ["de-DE"], [JP]: ["de-DE"] }, `twice, for ${DE} and ${JP}`],
    [{ [DE]: ["de-DE"], "http://de.test": ["en-US"] }, "are the same host"],
  ])("%j is refused", (domains, message) => {
    expect(() => defineConfig({ name: "Shop", locales: ["en-US", "de-DE"], resources: [], domains })).toThrow(message);
  });

  test("is held against the site's own address", () => {
    expect(() => checkOwnAddress(config, "http://de.test")).toThrow("Give both the same protocol");
    expect([OWN, "http://127.0.0.1:3000"].map((own) => leadsToLocalAddress(config, own))).toEqual([false, true]);
  });
});

describe("a path's public address", () => {
  test.each([
    ["/de-DE", `${DE}/`],
    ["/de-DE?page=2", `${DE}/?page=2`],
    ["/de-DE/books/7?a=/b#c", `${DE}/books/7?a=/b#c`],
    ["/de-CH/books", `${DE}/de-CH/books`],
    ["/ja-JP/pages/%E6%9C%AC", `${JP}/pages/%E6%9C%AC`],
    ["/de-DE/en", `${DE}/en`],
    ...["admin", "api/x", "media", "de-CH", "de-DE/x", "feed.xml", "/other.test"].map((rest) => [
      `/de-DE/${rest}`,
      `${DE}/de-DE/${rest}`,
    ]),
    ...["/en-US/books", "/books", "//de-DE/books", "https://other.test/de-DE", "#top"].map((same) => [same, same]),
  ])("of %s is %s, which leads back and is served there", async (path, address) => {
    expect(publicAddress(config, path)).toBe(address);
    expect(internalPath(config, address)).toBe(path);
    if (address !== path) expect((await wayOf(config, placeAt(address), new Request(address)))?.kind).not.toBe("moved");
  });

  test.each([
    [{ base: "/shop" }, [`${DE}/shop`, `${DE}/shop/books?q=1`, "/shop", `${OWN}/shop/en-US`]],
    [
      { base: "/shop", hasTrailingSlash: true },
      [`${DE}/shop/`, `${DE}/shop/books/?q=1`, "/shop/", `${OWN}/shop/en-US/`],
    ],
  ])("follows %j", async (mount, expected) => {
    // As Next does, this writes the paths into the code.
    const { outputFiles } = await build({
      ...{ entryPoints: [join(ROOT, "lib/base/domains/addresses.ts")], bundle: true, write: false, format: "esm" },
      define: { "process.env.ALMANAC_MOUNT": JSON.stringify(JSON.stringify(mount)) },
    });
    const mounted = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`);
    expect([
      ...["/de-DE", "/de-DE/books?q=1"].map((path) => mounted.publicAddress(config, path)),
      ...["/de-DE", "/en-US"].map((path) => mounted.hrefFrom(placeAt(DE), path)),
    ]).toEqual(expected);
    expect(mounted.internalPath(config, expected[0])).toBe("/de-DE");
  });
});

test("a link is a path on its own host and whole for another, and an editor's all stay", () => {
  const paths = ["/de-DE/a", "/a", "/ja-JP", "/en-US/a", "/admin", "/media/a.pdf", `${JP}/a`, "mailto:a@shop.test"];
  const links = (place, locale) => paths.map((path) => hrefFrom(place, path, locale)).join(" ");
  const end = `/media/a.pdf ${JP}/a mailto:a@shop.test`;
  expect(links(placeAt(DE), "de-CH")).toBe(`/a /de-CH/a ${JP}/ ${OWN}/en-US/a ${OWN}/admin ${end}`);
  expect(links(placeAt(OWN), "ar-SA")).toBe(`${DE}/a /ar-SA/a ${JP}/ /en-US/a /admin ${end}`);
  expect(links(placeAt(OWN, EDITOR), "de-DE")).toBe(
    paths.join(" ").replace(" /a ", " /de-DE/a ").replace(JP, "/ja-JP"),
  );
  expect(links(placeAt(DE, EDITOR), "de-CH")).toBe(links(placeAt(DE), "de-CH"));
  expect(links(placeAt(OWN, {}, bookstore), "de-DE")).toBe(paths.join(" "));
});

describe("a request", () => {
  async function way(address, headers = {}, settings = config, method = "GET") {
    const found = await wayOf(settings, placeAt(address, headers, settings), new Request(address, { headers, method }));
    if (found?.kind === "moved") return `${found.isPermanent ? 308 : 307} ${found.path}`;
    return found ? `${found.locale}${found.prefix ? " unprefixed" : ""}` : "as usual";
  }
  const german = { "accept-language": "de, ar;q=0.5" };

  test.each([
    [`${DE}/`, { "accept-language": "ja", cookie: "almanac.locale=de-CH" }, "de-DE unprefixed"],
    [`${DE}/de-CH/books`, {}, "de-CH"],
    [`${DE}/de-ch/books`, {}, "308 /de-CH/books"],
    [`${DE}/de-DE/books?q=a`, {}, "308 /de-DE/books?q=a"],
    [`${DE}/en-US`, {}, "308 /en-US"],
    [`${JP}/de-CH`, {}, "308 /de-CH"],
    [`${JP}/admin/books?page=2`, {}, "308 /admin/books?page=2"],
    [`${JP}/sitemap.xml`, {}, "as usual"],
    [`${OWN}/admin`, {}, "as usual"],
    [`${OWN}/en-US`, german, "as usual"],
    [`${OWN}/ja-JP/books`, {}, "308 /ja-JP/books"],
    [`${OWN}/ja/books`, {}, "307 /ja-JP/books"],
    [`${OWN}/books?lang=ja&q=a`, {}, "307 /ja-JP/books?q=a"],
    [`${OWN}/books`, german, "307 /ar-SA/books"],
    [`${OWN}/`, { cookie: "almanac.locale=ja-JP" }, "307 /en-US"],
    [`${OWN}/ja-JP/books`, EDITOR, "as usual"],
    [`${OWN}/ja-JP/books`, { cookie: "almanac.preview=1-abc" }, "as usual"],
    ["https://unknown.test/ja-JP", {}, "308 /ja-JP"],
  ])("for %s with %j: %s", async (address, headers, expected) => {
    expect(await way(address, headers)).toBe(expected);
  });

  test("that posts a form is answered where it arrives", async () => {
    expect(await way(`${OWN}/ja-JP/books`, {}, config, "POST")).toBe("as usual");
  });

  test("at an own address that is a domain too finds the admin, the first locale and those without a domain", async () => {
    const settings = { ...config, domains: { ...config.domains, [OWN]: ["en-US"] } };
    const ways = (headers) =>
      Promise.all(["/", "/en-US", "/ar-SA", "/ja-JP", "/admin"].map((path) => way(OWN + path, headers, settings)));
    expect(await ways({})).toEqual(["en-US unprefixed", "308 /en-US", "ar-SA", "308 /ja-JP", "as usual"]);
    expect(await ways(EDITOR)).toEqual(["en-US unprefixed", "en-US", "ar-SA", "ja-JP", "as usual"]);
  });

  test("at an own address with no locale left goes to the visitor's", async () => {
    const settings = { ...config, domains: { ...config.domains, "https://us.test": ["en-US", "ar-SA"] } };
    expect(await way(`${OWN}/`, german, settings)).toBe("307 /de-DE");
  });
});

test("X-Forwarded-Host counts only from a trusted proxy, and never against a Host of the site's", async () => {
  const trustedProxies = [parseNetwork("10.0.0.0/8")];
  const settings = { url: OWN, trustedProxies };
  watchHosts(config, settings);
  const placeOf = placeFinder(config, settings);
  const server = createServer((request, response) => response.end(placeOf(headersOf(request)).here));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const ask = async (host, more = {}) =>
    text(
      (await once(get({ host: "127.0.0.1", port: server.address().port, headers: { host, ...more } }), "response"))[0],
    );

  expect([await ask("DE.test:443"), await ask("de.test:8080"), await ask("unknown.test")]).toEqual([DE, OWN, OWN]);
  expect(await ask("inner", { "x-forwarded-host": "jp.test" })).toBe(OWN);
  expect(await ask("inner", { "x-almanac-host": `guess ${JP}` })).toBe(OWN);
  trustedProxies.push(parseNetwork("127.0.0.1"));
  expect(await ask("inner", { "x-forwarded-host": "de.test, jp.test" })).toBe(JP);
  expect(await ask("inner", { "x-forwarded-host": "unknown.test" })).toBe(OWN);
  expect(await ask("de.test", { "x-forwarded-host": "jp.test" })).toBe(DE);
});

test("each domain takes writes only from its own pages, and has its own protocol's headers", () => {
  const url = "http://shop.test";
  const settings = { url, placeOf: placeFinder(config, { url, trustedProxies: [] }), policySources: {}, dev: false };
  const post = (host, origin) =>
    guard({ method: "POST", url: "/books", headers: new Headers({ host, origin, ...EDITOR }) }, settings);
  const statuses = [DE, JP, "http://de.test"].map((origin) => post("de.test", origin).refusal?.status);
  expect(statuses).toEqual([undefined, 403, 403]);
  expect(post("shop.test", DE).refusal?.status).toBe(403);
  const isStrict = (host) => post(host, DE).forClient.has("strict-transport-security");
  expect(["de.test", "shop.test"].map(isStrict)).toEqual([true, false]);
});
