import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { keepWhatServes, neededToServe } from "./serving-packages.mjs";

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** Whether this is the package that npm installed, which is built, as opposed to a clone. */
export const isInstalledPackage = !existsSync(join(root, "lib"));

/** @type {(file: string) => import("./serving-packages.mjs").Lockfile} */
const packagesIn = (file) =>
  existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), "utf8")).packages : {};

/** @type {(message: string) => never} */
function fail(message) {
  console.error(`almanac: ${message}`);
  process.exit(1);
}

/**
 * Runs `npm ci` if what is installed is not what the lockfile names. The tools for working on Almanac come only when
 * they are asked for, and then stay.
 * @param {{ dev: boolean }} needs
 * @returns {void}
 */
export function ensureInstalled({ dev }) {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`This is Node ${process.versions.node}; use 20.19 or later.`);
  // Its dependencies are npm's business, and lie outside it.
  if (isInstalledPackage) return;

  const [locked, installed] = [packagesIn("package-lock.json"), packagesIn("node_modules/.package-lock.json")];
  const serving = neededToServe(locked);
  const isCurrent = Object.entries(locked).every(([path, { version, optional }]) => {
    const dispensable = !path || optional || (!dev && !serving.has(path));
    return dispensable || installed[path]?.version === version;
  });
  if (isCurrent) return;

  const withTools = dev || Object.values(installed).some((entry) => entry.dev);
  console.error("Installing dependencies. The first time, this can take a few minutes.");
  // npm's output goes to standard error: standard output is for the command's result.
  const npm = spawnSync(`npm ci ${withTools ? "--include=dev" : "--omit=dev"} --no-audit --loglevel=error`, {
    cwd: root,
    shell: true,
    stdio: [0, 2, 2],
  });
  if (npm.status !== 0) fail("The dependencies could not be installed; npm's reason is above.");
  if (!withTools) keepWhatServes(root, locked);
}
