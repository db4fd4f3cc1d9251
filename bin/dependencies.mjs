import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} LockedPackage */

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** Whether this is the package that npm installed, which is built, as opposed to a clone. */
export const isInstalledPackage = !existsSync(join(root, "lib"));

/** @type {(file: string) => Record<string, LockedPackage>} */
const packagesIn = (file) =>
  existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), "utf8")).packages : {};

/** @type {(message: string) => never} */
function fail(message) {
  console.error(`almanac: ${message}`);
  process.exit(1);
}

/**
 * Runs `npm ci` if what is installed is not what the lockfile names.
 * @param {{ dev: boolean }} needs
 * @returns {void}
 */
export function ensureInstalled({ dev }) {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`This is Node ${process.versions.node}; use 20.19 or later.`);
  // Its dependencies are npm's business, and lie outside it.
  if (isInstalledPackage) return;

  const installed = packagesIn("node_modules/.package-lock.json");
  const isCurrent = Object.entries(packagesIn("package-lock.json")).every(([path, locked]) => {
    const dispensable = !path || locked.optional || (!dev && (locked.dev || locked.devOptional));
    return dispensable || installed[path]?.version === locked.version;
  });
  if (isCurrent) return;

  console.error("Installing dependencies. The first time, this can take a few minutes.");
  // npm's output goes to standard error: standard output is for the command's result.
  const npm = spawnSync("npm ci --include=dev --no-audit --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: [0, 2, 2],
  });
  if (npm.status !== 0) fail("The dependencies could not be installed; npm's reason is above.");
}
