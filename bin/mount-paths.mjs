// Next's configuration says where Almanac is mounted. A command that serves or prints addresses has to know before it
// loads the engine.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const WITH_ADDRESSES = ["start", "dev", "user", "openapi"];

const PRINT_PATHS = `
const [phase] = process.argv.slice(1);
require("next/dist/server/config")
  .default(phase, process.cwd(), { silent: true })
  .then(({ env }) => require("node:fs").writeSync(3, env.ALMANAC_MOUNT ?? ""));`;

/** Loading it takes a second, which the configuration that `almanac init` wrote can be spared. @type {(source: string) => boolean} */
const hasDefaultPaths = (source) =>
  source.includes("{ localized: true }") &&
  !/basePath|\.\.\.|require\(|from "(?!next"|almanac-cms\/next")|from '/.test(source);

/** @type {(site: string, command: string | undefined) => void} */
export function adoptMountPaths(site, command = "") {
  const file = ["ts", "mts", "mjs", "js"].map((ending) => join(site, `next.config.${ending}`)).find(existsSync);
  if (!file || !WITH_ADDRESSES.includes(command) || hasDefaultPaths(readFileSync(file, "utf8"))) return;
  const phase = command === "dev" ? "phase-development-server" : "phase-production-server";
  const { status, output } = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", PRINT_PATHS, phase], {
    cwd: site,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) {
    console.error(`almanac: ${file} cannot be loaded; the reason is above.`);
    process.exit(1);
  }
  process.env.ALMANAC_MOUNT = output[3] ?? "";
}
