import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix, relative } from "node:path";
import ts from "typescript";
import type { Files } from "../release";
import { CODE_FILE } from "../site-dependencies";

const NOT_SOURCE = /^(\..*|public|out|coverage|playwright-report|test-results)$|(^|\/)node_modules$/;
const MAY_IMPORT = /\.s?css$|^README\.md$|^\.?(postcss|prettier)[^/]*$/;

function* sourcePaths(folder: string, path = ""): Generator<string> {
  for (const entry of readdirSync(join(folder, path), { withFileTypes: true })) {
    const inner = posix.join(path, entry.name);
    // A data directory can have any name, and its Postgres cannot be entered.
    const isData = entry.name === "postgres" && existsSync(join(folder, path, "secrets"));
    if (entry.isDirectory() && !NOT_SOURCE.test(inner) && !isData) yield* sourcePaths(folder, inner);
    else if (entry.isFile() && (CODE_FILE.test(inner) || MAY_IMPORT.test(inner))) yield inner;
  }
}

/** The files of a site that can import something, and these others if it has them. */
export function readSiteFiles(folder: string, others: readonly string[]): Files {
  const paths = new Set([...sourcePaths(folder), ...others.filter((path) => existsSync(join(folder, path)))]);
  return new Map([...paths].map((path) => [path, readFileSync(join(folder, path))]));
}

/** The `paths` of the site's tsconfig.json, from its folder. */
export function importAliases(folder: string): Record<string, string[]> {
  const { config = {} } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile) as { config?: object };
  const { options } = ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, folder);
  const { baseUrl, pathsBasePath = folder } = options as { baseUrl?: string; pathsBasePath?: string };
  const fromSite = (path: string): string =>
    relative(folder, join(baseUrl ?? pathsBasePath, path)).replaceAll("\\", "/");
  const paths = { "@/*": ["./*"], ...options.paths, ...(baseUrl && { "*": ["*"] }) };
  return Object.fromEntries(Object.entries(paths).map(([pattern, targets]) => [pattern, targets.map(fromSite)]));
}

/** With the site's own Prettier, if that is installed, so that its check still passes. A file that failed it is left. */
export async function formatLikeSite(folder: string, written: Files, before: Files): Promise<void> {
  if (!existsSync(join(folder, "node_modules", "prettier"))) return;
  const prettier = createRequire(join(folder, "package.json"))("prettier") as typeof import("prettier");
  for (const [path, content] of written) {
    try {
      const filepath = join(folder, path);
      const options = { ...(await prettier.resolveConfig(filepath)), plugins: [], filepath };
      if (before.has(path) && !(await prettier.check(String(before.get(path)), options))) continue;
      written.set(path, Buffer.from(await prettier.format(String(content), options)));
    } catch {
      // It is not a kind of file that Prettier knows.
    }
  }
}
