import { execFile } from "node:child_process";
import { appendFile, chmod, chown, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { postgresAccount } from "../../lib/store/database/embedded/account";
import { packageFolder, runnableBinaries } from "../../lib/store/database/embedded/binaries";
import { startCluster, stopCluster } from "../../lib/store/database/embedded/cluster";
import { freePort } from "../../lib/store/database/free-port";
import { createDatabase, runSql } from "./server";

const run = promisify(execFile);

/** The oldest Postgres that Almanac runs on, for one test file. Gives the maker of databases whose owner is no superuser. */
export async function openPostgres15() {
  const [source, account] = [packageFolder("postgres-15"), postgresAccount()];
  // npm may have been told not to run this.
  await run(process.execPath, ["scripts/hydrate-symlinks.js"], { cwd: source });
  const folder = await mkdtemp(join(tmpdir(), "almanac-test-"));
  await chmod(folder, 0o700);
  if (account) await chown(folder, account.uid, account.gid);
  const cluster = { folder, account, binaries: await runnableBinaries(source, account) };
  const options = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"];
  await run(join(cluster.binaries, "initdb"), ["-D", folder, ...options], { ...account, cwd: folder });
  await appendFile(
    join(folder, "postgresql.conf"),
    "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nfsync = off\n",
  );
  const port = await freePort();
  await startCluster(cluster, port);
  afterAll(() => stopCluster(cluster).then(() => rm(folder, { recursive: true })));

  const server = `postgres://postgres@127.0.0.1:${port}/postgres`;
  await runSql(server, "create role site login");
  return async () => {
    const { url } = await createDatabase(server, "owner site");
    return { url: Object.assign(new URL(url), { username: "site" }).href, superuserUrl: url };
  };
}
