// Runs `npm install` unless what the lockfile names is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const has = (/** @type {string} */ path) => existsSync(new URL(path, root));
const read = (/** @type {string} */ path) => (has(path) ? JSON.parse(readFileSync(new URL(path, root), "utf8")) : {});

// Only `npm run check` and `npm run format` run this file by itself, and only they need the tools.
const needsTools = process.argv[1]?.endsWith("install.mjs");
/** @type {(lockfile: string) => Record<string, ReturnType<typeof read>>} */
const packagesIn = (lockfile) => read(lockfile).packages ?? {};
const installed = packagesIn("node_modules/.package-lock.json");
const isCurrent = Object.entries(packagesIn("package-lock.json")).every(([path, locked]) => {
  if (!path) return locked.dependencies?.["almanac-cms"] === read("package.json").dependencies?.["almanac-cms"];
  if (locked.optional || (!needsTools && (locked.dev || locked.devOptional))) return true;
  return (
    installed[path]?.version === locked.version && (!locked.resolved || installed[path]?.integrity === locked.integrity)
  );
});

if (!isCurrent || !has("node_modules")) {
  console.error("Installing dependencies. The first time, this can take a few minutes.");
  // Standard output is for the command's result.
  const npm = spawnSync("npm install --include=dev --no-audit --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: [0, 2, 2],
  });
  if (npm.status !== 0) process.exit(1);
}
