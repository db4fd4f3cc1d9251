import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";

/** Runs npm, offline and without scripts, in a temporary folder that `fill` fills and `read` reads afterwards. */
export function runNpm<Result>(
  command: string,
  { fill, read }: { fill: (folder: string) => void; read: (folder: string) => Result },
): Result {
  const cwd = mkdtempSync(join(tmpdir(), "almanac-npm-"));
  try {
    fill(cwd);
    const line = `npm ${command} --offline --ignore-scripts --loglevel=error`;
    const { status, stderr } = spawnSync(line, { cwd, shell: true, encoding: "utf8" });
    if (status !== 0) throw new AlmanacError("misconfigured", `"${line}" failed:\n${stderr.trim()}`);
    return read(cwd);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
