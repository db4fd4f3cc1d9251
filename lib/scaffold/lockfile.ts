import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AlmanacError } from "../errors/almanac-error";
import { asJson, type Manifest } from "./manifest";

// Offline, npm can only take packages out: the versions that stay are those that the release was tested with.
const PRUNE = "npm install --package-lock-only --offline --ignore-scripts --no-audit --omit-lockfile-registry-resolved";

/** The release's lockfile, less what the site does not depend on. */
export function siteLockfile(manifest: Manifest, releaseLockfile: Buffer): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "almanac-lockfile-"));
  const lockfile = join(folder, "package-lock.json");
  try {
    writeFileSync(join(folder, "package.json"), asJson(manifest));
    writeFileSync(lockfile, releaseLockfile);
    const { status, stderr } = spawnSync(PRUNE, { cwd: folder, shell: true, encoding: "utf8" });
    if (status !== 0) throw new AlmanacError("misconfigured", `npm could not write the lockfile:\n${stderr.trim()}`);
    return readFileSync(lockfile);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
