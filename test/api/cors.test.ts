import { expect, test } from "vitest";
import { defineConfig } from "../../lib";
import { createApi } from "../../lib/http/rest/api";
import { clientOf, openApi } from "../support/api";

const { site } = await openApi();
const SHOP = { origin: "https://shop.example" };
const ALLOWED = "access-control-allow-origin";

const visitorOf = (cors) => clientOf(createApi({ ...site, config: { ...site.config, cors } }), () => undefined);

test("by default, no other origin is allowed", async () => {
  for (const line of ["GET /books", "OPTIONS /books"])
    expect((await visitorOf(site.config.cors)(line, undefined, SHOP)).headers.has(ALLOWED)).toBe(false);
});

test("a listed origin may read answers, errors and a 304, but never with cookies", async () => {
  const visitor = visitorOf(["https://other.example", SHOP.origin]);
  const first = await visitor("GET /books", undefined, SHOP);
  const answers = [
    first,
    await visitor("GET /books", undefined, { ...SHOP, "if-none-match": first.headers.get("etag") }),
    await visitor("POST /books", {}, SHOP),
    await visitor("GET /nothing", undefined, SHOP),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 304, 401, 404]);
  for (const { headers } of answers) {
    expect(Object.fromEntries(headers)).toMatchObject({
      [ALLOWED]: SHOP.origin,
      "access-control-expose-headers": "etag, content-disposition, age, almanac-keep-ms",
      vary: "authorization, origin",
    });
    expect(headers.has("access-control-allow-credentials")).toBe(false);
  }
});

test.each(["https://shop.example.org", "http://shop.example", "https://shop.example:8443", "null"])(
  "%s is not the listed origin, and caches are told that this matters",
  async (origin) => {
    const { headers } = await visitorOf([SHOP.origin])("GET /books", undefined, { origin });
    expect([headers.get(ALLOWED), headers.get("vary")]).toEqual([null, "authorization, origin"]);
  },
);

test("a star allows every origin with one answer", async () => {
  const { headers } = await visitorOf("*")("GET /books", undefined, SHOP);
  expect([headers.get(ALLOWED), headers.get("vary")]).toEqual(["*", "authorization"]);
});

test("a preflight needs no token, and allows a write with one", async () => {
  const asking = {
    ...SHOP,
    "access-control-request-method": "PATCH",
    "access-control-request-headers": "authorization",
  };
  const { status, headers } = await visitorOf([SHOP.origin])("OPTIONS /books/1/versions/Default", undefined, asking);
  expect(status).toBe(204);
  expect(Object.fromEntries(headers)).toMatchObject({
    [ALLOWED]: SHOP.origin,
    allow: "GET, PATCH, DELETE",
    "access-control-allow-methods": expect.stringContaining("PATCH"),
    "access-control-allow-headers": "authorization, content-type, if-none-match",
    "access-control-max-age": "3600",
  });
});

test.each(["shop.example", "https://shop.example/"])("%s is refused as an origin in the configuration", (origin) =>
  expect(() => defineConfig({ name: "Site", locales: ["en-US"], resources: [], cors: [origin] })).toThrow(
    "is not an origin",
  ),
);
