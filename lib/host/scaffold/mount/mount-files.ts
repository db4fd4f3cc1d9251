import { posix } from "node:path";
import { GROUP, type Paths } from "./free-paths";
import type { NextApp } from "./next-app";
import { valuesOf } from "./source";

/** Apart from any db/ and locales/ of the app's own. */
const FOLDER = "almanac";

const config = (name: string): string => `import { defineConfig } from "almanac-cms";

export default defineConfig({
  name: ${JSON.stringify(name)},
  // Holds Almanac's db/ and locales/.
  folder: "${FOLDER}",
  locales: ["en-US"],
  globalLocale: "en-US",
  timeZone: "UTC",
  resources: [],
});
`;

const SCHEMA = `// Almanac's own tables. Export yours from here too, add them to \`resources\` in almanac.config.ts,
// and run \`npx almanac migrate\`. node_modules/almanac-cms/docs/mounting.md has an example.
export * from "almanac-cms/tables";
`;

const ADMIN = `"use client";
import { defineAdmin } from "almanac-cms/admin";

/** The browser's half of the plugins in almanac.config.ts. */
export const AdminPlugins = defineAdmin([]);
`;

const proxy = (admin: string): string => `import { almanacProxy } from "almanac-cms/proxy";

// Gives the admin's scripts a nonce. A proxy of your own goes inside the call, and its paths into the matcher.
export default almanacProxy();

export const config = { matcher: ["${admin}/:path*"] };
`;

/** With `cacheComponents`, Next wants a shell that is made ahead, and the admin has none. Without it, Next refuses this. */
function blocking({ config: file }: NextApp): string {
  const isNeeded = file && valuesOf(file, "cacheComponents").some((value) => value.getText() !== "false");
  return isNeeded ? "\nexport const instant = false;\n" : "";
}

function layout(app: NextApp, folder: string): string {
  const admin = "<AdminLayout plugins={AdminPlugins}>{children}</AdminLayout>";
  const inDocument = `(\n    <html lang="en">\n      <body>\n        ${admin}\n      </body>\n    </html>\n  )`;
  const [typeImport, signature] = app.isTypeScript
    ? ['import type { ReactNode } from "react";\n', "({ children }: Readonly<{ children: ReactNode }>): ReactNode"]
    : ["", "({ children })"];
  return `import { AdminLayout } from "almanac-cms/mount/${app.rootLayout ? "nested" : "root"}-layout";
${typeImport}import { AdminPlugins } from "${folder.replace(/[^/]+/g, "..")}/almanac.admin";
${blocking(app)}
export default function Layout${signature} {
  return ${app.rootLayout === "children" ? inDocument : admin};
}
`;
}

/** The files that mounting adds, by their paths from the app's root. */
export function mountFiles(app: NextApp, paths: Paths): Map<string, string> {
  const { page, route } = app.endings;
  const group = `${app.folder}/${GROUP}`;
  const from = (names: string, entry: string): string => `export { ${names} } from "almanac-cms/mount/${entry}";\n`;
  const files = new Map([
    ["almanac.config.ts", config(app.name)],
    [`almanac.admin.${app.isTypeScript ? "tsx" : "jsx"}`, ADMIN],
    [`${FOLDER}/db/schema.ts`, SCHEMA],
    [`${group}${paths.admin}/layout.${page}`, layout(app, group + paths.admin)],
    [`${group}${paths.admin}/[[...path]]/page.${page}`, from("default, generateMetadata", "page") + blocking(app)],
    [`${group}${paths.api}/[...almanac]/route.${route}`, from("DELETE, GET, OPTIONS, PATCH, POST, PUT", "api")],
    [`${group}${paths.media}/[...path]/route.${route}`, from("GET, HEAD", "media")],
  ]);
  return app.proxy ? files : files.set(posix.join(app.folder, `../proxy.${route}`), proxy(paths.admin));
}
