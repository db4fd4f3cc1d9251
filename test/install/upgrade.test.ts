// What an upgrade makes of a project of 0.1.0. test/package/upgrade.test.ts goes on to run one.
import * as fs from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { beforeAll, expect, test } from "vitest";
import { JsonCatalog } from "../../lib/host/i18n-tools/json-catalog";
import { changeSite, undoHalfChange } from "../../lib/host/scaffold/change-site";
import { fileFingerprint, FINGERPRINTS_FILE, wordFingerprint } from "../../lib/host/scaffold/copied/fingerprints";
import { leaveCopy } from "../../lib/host/scaffold/copied/leave-copy";
import { Modules } from "../../lib/host/scaffold/copied/modules";
import { ADMIN_WORDS } from "../../lib/host/scaffold/copied/own-words";
import { readReceipt } from "../../lib/host/scaffold/copied/receipt";
import { readRelease, readTree } from "../../lib/host/scaffold/release";
import { installEarlierRelease } from "../support/earlier-release";
import { packedTarball, run, scratchFolder, unpack } from "../support/packed";
import { ROOT } from "../support/paths";
import { filesOf } from "../support/site-folder";

const scratch = scratchFolder();
const [pristine, installed] = [join(scratch, "pristine"), join(scratch, "installed")];

beforeAll(async () => {
  await Promise.all([
    installEarlierRelease(join(scratch, "earlier")).then(({ init }) => init(pristine, "--blank")),
    packedTarball().then((tarball) => unpack(tarball, installed)),
  ]);
}, 600_000);

async function earlierSite() {
  const folder = fs.mkdtempSync(join(scratch, "site-"));
  await run(pristine, "cp", "-R", ".", folder);
  const files = filesOf(folder);
  async function upgrade() {
    const site = { folder, manifest: files.json("package.json") };
    const plan = await leaveCopy(site, readReceipt(folder), readRelease(installed), { spec: "file:vendor/a.tgz" });
    changeSite(folder, plan);
    return { ...plan, notes: plan.notes.join("\n") };
  }
  return { ...files, folder, upgrade };
}

test("the fingerprints are those of 0.1.0's files and words", async () => {
  const prints = Object.keys(readReceipt(pristine).files).flatMap((path) => {
    const content = fs.readFileSync(join(pristine, path));
    const words = ADMIN_WORDS.test(path) ? JsonCatalog.parse(String(content)).entries() : undefined;
    return words?.map(([key, text]) => wordFingerprint(path, key, text)) ?? fileFingerprint(path, content);
  });
  await expect(
    `${prints
      .sort()
      .join(" ")
      .replace(/(.{119}) /g, "$1\n")}\n`,
  ).toMatchFileSnapshot(join(ROOT, FINGERPRINTS_FILE));
});

test("every form of import is led to the package, by name", async () => {
  const { write, edit, read, json, upgrade } = await earlierSite();
  edit("tsconfig.json", '"@/*": ["./*"]', '$&, "~engine/*": ["./lib/*"]');
  write({
    "app/own/page.tsx": `// Mine.
import { content as read } from "@/server/content";
import { type Context, say } from "../../lib";
import { uncached, siteEngine } from "@/server/engine.js";
import * as locales from "@/server/locale";
import type { Plugin } from "~engine/plugins/plugin";
import { mine } from "@/lib/mine";
import YAML from "yaml";
export * from "@/server/alternates";
export { Picture as Image } from "@/components/media/picture";
const { runAction } = await import("@/server/run-action");
import("@/components/ui/button").then(({ Button }) => Button);
type Image = import("@/lib/media/value").ImageValue;
declare module "@/lib/fields/field-options" {
  interface FieldTypeConfigs {}
}
locales.pageLocale('"@/lib" in a text');
`,
    "app/own/client.tsx": `"use client";\nimport { say } from "@/lib/errors/say";\nimport { fileUrl } from "@/lib/media/urls";\n`,
    "lib/mine.ts": `import { parseId } from "./schema/row";\nimport { fileUrl } from "./media/urls";\n`,
  });
  edit("almanac.config.ts", /^/, 'import "./lib/mine";\n');
  const { manifest, notes } = await upgrade();

  const withoutFolders = (path) => read(path).replace(/internal\/[^"]*/g, "internal/…");
  expect(withoutFolders("app/own/page.tsx")).toBe(`// Mine.
import { content as read, uncached } from "almanac-cms/server";
import { type Context, say, type Plugin } from "almanac-cms";
import { siteEngine } from "almanac-cms/internal/…";
import * as locales from "almanac-cms/server";
import { mine } from "@/lib/mine";
import YAML from "yaml";
export { pageAlternates, recordAlternates, Picture as Image } from "almanac-cms/server";
const { runAction } = await import("almanac-cms/server");
import("almanac-cms/admin").then(({ Button }) => Button);
type Image = import("almanac-cms").ImageValue;
declare module "almanac-cms" {
  interface FieldTypeConfigs {}
}
locales.pageLocale('"@/lib" in a text');
`);
  // The browser cannot load the engine, and the command line cannot load what is for Next.
  expect(withoutFolders("app/own/client.tsx")).toContain(
    '{ sayPlainly as say } from "almanac-cms/internal/…";\nimport { fileUrl } from "almanac-cms/react"',
  );
  expect(withoutFolders("lib/mine.ts")).toBe(
    'import { parseId } from "almanac-cms/internal/…";\nimport { fileUrl } from "almanac-cms";\n',
  );
  const [, internal] = /internal\/([^"]*)/.exec(read("lib/mine.ts"));
  expect(fs.readFileSync(join(installed, "dist", `${internal}.js`), "utf8")).toMatch(/export \w+ parseId\b/);
  expect(read("db/schema.ts")).toContain('export * from "almanac-cms/tables";');
  expect(notes).toContain("  lib/mine.ts");

  expect(manifest.dependencies).toMatchObject({
    "almanac-cms": "file:vendor/a.tgz",
    yaml: json("package.json").dependencies.yaml,
  });
  expect(Object.keys(manifest.dependencies)).toEqual(expect.arrayContaining(["next", "@tailwindcss/postcss"]));
  expect(Object.keys(manifest.dependencies)).not.toContain("better-auth");
});

test("every name that 0.1.0 gathered for sites is public", async () => {
  const { write, read, upgrade } = await earlierSite();
  const copied = new Modules(new Map(readTree(pristine)));
  const gatherers = {
    "lib/index.ts": "almanac-cms",
    "lib/schema/index.ts": "almanac-cms/schema",
    "lib/schema/tables.ts": "almanac-cms/tables",
  };
  const fileFor = (path) => `own/${path.replaceAll("/", "-")}`;
  for (const path of Object.keys(gatherers))
    write({ [fileFor(path)]: `import { ${[...copied.exportsOf(path).keys()]} } from "@/${path}";` });
  await upgrade();
  for (const [path, entry] of Object.entries(gatherers))
    expect(read(fileFor(path)).match(/".*"/g)).toEqual([`"${entry}"`]);
});

test("an edit of the engine, a name that is gone and a clashing route stop it, and are listed", async () => {
  const { folder, write, edit, upgrade } = await earlierSite();
  edit("server/run-action.ts", "if (result.ok)", "if (!result.ok)");
  edit("app/api/live/route.ts", '"ok"', '"fine"');
  write({
    "app/own/page.tsx": '\nimport { requireVariable, uncached } from "@/server/engine";',
    "app/own/own.css": '@reference "../../components/ui/ui.css";',
    "app/api/[...all]/route.ts": "",
  });
  const before = readTree(folder).map(([path, content]) => [path, content.length]);
  const { message } = await upgrade().catch((error) => error);
  expect(message.match(/^ {2}.*/gm).map((line) => line.trim())).toEqual([
    "app/api/live/route.ts",
    "server/run-action.ts",
    "app/api/[...all]/route.ts",
    'app/own/page.tsx:2: requireVariable of "@/server/engine" is gone.',
    'app/own/own.css:1: "../../components/ui/ui.css" cannot be imported from the package.',
  ]);
  expect(readTree(folder).map(([path, content]) => [path, content.length])).toEqual(before);
});

test("formatting is no edit, and the site's words, settings and pages are kept", async () => {
  const { folder, write, edit, read, json, has, upgrade } = await earlierSite();
  const style = { printWidth: 60, singleQuote: true, semi: false, arrowParens: "avoid", endOfLine: "crlf" };
  const some = Object.keys(readReceipt(folder).files).filter((path, at) => /\.tsx?$/.test(path) && at % 25 === 0);
  for (const path of [...some, "components/ui/ui.css", "locales/admin/ja-JP.json"])
    write({ [path]: await format(read(path), { ...style, filepath: path }) });
  edit("locales/admin/de-DE.json", /"Sign in": ".*"/, '"Sign in": "Herein"');
  edit("locales/admin/en-US.json", '"labels": {', '$& "Venue": "Venue",');
  edit("next.config.ts", "poweredByHeader: false", "poweredByHeader: true");
  edit("proxy.ts", "  for (const", '  if (request.nextUrl.pathname === "/gone") return Response.error();\n$&');
  edit("Dockerfile", "node:22", "node:24");
  edit(".prettierrc.json", "120", "100");
  edit("package.json", '"dependencies": {', '$& "left-pad": "^1.0.0",');
  const own = {
    "app/(admin)/admin/(workspace)/own/page.tsx": "// Mine.",
    "app/api/own/route.ts": "// Mine.",
    "locales/admin/fr-FR.json": "{}",
  };
  write(own);
  fs.rmSync(join(folder, "app/robots.ts"));
  const { manifest, notes } = await upgrade();

  expect(json("locales/admin/de-DE.json").admin).toEqual({ "Sign in": "Herein" });
  expect(JsonCatalog.parse(read("locales/admin/en-US.json")).entries()).toEqual([["labels.Venue", "Venue"]]);
  expect(["locales/admin/ja-JP.json", "lib", "app/robots.ts", "app/api/v1"].filter(has)).toEqual([]);
  for (const [path, text] of Object.entries(own)) expect(read(path)).toBe(text);
  expect(read("app/(admin)/admin/layout.tsx")).toContain("almanac-cms/mount/root-layout");

  expect(read("next.config.ts")).toMatch(
    /poweredByHeader: true.*export default withAlmanac\(config, \{ localized: true \}\);/s,
  );
  expect(read("next.config.ts")).not.toMatch(/"\.\/|next-intl/);
  expect(read("proxy.ts")).toContain('"/gone"');
  expect(read("Dockerfile")).toContain("node:24");
  expect(notes).toMatch(/edited Dockerfile.*\n +COPY vendor vendor/);
  expect(notes).toContain("export default almanacProxy(async (request) => {");
  expect(json(".prettierrc.json")).toEqual({
    printWidth: 100,
    plugins: ["prettier-plugin-tailwindcss"],
    tailwindFunctions: ["clsx"],
  });
  expect(manifest).toMatchObject({
    dependencies: { "left-pad": "^1.0.0" },
    devDependencies: { "prettier-plugin-tailwindcss": "0.8.1" },
  });
  expect(read("README.md")).toContain("](node_modules/almanac-cms/docs/tutorial.md)");
});

test("a change that fails half way, or is cut off, is taken back", () => {
  const folder = join(scratch, "half");
  const { write } = filesOf(folder);
  write({ "gone/a": "a", b: "b", file: "in the way" });
  const before = readTree(folder);
  const written = new Map(["b", "new/c", "file/d"].map((path) => [path, Buffer.from("new")]));
  expect(() => changeSite(folder, { written, removed: ["gone/a"] })).toThrow("EEXIST");
  expect(readTree(folder)).toEqual(before);

  write({ b: "new", c: "new", ".almanac-upgrade/old/b": "b", ".almanac-upgrade/added.json": '["c", "d"]' });
  undoHalfChange(folder);
  expect(readTree(folder)).toEqual(before);
  expect(fs.readdirSync(folder).sort()).toEqual(["b", "file", "gone"]);
});
