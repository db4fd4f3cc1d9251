import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";
import { firstMigration } from "./first-migration";
import { siteLockfile } from "./lockfile";
import { asJson, siteManifest } from "./manifest";
import { type Files, readRelease, type Release } from "./release";
import { siteDependencies } from "./site-dependencies";
import { blankFiles, bookstoreFiles, commonFiles } from "./starters";
import { packRelease } from "./tarball";
import { writeSite } from "./write-site";

function requireEmpty(folder: string): void {
  const found = statSync(folder, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isDirectory()) throw new AlmanacError("conflict", `${folder} is a file. Name a new or empty folder.`);
  const [first] = readdirSync(folder);
  if (first !== undefined)
    throw new AlmanacError("conflict", `${folder} is not empty: it holds ${first}. Name a new or empty folder.`);
}

/** `Café du_nord` gives the title "Café du nord" and the package `cafe-du-nord`. */
function namesFrom(folder: string): { title: string; packageName: string } {
  const words = basename(folder).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["site"];
  const title = words.join(" ").replace(/^./u, (letter) => letter.toUpperCase());
  const plain = title.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return { title, packageName: plain.match(/[a-z0-9]+/g)?.join("-") ?? "site" };
}

async function siteFiles(release: Release, folder: string, blank: boolean): Promise<Files> {
  const { title, packageName } = namesFrom(folder);
  const files: Files = new Map([...commonFiles(release), ...(blank ? blankFiles : bookstoreFiles)(release)]);
  const tarball = packRelease(release);
  const manifest = { ...siteManifest(packageName, release.manifest), ...siteDependencies(release, tarball, files) };
  const schemaFile = join(release.root, blank ? "starters/blank" : "", "db/schema.ts");
  for (const [path, content] of await firstMigration(schemaFile)) files.set(path, content);
  files.set(tarball.path, tarball.content);
  files.set("package.json", asJson(manifest));
  files.set("package-lock.json", siteLockfile(manifest, release, tarball));
  const rewrite = (path: string, pattern: RegExp, text: string): Files =>
    files.set(path, Buffer.from(String(files.get(path)).replace(pattern, text)));
  rewrite("README.md", /^# .*/, `# ${title}`);
  return rewrite("almanac.config.ts", /\bname: ".*"/, `name: "${title}"`);
}

/** Writes a whole project into a new or empty folder, or nothing. */
export async function createSite(path: string, { blank = false }: { blank?: boolean }): Promise<void> {
  const folder = resolve(path);
  requireEmpty(folder);
  const files = await siteFiles(readRelease(), folder, blank);
  // Again, because a failure below empties the folder.
  requireEmpty(folder);
  const firstMade = mkdirSync(folder, { recursive: true });
  try {
    writeSite(folder, files);
  } catch (error) {
    const written = firstMade ? [firstMade] : readdirSync(folder).map((name) => join(folder, name));
    for (const entry of written) rmSync(entry, { recursive: true, force: true });
    throw error;
  }
}
