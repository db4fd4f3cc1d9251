// The real tarball, packed once for all tests, and installed without a registry.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { lock } from "proper-lockfile";
import { afterAll } from "vitest";
import { ROOT } from "./paths";

/** A user's shell has nothing of this checkout, of this run of npm, or of Vitest. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache)$)|ALMANAC_|DATABASE_|VITEST|(NODE(_ENV|_PATH)?|INIT_CWD)$)/.test(name),
    ),
  ),
  NEXT_TELEMETRY_DISABLED: "1",
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":"),
};

/** Runs a command as a user would, and gives its output. A failure throws with all of it. */
export async function run(cwd: string, command: string, ...args: string[]) {
  const options = { cwd, env: userEnv, maxBuffer: 2 ** 26 };
  const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

/** A folder outside the checkout, for one test file. Postgres's own user may enter it. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "almanac-package-")));
  fs.chmodSync(folder, 0o755);
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** What git has, and what it would add. */
export async function workingFiles() {
  const listed = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  return listed.split("\0").filter((file) => file && fs.existsSync(join(ROOT, file)));
}

/** The path of what `npm pack` makes of the working tree. It is kept until a file other than a test changes. */
export async function packedTarball() {
  const hash = createHash("sha256");
  for (const file of await workingFiles())
    if (!/^(test|e2e)\//.test(file)) hash.update(file).update(fs.readFileSync(join(ROOT, file)));
  const cache = join(ROOT, "node_modules/.cache/almanac-packed");
  const folder = join(cache, hash.digest("hex").slice(0, 16));
  const packed = () => fs.readdirSync(folder).map((name) => join(folder, name))[0];

  fs.mkdirSync(cache, { recursive: true });
  const release = await lock(cache, { stale: 60_000, retries: { forever: true, minTimeout: 500, maxTimeout: 500 } });
  try {
    if (fs.existsSync(folder) && packed()) return packed();
    for (const earlier of fs.readdirSync(cache)) fs.rmSync(join(cache, earlier), { recursive: true });
    fs.mkdirSync(folder);
    await run(ROOT, "npm", "pack", "--loglevel=error", "--pack-destination", folder);
    return packed();
  } finally {
    await release();
  }
}

export async function unpack(tarball: string, folder: string) {
  fs.mkdirSync(folder, { recursive: true });
  await run(folder, "tar", "-xzf", tarball, "--strip-components=1");
}

/** Gives a folder this checkout's packages as hard links, since Next follows no link out of a project. Edit none. */
export async function linkPackages(folder: string) {
  const [from, to] = [join(ROOT, "node_modules"), join(folder, "node_modules")];
  fs.mkdirSync(to, { recursive: true });
  const packages = fs.readdirSync(from).filter((name) => name === ".bin" || !name.startsWith("."));
  const copy = fs.statSync(from).dev === fs.statSync(to).dev ? "-Rl" : "-R";
  await run(from, "cp", copy, "-P", ...packages, to);
}

/** Leaves a folder as `npm install` of the tarball would, but for its package.json and lockfile. */
export async function installPacked(folder: string) {
  const [tarball] = await Promise.all([packedTarball(), linkPackages(folder)]);
  await unpack(tarball, join(folder, "node_modules/almanac-cms"));
  fs.symlinkSync("../almanac-cms/bin/almanac.mjs", join(folder, "node_modules/.bin/almanac"));
}
