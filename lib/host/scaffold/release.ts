import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";
import { type Lockfile, type Manifest, readJson } from "./manifest";

/** Contents by path, with forward slashes. */
export type Files = Map<string, Buffer>;

/** The package that this command runs from. */
export interface Release {
  root: string;
  manifest: Manifest & { version: string; files: string[]; exports: Record<string, string> };
  /** The versions that it was tested with. */
  lockfile: Lockfile;
}

export function readTree(root: string, path = ""): [string, Buffer][] {
  const full = join(root, path);
  if (!statSync(full).isDirectory()) return [[path, readFileSync(full)]];
  return readdirSync(full)
    .sort()
    .flatMap((name) => readTree(root, posix.join(path, name)));
}

function buildClone(root: string): void {
  console.error("Building the package from this clone.");
  for (const script of ["bin/install.mjs", "packaging/prepare.mjs"]) {
    const env = { ...process.env, npm_command: "pack" };
    const { status } = spawnSync(process.execPath, [script], { cwd: root, env, stdio: ["ignore", 2, 2] });
    if (status !== 0) throw new AlmanacError("misconfigured", "The package could not be built; the reason is above.");
  }
}

const ownRoot = (): string => dirname(createRequire(import.meta.url).resolve("almanac-cms/package.json"));

/** A clone is built first, which gives it all that the package has. */
export function readRelease(root = ownRoot()): Release {
  if (existsSync(join(root, "packaging"))) buildClone(root);
  const lockfile = join(root, "starters", "packed", "_package-lock.json");
  if (!existsSync(lockfile))
    throw new AlmanacError("misconfigured", `The package in ${root} is not built. Pack it without --ignore-scripts.`);
  return { root, manifest: readJson(join(root, "package.json")), lockfile: readJson(lockfile) };
}
