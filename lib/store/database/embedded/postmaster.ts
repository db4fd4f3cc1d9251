import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../../../base/errors/error-code";

export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

export const pidFile = (folder: string): string => join(folder, "postmaster.pid");

function read(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function isPostgres(pid: number): boolean {
  // A killed process may linger as a zombie, and after a reboot its number may be another program's.
  if (existsSync("/proc/self/stat")) return /^\d+ \(postgres\) [^ZX]/.test(read(`/proc/${pid}/stat`));
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** The port on which a cluster ran last. */
export function lastPort(folder: string): number | undefined {
  return Number(/"-p" "(\d+)"/.exec(read(join(folder, "postmaster.opts")))?.[1]) || undefined;
}

/** The Postgres that is running on a cluster's folder, whoever started it. */
export function runningPostmaster(folder: string): Postmaster | undefined {
  const lines = read(pidFile(folder)).split("\n");
  const pid = Number(lines[0]);
  if (!(pid > 0) || !isPostgres(pid)) return undefined;
  return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
}
