import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

// Not by an import, or a bundler would try to follow what is resolved with it.
const { createRequire } = process.getBuiltinModule("node:module");

/** Where the site's Almanac is installed. In a clone, that is the site itself. */
export const almanacFolder = (siteRoot: string): string =>
  dirname(createRequire(`${siteRoot}/package.json`).resolve("almanac-cms/package.json"));

/** A file of one of Almanac's dependencies, whether or not that exports it. */
export function packageFile(siteRoot: string, name: string): string {
  const hoisted = join(/* turbopackIgnore: true */ siteRoot, "node_modules", name);
  if (existsSync(/* turbopackIgnore: true */ hoisted)) return hoisted;
  const folders = createRequire(`${almanacFolder(siteRoot)}/package.json`).resolve.paths(name) ?? [];
  return (
    folders.map((folder) => `${folder}/${name}`).find((file) => existsSync(/* turbopackIgnore: true */ file)) ?? hoisted
  );
}
