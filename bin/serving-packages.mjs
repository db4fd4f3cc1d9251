import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {Record<string, string>} Versions
 * @typedef {Record<string, {
 *   version?: string, dev?: boolean, optional?: boolean,
 *   dependencies?: Versions, optionalDependencies?: Versions, peerDependencies?: Versions,
 *   peerDependenciesMeta?: Record<string, { optional?: boolean }>,
 * }>} Lockfile The packages of a lockfile, by path.
 */

/** Where Node finds a package from another. @type {(locked: Lockfile, from: string, name: string) => string | undefined} */
function pathOf(locked, from, name) {
  const path = `${from && `${from}/`}node_modules/${name}`;
  if (path in locked) return path;
  return from ? pathOf(locked, from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), name) : undefined;
}

/**
 * The paths of the packages that building and serving need. npm's `--omit=dev` leaves in more: a test runner stays
 * wherever a library names it as an optional peer.
 * @type {(locked: Lockfile) => Set<string>}
 */
export function neededToServe(locked) {
  const needed = new Set([""]);
  for (const from of needed) {
    const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta } = locked[from] ?? {};
    const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta?.[name]?.optional);
    for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers])
      needed.add(pathOf(locked, from, name) ?? "");
  }
  return needed;
}

/** Only a debugger reads them, and they are a fifth of an install. It follows no link. @type {(folder: string) => void} */
function removeSourceMaps(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) removeSourceMaps(join(folder, entry.name));
    else if (/\.([cm]?[jt]s|css)\.map$/.test(entry.name)) rmSync(join(folder, entry.name));
  }
}

/** Removes from an install what building and serving do without. @type {(root: string, locked: Lockfile) => void} */
export function keepWhatServes(root, locked) {
  const needed = neededToServe(locked);
  for (const path of Object.keys(locked))
    if (!needed.has(path)) rmSync(join(root, path), { recursive: true, force: true });
  removeSourceMaps(join(root, "node_modules"));
}
