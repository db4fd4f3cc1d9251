/** The path of a file in an installed package, as Almanac's own code would import it. */
export function packageFile(siteRoot: string, name: string): string {
  // Not by an import, or a bundler would try to follow it.
  const { createRequire } = process.getBuiltinModule("node:module");
  const almanac = createRequire(`${siteRoot}/package.json`).resolve("almanac-cms/package.json");
  return createRequire(almanac).resolve(name);
}
