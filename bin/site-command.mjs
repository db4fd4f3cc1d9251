import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isInstalledPackage, root } from "./dependencies.mjs";

/** These are about another folder, or about none. */
const WITHOUT_SITE = ["init", "upgrade", "hold-database"];

/**
 * @param {string | undefined} command
 * @returns {string | undefined} The folder of the site that the command is run in.
 */
export function siteFolder(command = "") {
  if (WITHOUT_SITE.includes(command)) return undefined;
  let folder = process.cwd();
  while (!existsSync(join(folder, "almanac.config.ts"))) {
    if (dirname(folder) === folder) return undefined;
    folder = dirname(folder);
  }
  return folder;
}

/** @type {(site: string) => string | undefined} */
function commandFile(site) {
  const launcher = join(site, "bin", "almanac.mjs");
  // A project of 0.1.0 holds a copy of the source.
  if (existsSync(join(site, "bin", "site-command.mjs"))) return launcher;
  // The launcher installs the package. If it is what called this, it has done what it can.
  const isUninstalled = existsSync(launcher) && !existsSync(join(site, "node_modules", "almanac-cms"));
  if (isUninstalled && realpathSync(launcher) !== realpathSync(process.argv[1] ?? ".")) return launcher;
  try {
    return createRequire(join(site, "package.json")).resolve("almanac-cms/bin");
  } catch {
    return undefined;
  }
}

/**
 * A site's Almanac may be another release than this one, and only that can load its configuration.
 * @param {string} site
 * @returns {string | undefined} The address of the site's own command, if that is the one to run.
 */
export function commandOfSite(site) {
  const file = isInstalledPackage ? commandFile(site) : undefined;
  return file && realpathSync(file) !== join(root, "bin", "almanac.mjs") ? pathToFileURL(file).href : undefined;
}
