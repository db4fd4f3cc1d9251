import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { type Changes, changeSite, isHalfChanged, undoHalfChange } from "./change-site";
import { leaveCopy } from "./copied/leave-copy";
import { readReceipt, RECEIPT_FILE } from "./copied/receipt";
import { siteLockfile } from "./lockfile";
import { asJson, isEarlier, type Lockfile, lockedVersion, type Manifest, readJson } from "./manifest";
import type { Plan, Site } from "./plan";
import { readRelease, type Release } from "./release";
import { packRelease, type Tarball } from "./tarball";

const PACKAGE = "almanac-cms";
const LOCKFILE = "package-lock.json";

export interface Upgrade extends Changes {
  from: string;
  to: string;
  /** What the user has to know or to do, a paragraph each. */
  notes: string[];
}

function readSite(folder: string): Site {
  const read = <Value>(name: string): Value | undefined =>
    existsSync(join(folder, name)) ? readJson<Value>(join(folder, name)) : undefined;
  const manifest = read<Manifest>("package.json");
  if (!manifest || !(manifest.dependencies?.[PACKAGE] || existsSync(join(folder, RECEIPT_FILE))))
    throw new AlmanacError(
      "not-found",
      `${folder} does not depend on ${PACKAGE}, and has no ${RECEIPT_FILE}. Name the folder of a site that "almanac init" made.`,
    );
  return { folder, manifest, lockfile: read<Lockfile>(LOCKFILE) };
}

/** What the site has one copy of with Almanac moves along with it, unless the site has a range or a later version. */
function replaceTarball({ folder, manifest, lockfile }: Site, release: Release, tarball: Tarball): Plan {
  const dependencies = { ...manifest.dependencies };
  const earlierPins = lockfile?.packages[`node_modules/${PACKAGE}`]?.dependencies ?? {};
  for (const [name, version] of Object.entries(dependencies)) {
    const tested = lockedVersion(release.lockfile, name) ?? "";
    const isShared = release.manifest.peerDependencies?.[name] ?? earlierPins[name] === version;
    if (isShared && isEarlier(version, tested)) dependencies[name] = tested;
  }
  const earlier = /^file:(?:\.\/)?(vendor\/[^/\\]+\.tgz)$/.exec(dependencies[PACKAGE] ?? "")?.[1];
  return {
    manifest: { ...manifest, dependencies: { ...dependencies, [PACKAGE]: tarball.spec } },
    written: new Map(),
    removed: earlier && earlier !== tarball.path && existsSync(join(folder, earlier)) ? [earlier] : [],
    notes: [],
  };
}

/** An app that Almanac is only mounted in keeps its own versions. So does a site whose packages need other ones. */
function testedLockfile(site: Site, manifest: Manifest, release: Release, tarball: Tarball): Buffer | undefined {
  if (!site.lockfile || !site.manifest.bin?.almanac) return undefined;
  try {
    return siteLockfile(manifest, release, tarball, site.lockfile);
  } catch (error) {
    if (isAlmanacError(error)) return undefined;
    throw error;
  }
}

/** Brings a site to this release, wholly or not at all. No edit of the site's is lost. */
export async function upgradeSite(path: string, { dryRun = false }: { dryRun?: boolean }): Promise<Upgrade> {
  const folder = resolve(path);
  if (dryRun && isHalfChanged(folder))
    throw new AlmanacError("conflict", `An upgrade of ${folder} was cut off. Run it again without --dry-run.`);
  if (!dryRun && existsSync(folder)) undoHalfChange(folder);

  const site = readSite(folder);
  const receipt = existsSync(join(folder, RECEIPT_FILE)) ? readReceipt(folder) : undefined;
  const release = readRelease();
  const from = receipt?.version ?? (site.lockfile && lockedVersion(site.lockfile, PACKAGE)) ?? "as installed";
  const to = release.manifest.version;
  if (isEarlier(to, from))
    throw new AlmanacError("conflict", `${folder} has Almanac ${from}, which is later than ${to}.`);

  const tarball = packRelease(release);
  const { manifest, written, removed, notes } = receipt
    ? await leaveCopy(site, receipt, release, tarball)
    : replaceTarball(site, release, tarball);
  written.set(tarball.path, tarball.content);
  if (JSON.stringify(manifest) !== JSON.stringify(site.manifest)) {
    written.set("package.json", asJson(manifest));
    const lockfile = testedLockfile(site, manifest, release, tarball);
    if (lockfile) written.set(LOCKFILE, lockfile);
  }
  for (const [file, content] of written)
    if (existsSync(join(folder, file)) && readFileSync(join(folder, file)).equals(content)) written.delete(file);

  if (!dryRun) changeSite(folder, { written, removed });
  // Next's types of the last build name pages that are gone, and `tsc` would read them.
  if (!dryRun && receipt)
    for (const types of [".next/types", ".next/dev/types"])
      rmSync(join(folder, types), { recursive: true, force: true });
  return { from, to, written, removed, notes };
}
