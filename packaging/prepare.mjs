// npm runs this before it packs, also for a git URL, and after an install in a clone, which needs none of it.
import { copyFileSync, mkdirSync, realpathSync } from "node:fs";

const { npm_command: command, INIT_CWD: calledIn = "." } = process.env;
const isOwnInstall = (command === "ci" || command === "install") && realpathSync(calledIn) === realpathSync(".");

if (!isOwnInstall) {
  await import("./build.mjs");
  // npm leaves the lockfile out of a package, so it travels under another name.
  const packed = new URL("../starters/packed/", import.meta.url);
  mkdirSync(packed, { recursive: true });
  copyFileSync(new URL("../package-lock.json", import.meta.url), new URL("_package-lock.json", packed));
}
