import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { mountApp } from "../../lib/host/scaffold/mount/mount-app";
import { appWith, contentsOf, DOCUMENT } from "./support";

const LAYOUT = "app/(almanac)/admin/layout.tsx";

function mount(files = {}) {
  const root = appWith(files);
  const before = contentsOf(root);
  const report = mountApp(root);
  const written = Object.entries(contentsOf(root)).filter(([path, text]) => text !== null && text !== before[path]);
  return { root, report, written: Object.fromEntries(written) };
}

describe("the files", () => {
  test("are few, and leave the app's own db/, locales/ and package.json alone", () => {
    const { written } = mount({ "db/schema.ts": "mine", "drizzle.config.ts": "mine", "locales/en.json": "{}" });
    expect(Object.keys(written).sort()).toEqual([
      ".gitignore",
      "almanac.admin.tsx",
      "almanac.config.ts",
      "almanac/db/schema.ts",
      "app/(almanac)/admin/[[...path]]/page.tsx",
      LAYOUT,
      "app/(almanac)/api/[...almanac]/route.ts",
      "app/(almanac)/media/[...path]/route.ts",
      "next.config.ts",
      "proxy.ts",
    ]);
    expect(Object.values(written).join("").split("\n").length).toBeLessThan(200);
    expect(written["almanac.config.ts"]).toContain('name: "shop"');
    expect(written["proxy.ts"]).toContain('matcher: ["/admin/:path*"]');
  });

  test("are JavaScript under src/ in such an app, so that Next does not turn it into a TypeScript one", () => {
    const { root, written } = mount({ "app/layout.tsx": undefined, "src/app/layout.js": DOCUMENT });
    const layout = "src/app/(almanac)/admin/layout.jsx";
    expect(Object.keys(written)).toEqual(expect.arrayContaining([layout, "src/proxy.js", "next.config.mjs"]));
    expect(Object.keys(written).filter((path) => /^src.*\.tsx?$/.test(path))).toEqual([]);
    expect(written[layout]).not.toContain("ReactNode");
    const [, plugins] = /AdminPlugins \} from "(.*)"/.exec(written[layout]);
    expect(existsSync(join(root, dirname(layout), `${plugins}.jsx`))).toBe(true);
  });

  test("end as pageExtensions asks", () => {
    const { written } = mount({
      "app/layout.tsx": undefined,
      "app/layout.page.tsx": DOCUMENT,
      "next.config.mjs": 'export default { pageExtensions: ["page.tsx"] };',
    });
    const routed = Object.keys(written).filter((path) => /^(app|proxy)/.test(path));
    expect(routed.map((path) => path.endsWith(".page.tsx"))).toEqual([true, true, true, true, true]);
  });

  test.each([
    [true, "{ cacheComponents: true }"],
    [false, "{ cacheComponents: false }"],
    [false, "{ /* cacheComponents: true */ }"],
  ])("let the admin block (%s) with %s", (blocks, config) => {
    const { written } = mount({ "next.config.ts": `export default ${config};` });
    expect(written[LAYOUT].includes("export const instant = false")).toBe(blocks);
  });

  test.each([
    ["node_modules", /^node_modules\n\n#.*\n\.almanac\/\n$/],
    ["a\r\n", /^a\r\n\r\n#.*\r\n\.almanac\/\r\n$/],
    ["/.almanac\n", /^unchanged$/],
  ])("keep the data out of git, after %j", (before, after) =>
    expect(mount({ ".gitignore": before }).written[".gitignore"] ?? "unchanged").toMatch(after),
  );

  test("name the peers that the package manager has not put within reach", () => {
    const { written, report } = mount({
      "node_modules/almanac-cms/package.json": "{}",
      ...Object.fromEntries(
        ["react", "react-dom", "next-intl"].map((name) => [`node_modules/${name}/package.json`, "{}"]),
      ),
    });
    expect(Object.keys(JSON.parse(written["package.json"]).dependencies)).toEqual([
      "next",
      "almanac-cms",
      "drizzle-orm",
    ]);
    expect(report).toContain("npm install");
  });
});

test.each([
  ["a root layout", {}, "nested", false],
  ["one that renders a component", { "app/layout.tsx": "export default (p) => <Page {...p} />;" }, "nested", false],
  ["one from elsewhere", { "app/layout.tsx": 'export { default } from "../shell";' }, "nested", false],
  ["only a locale's layout", { "app/layout.tsx": undefined, "app/[locale]/layout.tsx": DOCUMENT }, "root", false],
  [
    "a root layout that leaves the document to the locale's",
    { "app/layout.tsx": "export default (p) => p.children; // no <html>", "app/[locale]/layout.tsx": DOCUMENT },
    "nested",
    true,
  ],
])("the admin has one document in an app with %s", (_, files, entry, addsDocument) => {
  const layout = mount(files).written[LAYOUT];
  expect(layout).toContain(`almanac-cms/mount/${entry}-layout`);
  expect(layout.includes("<html")).toBe(addsDocument);
});

test.each(["middleware.ts", "proxy.js"])("leaves %s alone, and says how to add a nonce", (file) => {
  const { written, report } = mount({ [file]: "export default () => {};" });
  expect(Object.keys(written).filter((path) => /proxy|middleware/.test(path))).toEqual([]);
  expect(report).toContain("export default almanacProxy(yourFunction);");
  expect(report.includes("rename the file to proxy.ts")).toBe(file === "middleware.ts");
});

describe("addresses that the app has", () => {
  test.each([
    ["app/(staff)/admin/page.tsx", 'admin: "/cms"'],
    ["app/admin/orders/[id]/page.tsx", 'admin: "/cms"'],
    ["app/[locale]/admin/page.tsx", 'admin: "/cms"'],
    ["pages/admin.tsx", 'admin: "/cms"'],
    ["public/admin/index.html", 'admin: "/cms"'],
    ["app/media/[slug]/page.tsx", 'media: "/cms-media"'],
    ["app/api/auth/[...nextauth]/route.ts", 'services: "/api/cms"'],
    ["pages/api/auth/[...all].ts", 'services: "/api/cms"'],
    ["app/api/health/route.ts", 'services: "/api/cms"'],
    ["app/api/[name]/route.ts", 'api: "/api/cms"'],
    ["app/api/v1/orders/route.ts", 'api: "/api/cms"'],
    ["app/api/[[...route]]/route.ts", 'api: "/api/cms"'],
  ])("%s leads to %s", (file, path) => {
    const { written, report } = mount({ [file]: "", "middleware.ts": "" });
    expect(written["next.config.ts"]).toContain(`{ paths: { ${path} } }`);
    expect(report).toContain(`Because of ${file}, `);
  });

  test.each([
    "app/[slug]/page.tsx",
    "app/[...rest]/page.tsx",
    "app/administration/page.tsx",
    "app/_admin/page.tsx",
    "app/admin/button.tsx",
    "app/api/orders/route.ts",
    "app/api/preview/route.ts",
    "public/media/logo.png",
  ])("%s moves nothing", (file) =>
    expect(mount({ [file]: "", "middleware.ts": "" }).written["next.config.ts"]).toContain("withAlmanac({});"),
  );

  test("move the folders, the import and the matcher along", () => {
    const { written } = mount({ "app/admin/page.tsx": "", "app/cms/page.tsx": "", "app/api/[...all]/route.ts": "" });
    expect(Object.keys(written)).toEqual(
      expect.arrayContaining(["app/(almanac)/almanac/layout.tsx", "app/(almanac)/api/cms/[...almanac]/route.ts"]),
    );
    expect(written["proxy.ts"]).toContain('"/almanac/:path*"');
  });

  test("count a rewrite, which comes before Almanac's routes wherever they lie below it", () => {
    const rules = '[{ source: "/api/:path*", destination: "https://example.com/:path*" }]';
    const { written } = mount({ "next.config.ts": `export default { rewrites: () => ${rules} };` });
    expect(written["next.config.ts"]).toContain('{ paths: { api: "/cms-api" } }');
  });
});

test("prints what to add to a configuration that it cannot edit, also when run again", () => {
  const { root, written, report } = mount({
    "next.config.mjs": 'export { default } from "./a";',
    "app/admin/page.tsx": "",
  });
  expect(written).not.toHaveProperty(["next.config.mjs"]);
  for (const text of [report, mountApp(root)])
    expect(text).toContain('export default withAlmanac(yourConfig, { paths: { admin: "/cms" } });');
});

test("changes nothing the second time", () => {
  const { root } = mount({ "next.config.js": "module.exports = {};" });
  const before = contentsOf(root);
  expect(mountApp(root)).toBe("Almanac is mounted in this app already. Nothing was changed.");
  expect(contentsOf(root)).toEqual(before);
});

test.each([
  [{ "package.json": undefined }, "has no package.json"],
  [{ "package.json": "{" }, "package.json cannot be read"],
  [{ "package.json": "{}" }, "does not depend on next"],
  [{ "package.json": '{ "dependencies": { "next": "16" } }' }, "does not have almanac-cms"],
  [{ "app/layout.tsx": undefined, "pages/index.tsx": "" }, "App Router"],
  [{ "node_modules/next/package.json": '{ "version": "9.5.0" }' }, "has Next 9.5.0"],
  [{ "next.config.js": 'module.exports = { output: "export" };' }, "need a server"],
  [{ "almanac.config.ts": "mine" }, "would overwrite almanac.config.ts"],
  [{ "app/admin/page.tsx": "", "app/cms/page.tsx": "", "app/almanac/page.tsx": "" }, "none is free"],
  [{ "app/(almanac)/media": "a file where a folder has to be" }, "media/[...path]/route.ts cannot be written"],
])("writes nothing into %j", (files, cause) => {
  const root = appWith(files);
  const before = contentsOf(root);
  expect(() => mountApp(root)).toThrow(cause);
  expect(contentsOf(root)).toEqual(before);
});
