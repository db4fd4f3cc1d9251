import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { saveMessage } from "../../lib";
import { loadSiteMessages } from "../../lib/features/messages/site-messages";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { JsonCatalog } from "../../lib/host/i18n-tools/json-catalog";
import { createApi } from "../../lib/http/rest/api";
import { openProject } from "../support/project";
import { openSite } from "../support/site";

const site = await openSite();

const LABELS = Object.fromEntries(["Admin", "Editor", "Translator", "Viewer"].map((label) => [label, label]));
const component = (body) => `import { useTranslations } from "next-intl";
import { useTranslate } from "./use-translate";
export function Cart() {
  const t = useTranslations("cart"), or = useTranslate("cart");
  return ${body};
}`;

test("a JSON catalog keeps its shape and order, and can hold a key beside its scope", () => {
  const json = JsonCatalog.parse('{\n\t"z": "1",\n\t"cart": { "b": "2", "d": { "e": "3" } }\n}');
  for (const key of ["cart.c", "__proto__", "cart.d"]) json.set(key, "new");
  expect(String(json)).toBe(
    '{\n\t"z": "1",\n\t"cart": {\n\t\t"b": "2",\n\t\t"c": "new",\n\t\t"d": "new",\n\t\t"d.e": "3"\n\t},\n\t"__proto__": "new"\n}\n',
  );
});

test("extract adds keys and default texts, and rewrites on request; a dry run writes nothing", async () => {
  const code = component('<p>{t("title")}{or("full", "100%s full")}{t("bare")}<b>Pay now</b></p>');
  const project = await openProject({ "cart.tsx": code, "locales/en-US.json": { cart: { title: "Cart" } } });
  const dry = await project.i18n("extract", "--rewrite", "--dry-run");
  expect(dry.stdout).toContain("It would write locales/en-US.json, cart.tsx.");
  expect([project.read("cart.tsx"), project.json("locales/en-US.json")]).toEqual([code, { cart: { title: "Cart" } }]);

  await project.i18n("extract", "--rewrite");
  expect(project.json("locales/en-US.json").cart).toEqual({
    bare: "",
    full: "100%s full",
    payNow: "Pay now",
    title: "Cart",
  });
  expect(project.read("cart.tsx")).toContain('<b>{t("payNow")}</b>');
});

test("check names each fault's file and line, and --strict fails on warnings", async () => {
  const project = await openProject({
    "cart.tsx": component('[t("hi"), t("nowhere"), t("bye")]'),
    "locales/en-US.json": { "cart.hi": "Hi {name}", "cart.bye": "Bye", old: "Old", labels: LABELS },
    "locales/de.yml": "de:\n  cart:\n    hi: Hallo %{nom}\n    extra: Mehr\n",
    "locales/de-CH.json": { "cart.bye": "Tschau {" },
  });
  const { status, stdout } = await project.i18n("check");
  expect(status).toBe(1);
  for (const line of [
    'cart.tsx:5: "cart.hi": error (placeholders): The call does not pass {name}.',
    'cart.tsx:5: "cart.nowhere": error (missing)',
    'locales/de.yml:3: "cart.hi": error (placeholders): This message has no {nom}.',
    'locales/de.yml:4: "cart.extra": warning (unused)',
    'locales/de-CH.json:2: "cart.bye": warning (invalid)',
    'locales/en-US.json:3: "cart.bye": warning (missing): It is not translated into de-DE.',
    'locales/en-US.json:4: "old": warning (unused)',
  ])
    expect(stdout).toContain(line);

  await project.write({ "cart.tsx": component('t("bye")'), "locales/de.yml": "" });
  const [lenient, strict] = await Promise.all([project.i18n("check"), project.i18n("check", "--strict")]);
  expect([lenient.status, strict.status]).toEqual([0, 1]);
});

test("with the types, a wrong key or argument fails tsc", async () => {
  const project = await openProject({
    "locales/en-US.json": { users: "Users", "users.view": "View {name}", brand: "{n, number}", hi: "Hi {@brand}" },
    "page.ts": `import { useTranslations } from "next-intl"; const t = useTranslations();
t("users"); t("users.view", { name: "a" }); t("hi", { n: 1 });
t("user");
t("users.view", { nom: "a" });
t("hi", { n: "one" });`,
  });
  await project.i18n("types");
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const program = ts.createProgram(
    ["page.ts", "locales/messages.d.ts"].map((name) => join(project.root, name)),
    options,
  );
  const page = program.getSourceFile(join(project.root, "page.ts"));
  expect(
    program.getSemanticDiagnostics(page).map(({ start }) => page.getLineAndCharacterOfPosition(start).line + 1),
  ).toEqual([3, 4, 5]);
});

test("init, add and sync keep the locales' files in step", async () => {
  const project = await openProject({ "locales/de-DE.json": { stray: "Weg" } });
  await project.i18n("init");
  expect([project.json("locales/de-CH.json"), project.json("locales/de-DE.json")]).toEqual([{}, { stray: "Weg" }]);
  await project.i18n("add", "hi", "Hi {name}");
  const [twice, unfit] = await Promise.all([
    project.i18n("add", "hi", "Hello"),
    project.i18n("add", "hi", "{nom}", "--locale", "de-DE"),
  ]);
  expect([twice.stderr, unfit.stderr]).toEqual([
    expect.stringContaining("--overwrite"),
    expect.stringContaining("no {nom}"),
  ]);
  await project.i18n("sync", "--remove-extra");
  expect([project.json("locales/de-DE.json"), project.json("locales/de-CH.json")]).toEqual([{ hi: "" }, {}]);
});

async function serveApi() {
  const api = createApi(site);
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const answer = await api(
      new Request(`http://site.test${request.url}`, {
        method: request.method,
        headers: request.headers,
        body: body.length ? body : undefined,
      }),
    );
    response.writeHead(answer.status).end(await answer.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return [
    "--url",
    `http://127.0.0.1:${server.address().port}`,
    "--token",
    await createApiToken(site.system, { name: "Git", role: "editor" }),
  ];
}

test("pull brings the site's edits into the files, push sends the files' own, and neither overwrites unasked", async () => {
  const remote = await serveApi();
  const project = await openProject({ "locales/de-DE.json": { cart: "Warenkorb", greeting: "Grüß dich, {name}" } });
  const onSite = async (key) => (await loadSiteMessages(site)).store.ownTexts("de-DE", key)[0];
  await saveMessage(site, { locale: "de-DE", key: "cart", value: "Korb" });
  await saveMessage(site, { locale: "de-CH", key: "cart", value: "Chörbli" });
  await saveMessage(site, { locale: "en-US", key: "cart", value: "Cart" });

  await project.i18n("push", "--prune", ...remote);
  expect([(await onSite("cart")).text, (await onSite("greeting")).text]).toEqual(["Korb", "Grüß dich, {name}"]);
  expect((await loadSiteMessages(site)).store.ownTexts("en-US", "cart")).toEqual([{ text: "Cart", backend: "files" }]);

  await project.write({ "locales/de-DE.json": { cart: "Warenkorb", greeting: "Moin, {name}" } });
  const refused = await project.i18n("pull", ...remote);
  expect([refused.status, refused.stdout]).toEqual([1, expect.stringContaining('conflict  de-DE "greeting"')]);
  expect(existsSync(join(project.root, "locales/de-CH.json"))).toBe(false);
  await project.i18n("pull", "--on-conflict", "keep", ...remote);
  expect([project.json("locales/de-DE.json"), project.json("locales/de-CH.json")]).toEqual([
    { cart: "Korb", greeting: "Moin, {name}" },
    { cart: "Chörbli" },
  ]);
  expect((await project.i18n("pull", ...remote.slice(0, 3), "wrong")).stderr).toContain("answered 401");
});

test("the package's words are never missing, unused or written again; a site can override one and add a language", async () => {
  const project = await openProject({
    "cart.tsx": 'import { say } from "almanac-cms";\nsay("You are signed out. Sign in again.");',
    "locales/en-US.json": {},
    "locales/admin/de-DE.json": { admin: { "Sign in": "Herein" } },
  });
  const adminLocales = (list) =>
    project.write({
      "almanac.config.ts": project.read("almanac.config.ts").replace(/adminLocales: \[.*?\]/, `adminLocales: ${list}`),
    });
  await adminLocales('["de-DE", "ja-JP"]');
  expect(await project.i18n("check", "--strict")).toMatchObject({ status: 0 });
  expect((await project.i18n("extract", "--remove-unused")).stdout).toBe("No file needs a change.\n");
  expect((await project.i18n("add", "admin.Save", "Keep")).status).toBe(0);

  await adminLocales('["de-DE", "fr-FR"]');
  expect((await project.i18n("check")).stdout).toMatch(/fr-FR lacks \d{4} of the admin's words.*0 errors, 2 warnings/s);
  await project.i18n("sync", "--remove-extra");
  expect(project.json("locales/fr-FR.json")["admin.Sign in"]).toBe("");
  expect(project.json("locales/en-US.json")).toEqual({ "admin.Save": "Keep" });
  expect(project.json("locales/admin/de-DE.json")).toEqual({ admin: { "Sign in": "Herein" } });
});
