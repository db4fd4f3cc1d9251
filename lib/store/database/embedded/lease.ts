import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { withFileLock } from "../file-lock";
import { freePort } from "../free-port";
import { secretFile, storedSecret } from "../secrets";
import {
  type Cluster,
  initializeCluster,
  isInitialized,
  locateCluster,
  startCluster,
  stopCluster,
  SUPERUSER,
} from "./cluster";
import { lastPort, runningPostmaster } from "./postmaster";

export interface DatabaseLease {
  url: string;
  release: () => Promise<void>;
}

const DATABASE = "almanac";
const PASSWORD = "database-password";
const LEASE_PREFIX = "almanac-lease-";
const POLL_MS = 200;
const PATIENCE_POLLS = 1500;
const START_ATTEMPTS = 10;

/**
 * Adopts the Postgres that is running, or starts one, and gives its port. That is the last one where it can be, since a
 * server that has outlived its Postgres knows no other.
 */
async function ensureRunning(cluster: Cluster, port?: number): Promise<number> {
  let attempts = 0;
  for (let polls = 0; polls < PATIENCE_POLLS; polls++) {
    const running = runningPostmaster(cluster.folder);
    if (running?.ready) return running.port;
    try {
      if (running) await sleep(POLL_MS);
      else await startCluster(cluster, port ?? (await freePort(lastPort(cluster.folder))));
    } catch (error) {
      // The workers of a killed Postgres hold its memory for a moment more.
      if (++attempts === START_ATTEMPTS) throw error;
      await sleep(POLL_MS * 2);
    }
  }
  throw new AlmanacError(
    "unavailable",
    `The embedded Postgres in ${cluster.folder} is running but never became ready.`,
  );
}

async function prepareCluster(cluster: Cluster, dataDir: string): Promise<string> {
  if (isInitialized(cluster) && !existsSync(secretFile(dataDir, PASSWORD))) {
    throw new AlmanacError(
      "misconfigured",
      `The embedded database's password is missing: restore ${secretFile(dataDir, PASSWORD)}.`,
    );
  }
  const password = await storedSecret(dataDir, PASSWORD);
  if (!isInitialized(cluster)) await initializeCluster(cluster, password);
  return password;
}

async function ensureDatabase(admin: Sql): Promise<void> {
  const found = await admin`select from pg_database where datname = ${DATABASE}`;
  if (found.count === 0) await admin`create database ${admin(DATABASE)}`;
}

async function othersHoldLeases(admin: Sql, own: string): Promise<boolean> {
  const others = await admin`
    select from pg_stat_activity where starts_with(application_name, ${LEASE_PREFIX}) and application_name <> ${own}`;
  return others.count > 0;
}

/**
 * Shares the embedded Postgres of a data directory between the server and any commands. The first to come starts it and
 * the last to leave stops it. A lease is an open connection, so a killed process holds none.
 */
export async function leaseEmbeddedDatabase(dataDir: string): Promise<DatabaseLease> {
  await mkdir(dataDir, { recursive: true });
  const cluster = await locateCluster(join(dataDir, "postgres"));
  const locked = <Result>(work: () => Promise<Result>): Promise<Result> => withFileLock(cluster.folder, work);

  return locked(async () => {
    const password = await prepareCluster(cluster, dataDir);
    const port = await ensureRunning(cluster);
    const server = `postgres://${SUPERUSER}:${password}@127.0.0.1:${port}`;
    const name = `${LEASE_PREFIX}${crypto.randomUUID()}`;
    const admin = postgres(`${server}/postgres`, {
      max: 1,
      ssl: false,
      onnotice: () => {},
      backoff: () => 0.5,
      connection: { application_name: name },
    });
    await ensureDatabase(admin);

    let released = false;
    let revival: Promise<unknown> | undefined;
    const revive = (): void => {
      revival ??= locked(async () => released || ensureRunning(cluster, port))
        .catch((error: Error) => console.error(error.message))
        .finally(() => (revival = undefined));
    };
    // A listening connection stays open, reconnects by itself, and reports when Postgres has gone.
    await admin.listen("almanac_lease", () => {}, undefined, revive);

    const release = async (): Promise<void> => {
      released = true;
      await locked(async () => {
        const isShared = await othersHoldLeases(admin, name).catch(() => false);
        await admin.end({ timeout: 1 });
        if (!isShared && runningPostmaster(cluster.folder)) await stopCluster(cluster);
      });
    };
    return { url: `${server}/${DATABASE}`, release };
  });
}
