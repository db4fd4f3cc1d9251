import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import nextEnv from "@next/env";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { Config } from "../../model/types";
import { loadConfig } from "./provided-config";
import { readSettings, type Settings } from "./settings";

/** A site on disk: its folder, its configuration and its environment. */
export interface Project {
  root: string;
  config: Config;
  settings: Settings;
}

const CONFIG_FILE = "almanac.config.ts";

function findRoot(folder: string): string {
  if (existsSync(join(folder, CONFIG_FILE))) return folder;
  if (dirname(folder) !== folder) return findRoot(dirname(folder));
  throw new AlmanacError("misconfigured", `There is no ${CONFIG_FILE} here or above. Run this in the site's folder.`);
}

export async function loadProject(options: { dev?: boolean } = {}): Promise<Project> {
  const root = findRoot(process.cwd());
  // The same .env files as Next reads, so that commands and pages agree on the database.
  nextEnv.loadEnvConfig(root, options.dev, { info: () => {}, error: console.error });
  const settings = readSettings(root, process.env);
  return { root, config: await loadConfig(join(root, CONFIG_FILE)), settings };
}
