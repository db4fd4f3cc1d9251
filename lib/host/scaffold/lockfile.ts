import { readFileSync } from "node:fs";
import { join } from "node:path";
import { asJson, type Lockfile, type Manifest } from "./manifest";
import type { Release } from "./release";
import { runNpm } from "./run-npm";
import type { Tarball } from "./tarball";
import { writeSite } from "./write-site";

// Offline, npm can only take packages out: the versions that stay are those that the release was tested with.
const PRUNE = "install --package-lock-only --no-audit --omit-lockfile-registry-resolved";

/** The release's lockfile over the site's own, less what the site does not depend on. */
export function siteLockfile(manifest: Manifest, release: Release, tarball: Tarball, own?: Lockfile): Buffer {
  const locked = { ...release.lockfile.packages[""], name: undefined, devDependencies: undefined };
  const packages: Lockfile["packages"] = {
    ...own?.packages,
    ...release.lockfile.packages,
    "": {},
    [`node_modules/${release.manifest.name}`]: { ...locked, resolved: tarball.spec, integrity: tarball.integrity },
  };
  const pruned = (lockfile: Buffer): Buffer => {
    const files = new Map([
      ["package.json", asJson(manifest)],
      ["package-lock.json", lockfile],
      [tarball.path, tarball.content],
    ]);
    return runNpm(PRUNE, {
      fill: (folder) => writeSite(folder, files),
      read: (folder) => readFileSync(join(folder, "package-lock.json")),
    });
  };
  // npm marks what is only for development before it prunes, so one run leaves marks that the first install would change.
  return pruned(pruned(asJson({ lockfileVersion: 3, packages })));
}
