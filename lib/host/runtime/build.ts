import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";
import { withFileLock } from "../../store/database/file-lock";
import type { Project } from "./project";
import type { Shutdown } from "./shutdown";

/** Folders at the top of a project that no page is built from. Messages are read at run time. */
const NOT_BUILT = new Set([
  "node_modules",
  "bench",
  "dist",
  "docs",
  "e2e",
  "faults",
  "locales",
  "starters",
  "test",
  "test-results",
  "playwright-report",
]);
const SOURCE = /\.([cm]?[jt]sx?|json|css|svg|png|jpe?g|ico|woff2?)$/;
const NOT_SOURCE = /\.test(-d)?\.tsx?$|^next-env\.d\.ts$/;

async function sourceFiles(project: Project, folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const isSkipped = folder === project.root && (entry.name.startsWith(".") || NOT_BUILT.has(entry.name));
    if (isSkipped || path === project.settings.dataDir) continue;
    if (entry.isDirectory()) files.push(...(await sourceFiles(project, path).catch(() => [])));
    else if (SOURCE.test(entry.name) && !NOT_SOURCE.test(entry.name)) files.push(path);
  }
  return files;
}

/** By content, not by time: a checkout or a copy changes every file's time. */
async function fingerprint(project: Project): Promise<string> {
  const hash = createHash("sha256").update(project.root);
  for (const file of (await sourceFiles(project, project.root)).sort()) {
    hash.update(relative(project.root, file)).update(await readFile(file));
  }
  return hash.digest("hex");
}

async function runNextBuild(root: string, shutdown: Shutdown): Promise<void> {
  const next = createRequire(join(root, "package.json")).resolve("next/dist/bin/next");
  const child = spawn(process.execPath, [next, "build"], {
    cwd: root,
    env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => (output += chunk.toString()));
  const ended = once(child, "close");
  shutdown.add(() => (child.kill(), ended));
  const [status] = (await ended) as [number | null];
  if (status === 0 && !shutdown.hasBegun) return;
  if (!shutdown.hasBegun) console.error(output);
  throw new AlmanacError("misconfigured", "The site could not be built; the reason is above.");
}

/** Builds the site unless the last build was made from these very sources. */
export async function ensureBuilt(project: Project, shutdown: Shutdown): Promise<void> {
  const stamp = join(project.root, ".next", "almanac-sources");
  const wanted = await fingerprint(project);
  const isCurrent = async (): Promise<boolean> => (await readFile(stamp, "utf8").catch(() => "")) === wanted;
  if (await isCurrent()) return;
  await withFileLock(join(project.root, ".almanac-build"), async () => {
    if (await isCurrent()) return;
    console.error("Building the site. This takes about a minute, and is repeated only when the code changes.");
    await rm(stamp, { force: true });
    await runNextBuild(project.root, shutdown);
    await writeFile(stamp, wanted);
  });
}

/** Next's configuration as it was built. Handing it over, as Next's standalone server does, keeps the compiler out of memory. */
export async function builtConfigVariable({ root }: Project): Promise<Record<string, string>> {
  const built = await readFile(join(root, ".next", "required-server-files.json"), "utf8");
  return { __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify((JSON.parse(built) as { config: object }).config) };
}
