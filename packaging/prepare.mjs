// npm runs this before it packs, also for a git URL, and after an install in a clone, which needs none of it.
import { copyFileSync, mkdirSync, realpathSync } from "node:fs";

const { npm_command: command, INIT_CWD: calledIn = "." } = process.env;
const isOwnInstall = (command === "ci" || command === "install") && realpathSync(calledIn) === realpathSync(".");

if (!isOwnInstall) {
  await import("./build.mjs");
  // npm leaves these files out of a package, so they travel under other names.
  const packed = new URL("../starters/packed/", import.meta.url);
  mkdirSync(packed, { recursive: true });
  for (const name of [".gitignore", ".npmrc", "package-lock.json"])
    copyFileSync(new URL(`../${name}`, import.meta.url), new URL(`_${name}`, packed));
}
