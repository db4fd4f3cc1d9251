import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { appendFile, chown, mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { type Account, postgresAccount } from "./account";
import { embeddedMajor, postgresBinaries } from "./binaries";
import { pidFile } from "./postmaster";

/** A Postgres data folder, and the means to run programs on it. */
export interface Cluster {
  folder: string;
  binaries: string;
  account: Account | undefined;
}

export const SUPERUSER = "almanac";
const LOG_FILE = "postgres.log";

const SETTINGS = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
jit = off
random_page_cost = 1.1
`;

/** Postgres cannot read the files of another major version. */
async function refuseOtherMajor(folder: string): Promise<void> {
  const found = (await readFile(join(folder, "PG_VERSION"), "utf8").catch(() => "")).trim();
  const own = await embeddedMajor();
  if (!found || found === String(own)) return;
  throw new AlmanacError(
    "misconfigured",
    `The embedded database in ${folder} is of Postgres ${found}, and this release has Postgres ${own}. ` +
      `Run "almanac backup FILE" with the release that last ran the site. Then move that folder aside, and run "almanac restore FILE" with this one.`,
  );
}

export async function locateCluster(folder: string): Promise<Cluster> {
  await refuseOtherMajor(folder);
  const account = postgresAccount();
  return { folder, account, binaries: await postgresBinaries(account) };
}

export const isInitialized = ({ folder }: Cluster): boolean => existsSync(join(folder, "PG_VERSION"));

/**
 * Under root's home, the account may not walk the path to its own folder. Postgres is started inside the folder, and
 * Linux lets a process name its working directory without that walk, so the data can stay where it was asked to be.
 */
function pathForPostgres({ folder, account }: Cluster): string {
  const reachable = !account || spawnSync("test", ["-x", folder], { ...account, cwd: "/" }).status === 0;
  return reachable || process.platform !== "linux" ? folder : "/proc/self/cwd";
}

/** Resolves to what the program said if it failed. Its own process group keeps Ctrl+C from cutting it short. */
async function run(cluster: Cluster, program: string, args: string[]): Promise<string | undefined> {
  const child = spawn(join(cluster.binaries, program), ["-D", pathForPostgres(cluster), ...args], {
    ...cluster.account,
    cwd: cluster.folder,
    env: { NODE_ENV: "production", PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
    detached: process.platform !== "win32",
    stdio: ["ignore", "ignore", "pipe"],
  });
  let said = "";
  child.stderr.on("data", (chunk: Buffer) => (said += chunk.toString()));
  const [status] = (await once(child, "exit")) as [number | null];
  child.stderr.destroy();
  return status === 0 ? undefined : said.trim().split("\n")[0] || `${program} ended with status ${status}`;
}

function failure(cluster: Cluster, what: string, reason: string): AlmanacError {
  return new AlmanacError("unavailable", `The embedded Postgres in ${cluster.folder} could not ${what}: ${reason}`);
}

/** Builds the cluster beside its place and moves it in, so that an interrupted first start leaves nothing in the way. */
export async function initializeCluster(cluster: Cluster, password: string): Promise<void> {
  const draft = { ...cluster, folder: `${cluster.folder}.new` };
  await rm(draft.folder, { recursive: true, force: true });
  await mkdir(draft.folder, { mode: 0o700 });
  const handover = await mkdtemp(join(tmpdir(), "almanac-"));
  try {
    const passwordFile = join(handover, "password");
    await writeFile(passwordFile, password, { mode: 0o600 });
    const { account } = cluster;
    if (account) for (const path of [draft.folder, handover, passwordFile]) await chown(path, account.uid, account.gid);
    const reason = await run(draft, "initdb", [
      ...[`--username=${SUPERUSER}`, `--pwfile=${passwordFile}`, "--auth=scram-sha-256"],
      // Postgres's own UTF-8 locale is the same on every system.
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
    ]);
    if (reason) throw failure(cluster, "be created", reason);
  } finally {
    await rm(handover, { recursive: true });
  }
  await appendFile(join(draft.folder, "postgresql.conf"), SETTINGS);
  await rename(draft.folder, cluster.folder);
}

/** For a cluster on which no Postgres runs. It outlives this process, to be shared with others. */
export async function startCluster(cluster: Cluster, port: number): Promise<void> {
  const log = join(cluster.folder, LOG_FILE);
  await rm(pidFile(cluster.folder), { force: true });
  if (existsSync(log)) await rename(log, `${log}.previous`);
  const reason = await run(cluster, "pg_ctl", ["start", "--wait", "--timeout=300", "-l", LOG_FILE, "-o", `-p ${port}`]);
  if (!reason) return;
  const logged = /FATAL: +(.*)/.exec(await readFile(log, "utf8").catch(() => ""))?.[1];
  throw failure(cluster, "start", logged ?? reason);
}

export async function stopCluster(cluster: Cluster): Promise<void> {
  const reason = await run(cluster, "pg_ctl", ["stop", "--wait", "--mode=fast"]);
  if (reason) throw failure(cluster, "stop", reason);
}
