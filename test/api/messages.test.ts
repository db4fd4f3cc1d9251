import { expect, test } from "vitest";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { openApi, problem } from "../support/api";

const { site, admin, visitor, withToken } = await openApi();
const catalog = async (locale) => (await visitor(`GET /messages/${locale}`)).data;
const put = (locale, key, value, client = admin) =>
  client(`PUT /messages/${locale}/${encodeURIComponent(key)}`, { value });

test("a catalog is flat, needs no token, and has its fallbacks applied", async () => {
  expect(await catalog("de-CH")).toEqual({
    cart: "Warenkorb",
    "cart.count": "{count, plural, one {# book} other {# books}}",
    greeting: "Hallo, {name}",
    terms: "Read the <link>terms</link>",
  });
});

test("an edit beats its locale's file and reaches the locales that fall back to it", async () => {
  expect(await put("de-DE", "cart", "Korb")).toMatchObject({ status: 200, data: { value: "Korb" } });
  expect([(await catalog("de-CH")).cart, (await catalog("ja-JP")).cart]).toEqual(["Korb", "Cart"]);
});

test("an edit in the global locale does not beat a translation's file", async () => {
  await put("en-US", "cart", "Basket");
  expect([(await catalog("de-DE")).cart, (await catalog("ja-JP")).cart]).toEqual(["Warenkorb", "Basket"]);
});

test("an empty text means untranslated, and deleting the override brings back the file's text", async () => {
  await put("de-DE", "cart", "");
  expect((await catalog("de-DE")).cart).toBe("Cart");
  expect((await admin("DELETE /messages/de-DE/cart")).status).toBe(204);
  expect((await catalog("de-DE")).cart).toBe("Warenkorb");
  expect(await visitor("DELETE /messages/de-DE/cart")).toMatchObject(problem(401));
});

test("a scope narrows the catalog, and the admin's words come only when they are asked for", async () => {
  await put("de-DE", "admin.Save", "Sichern");
  expect(Object.keys((await visitor("GET /messages/de-DE?scope=cart")).data)).toEqual(["cart", "cart.count"]);
  expect(await catalog("de-DE")).not.toHaveProperty(["admin.Save"]);
  const { data: words } = await visitor("GET /messages/de-DE?scope=admin");
  expect(words).toMatchObject({ "admin.Save": "Sichern", "admin.Sign in": "Anmelden" });
  expect(Object.keys(words).filter((key) => !key.startsWith("admin."))).toEqual([]);
});

test("errors are in the language that the client accepts, down to those of the fields", async () => {
  await put("de-DE", "errors.This is required.", "Pflichtfeld.");
  await put("de-DE", "errors.There is no event {id}.", "Es gibt kein Ereignis {id}.");
  const german = { "accept-language": "fr;q=0.9, de-AT;q=0.8" };
  expect((await admin("POST /books", {}, german)).body).toMatchObject({
    detail: "title: Pflichtfeld.",
    errors: [{ field: "title", detail: "Pflichtfeld." }],
  });
  expect((await admin("GET /events/77", undefined, german)).body.detail).toBe("Es gibt kein Ereignis 77.");
  expect((await admin("GET /events/77")).body.detail).toBe("There is no event 77.");
});

test.each([
  ["a sentence", "Is 50% off / a good deal?"],
  ["longer than an index entry", "長い".repeat(2000)],
  ["a name that objects have", "__proto__"],
])("a key can be %s", async (_what, key) => {
  await put("ja-JP", key, "はい");
  expect(Object.entries(await catalog("ja-JP"))).toContainEqual([key, "はい"]);
});

test.each([
  ["an open brace", "greeting", "Hallo, {name"],
  ["a plural without other", "cart.count", "{count, plural, one {Buch}}"],
  ["a placeholder that the code does not pass", "greeting", "Hallo, {nom}"],
  ["a tag that the code does not pass", "terms", "<b>AGB</b>"],
  ["a number", "cart", 7],
  ["nothing", "cart", undefined],
  ["a NUL", "cart", "a\0"],
])("%s is a 422", async (_what, key, value) => {
  expect(await put("de-DE", key, value)).toMatchObject(problem(422, "value"));
});

test("a locale that the site lacks is refused", async () => {
  expect(await visitor("GET /messages/sv-SE")).toMatchObject(problem(422, "locale"));
  expect(await put("sv-SE", "cart", "Korg")).toMatchObject(problem(422, "locale"));
});

test("a translator may edit every locale but the global one", async () => {
  const translator = withToken(await createApiToken(site.system, { name: "Agency", role: "translator" }));
  expect((await put("de-DE", "cart", "Korb", translator)).status).toBe(200);
  expect(await put("en-US", "cart", "Basket", translator)).toMatchObject(problem(403));
});
