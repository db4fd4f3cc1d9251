// Release 0.1.0, which copied its source into each project, from git's history.
import * as fs from "node:fs";
import { join } from "node:path";
import { run } from "./packed";
import { ROOT } from "./paths";

const COMMIT = "d79bbba";

/** Leaves that release in a folder, with this checkout's packages. Without its lockfile, it installs none. */
export async function installEarlierRelease(folder: string) {
  await run(ROOT, "git", "cat-file", "-e", `${COMMIT}^{commit}`).catch(() => {
    throw new Error(`This test needs commit ${COMMIT}, release 0.1.0. Fetch the history: git fetch --unshallow`);
  });
  fs.mkdirSync(folder, { recursive: true });
  await run(ROOT, "git", "archive", `--output=${folder}/source.tar`, COMMIT);
  await run(folder, "tar", "-xf", "source.tar");
  await run(folder, process.execPath, "starters/pack.mjs");
  for (const name of ["source.tar", "package-lock.json"]) fs.rmSync(join(folder, name));
  fs.symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return { init: (...args: string[]) => run(folder, process.execPath, "bin/almanac.mjs", "init", ...args) };
}
