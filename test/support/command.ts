import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { locateCluster, stopCluster } from "../../lib/store/database/embedded/cluster";
import { runningPostmaster } from "../../lib/store/database/embedded/postmaster";
import { ROOT } from "./paths";
import { NO_SERVICES } from "./no-services";

// Empty counts as unset, and keeps a developer's own .env from pointing a test at their data.
const UNSET = {
  DATABASE_URL: "",
  PORT: "",
  ALMANAC_HOST: "",
  ALMANAC_URL: "",
  ALMANAC_DEMO: "",
  ALMANAC_SECRET: "",
  ...NO_SERVICES,
};

/** Starts Node in the project's folder. A process that outlives its test is killed. */
export function startNode(args: string[], env: Record<string, string>, cwd = ROOT) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...UNSET, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  return { child, output, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

/** A temporary folder for one test file, with an `almanac` command whose data directory is inside it. */
export async function openScratch() {
  const folder = await mkdtemp(join(tmpdir(), "almanac-test-"));
  const dataDirs: string[] = [];
  const dataDirAt = (...path: string[]) => (dataDirs.push(join(folder, ...path)), join(folder, ...path));
  const dataDir = dataDirAt("data");

  afterAll(async () => {
    for (const cluster of dataDirs.map((each) => join(each, "postgres"))) {
      if (runningPostmaster(cluster)) await stopCluster(await locateCluster(cluster));
    }
    await rm(folder, { recursive: true });
  });

  const start = (args: string[], env = {}) =>
    startNode(["bin/almanac.mjs", ...args], { ALMANAC_DATA_DIR: dataDir, ...env });
  return { folder, dataDir, dataDirAt, start, almanac: (args: string[], env = {}) => start(args, env).ended };
}
