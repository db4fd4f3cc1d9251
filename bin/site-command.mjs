import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isInstalledPackage, root } from "./dependencies.mjs";

/**
 * @param {string | undefined} command
 * @returns {string | undefined} The folder of the site that the command is run in, unless it is about another.
 */
export function siteFolder(command) {
  if (command === "init" || command === "upgrade") return undefined;
  let folder = process.cwd();
  while (!existsSync(join(folder, "almanac.config.ts"))) {
    if (dirname(folder) === folder) return undefined;
    folder = dirname(folder);
  }
  return folder;
}

/**
 * A site has its own copy of Almanac, which may be another release. So the installed package hands over to it.
 * @param {string} site
 * @returns {string | undefined} The address of the site's own command, if that is the one to run.
 */
export function commandOfSite(site) {
  const file = join(site, "bin", "almanac.mjs");
  return isInstalledPackage && site !== root && existsSync(file) ? pathToFileURL(file).href : undefined;
}
