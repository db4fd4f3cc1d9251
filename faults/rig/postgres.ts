import { execFileSync } from "node:child_process";
import { join } from "node:path";
import postgres from "postgres";
import { errorCode } from "../../lib/base/errors/error-code";
import { randomSecret } from "../../lib/base/network/secret-token";
import {
  type Cluster,
  initializeCluster,
  locateCluster,
  startCluster,
  stopCluster,
  SUPERUSER,
} from "../../lib/store/database/embedded/cluster";
import { runningPostmaster } from "../../lib/store/database/embedded/postmaster";
import { freePort } from "../../lib/store/database/free-port";
import { storedSecret } from "../../lib/store/database/secrets";
import type { Trial } from "./trial";

const urlOf = (password: string, port: number, database: string): string =>
  `postgres://${SUPERUSER}:${password}@127.0.0.1:${port}/${database}`;

/** The postmaster that is named in the cluster's own folder, and then its children. */
export function processesOf({ folder }: Cluster): number[] {
  const postmaster = runningPostmaster(folder)?.pid;
  if (!postmaster) return [];
  const all = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" }).trim().split("\n");
  const children = all
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([, parent]) => parent === postmaster);
  return [postmaster, ...children.flatMap(([pid]) => pid ?? [])];
}

export function signal(processes: readonly number[], name: NodeJS.Signals): void {
  for (const pid of processes) {
    try {
      process.kill(pid, name);
    } catch (error) {
      if (errorCode(error) !== "ESRCH") throw error;
    }
  }
}

/** The cluster of a data directory, which is stopped when the trial ends. Ask for it before starting a server on it. */
export async function clusterIn(trial: Trial, dataDir = trial.folder): Promise<Cluster> {
  const cluster = await locateCluster(join(dataDir, "postgres"));
  trial.shutdown.add(async () => {
    signal(processesOf(cluster), "SIGCONT");
    if (runningPostmaster(cluster.folder)) await stopCluster(cluster);
  });
  return cluster;
}

/** Takes no lease, which would keep the embedded Postgres running and bring it back in the server's place. */
export async function embeddedUrl({ folder }: Cluster): Promise<string> {
  const password = await storedSecret(join(folder, ".."), "database-password");
  return urlOf(password, runningPostmaster(folder)?.port ?? 0, "almanac");
}

export interface ExternalPostgres {
  cluster: Cluster;
  port: number;
  url: (database?: string, port?: number) => string;
}

/** A Postgres that the servers know only by its address. */
export async function startExternalPostgres(trial: Trial): Promise<ExternalPostgres> {
  const [cluster, password, port] = [await clusterIn(trial), randomSecret(), await freePort()];
  await initializeCluster(cluster, password);
  await startCluster(cluster, port);
  return { cluster, port, url: (database = "postgres", at = port) => urlOf(password, at, database) };
}

/** On a connection of its own, since none outlives the faults. */
export async function withSql<Result>(url: string, work: (sql: postgres.Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  return work(sql).finally(() => sql.end({ timeout: 1 }));
}
