import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isInstalledPackage } from "./dependencies.mjs";

/**
 * A site has its own copy of Almanac, which may be another release. So the installed package hands over to it.
 * @param {string | undefined} command
 * @returns {string | undefined} The address of the site's own command, if that is the one to run.
 */
export function commandOfSite(command) {
  if (!isInstalledPackage || command === "init" || command === "upgrade") return undefined;
  let folder = process.cwd();
  while (!existsSync(join(folder, "almanac.config.ts"))) {
    if (dirname(folder) === folder) return undefined;
    folder = dirname(folder);
  }
  const file = join(folder, "bin", "almanac.mjs");
  const address = pathToFileURL(file).href;
  const isThisCopy = address === new URL("almanac.mjs", import.meta.url).href;
  return existsSync(file) && !isThisCopy ? address : undefined;
}
