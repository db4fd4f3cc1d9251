import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { AlmanacError } from "../errors/almanac-error";
import { siteLockfile } from "./lockfile";
import { asJson, type Manifest, type Versions } from "./manifest";
import { digest, readReceipt, type Receipt, RECEIPT_FILE, receiptOf } from "./receipt";
import { type Files, readRelease, type Release } from "./release";
import { writeSite } from "./write-site";

export interface Upgrade {
  from: string;
  to: string;
  written: Files;
  removed: string[];
  /** Changed on both sides. The release's text is written beside each, with `.new` added to the name. */
  conflicts: string[];
  /** Changed in the site, and gone from the release. */
  orphans: string[];
}

function planFiles(folder: string, before: Receipt, release: Release): Omit<Upgrade, "from" | "to"> {
  const plan: Omit<Upgrade, "from" | "to"> = { written: new Map(), removed: [], conflicts: [], orphans: [] };
  for (const path of new Set([...Object.keys(before.files), ...release.engine.keys()])) {
    const content = release.engine.get(path);
    const given = before.files[path];
    const offered = content && digest(content);
    const present = existsSync(join(folder, path)) ? digest(readFileSync(join(folder, path))) : undefined;
    if (offered === given || offered === present) continue;
    const isEdited = present !== given;
    if (!content) (isEdited ? plan.orphans : plan.removed).push(path);
    else plan.written.set(isEdited ? `${path}.new` : path, content);
    if (content && isEdited) plan.conflicts.push(path);
  }
  return plan;
}

/** The site's own choices stay, unless the release has changed the same package. */
function mergeVersions(own: Versions, given: Versions, offered: Versions): Versions {
  const kept = Object.entries(own).filter(([name, version]) => name in offered || version !== given[name]);
  const changed = Object.entries(offered).filter(([name, version]) => version !== given[name]);
  return Object.fromEntries([...kept, ...changed].sort(([a], [b]) => a.localeCompare(b, "en")));
}

function planPackages(folder: string, before: Receipt, after: Receipt, release: Release): Files {
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  const kinds = ["dependencies", "devDependencies"] as const;
  let manifest: Manifest;
  try {
    manifest = JSON.parse(String(read("package.json"))) as Manifest;
  } catch (error) {
    throw new AlmanacError("invalid", `${join(folder, "package.json")} cannot be read: ${(error as Error).message}`);
  }
  for (const kind of kinds) manifest[kind] = mergeVersions(manifest[kind] ?? {}, before[kind], after[kind]);
  const files: Files = new Map([["package.json", asJson(manifest)]]);
  // With packages of its own, the site keeps its lockfile, and `npm install` brings that up to date.
  const hasOnlyAlmanacs = kinds.every((kind) => isDeepStrictEqual(manifest[kind], after[kind]));
  if (hasOnlyAlmanacs) files.set("package-lock.json", siteLockfile(manifest, release.lockfile));
  files.set(RECEIPT_FILE, asJson(after));
  return new Map(
    [...files].filter(([name, content]) => !existsSync(join(folder, name)) || !read(name).equals(content)),
  );
}

/** Brings Almanac's files in a site to this release. No edit of the site's is overwritten. */
export function upgradeSite(path: string, { dryRun = false }: { dryRun?: boolean }): Upgrade {
  const folder = resolve(path);
  const release = readRelease();
  const [before, after] = [readReceipt(folder), receiptOf(release)];
  const withoutTag = (version: string): string => version.replace(/[-+].*/, "");
  if (withoutTag(after.version).localeCompare(withoutTag(before.version), "en", { numeric: true }) < 0)
    throw new AlmanacError(
      "conflict",
      `${folder} has Almanac ${before.version}, which is later than ${after.version}.`,
    );

  const plan = planFiles(folder, before, release);
  // The receipt comes last, so that an upgrade that was cut off can be run again.
  const written = new Map([...plan.written, ...planPackages(folder, before, after, release)]);
  if (!dryRun) {
    for (const gone of plan.removed) rmSync(join(folder, gone));
    writeSite(folder, written);
  }
  return { ...plan, written, from: before.version, to: after.version };
}
