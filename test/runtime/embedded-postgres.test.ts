import { existsSync } from "node:fs";
import { chmod, mkdir, rename, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { leaseEmbeddedDatabase } from "../../lib/store/database/embedded/lease";
import { pidFile, runningPostmaster } from "../../lib/store/database/embedded/postmaster";
import { secretFile } from "../../lib/store/database/secrets";
import { openScratch, startNode } from "../support/command";
import { until } from "../support/concurrency";
import { runSql } from "../support/server";

const { folder, dataDir, dataDirAt, almanac, start } = await openScratch();
await chmod(folder, 0o755);
const cluster = join(dataDir, "postgres");
const passwordFile = secretFile(dataDir, "database-password");
const running = () => runningPostmaster(cluster);

async function lease(where = dataDir) {
  const taken = await leaseEmbeddedDatabase(where);
  onTestFinished(taken.release);
  return taken;
}

async function leaseInAnotherProcess() {
  const holder = startNode(["--import", "tsx", "test/fixtures/hold-lease.ts", dataDir], {});
  await until(() => holder.output.stdout.endsWith("\n"));
  return { url: holder.output.stdout.trim(), kill: () => (holder.child.kill("SIGKILL"), holder.ended) };
}

test("commands that start together on a new data directory share one Postgres, and leave none running", async () => {
  const results = await Promise.all(["One", "Two"].map((name) => almanac(["token", "create", "--name", name])));
  expect(results).toMatchObject([
    { status: 0, stderr: "" },
    { status: 0, stderr: "" },
  ]);
  expect(running()).toBeUndefined();
  const stored = await runSql((await lease()).url, "select name from almanac_api_tokens order by name");
  expect(stored).toEqual([{ name: "One" }, { name: "Two" }]);
});

test("it listens on loopback only, and takes no password but the generated one", async () => {
  const { url } = await lease();
  const listening =
    "select current_setting('listen_addresses') tcp, current_setting('unix_socket_directories') sockets";
  expect(await runSql(url, listening)).toEqual([{ tcp: "127.0.0.1", sockets: "" }]);
  expect(await runSql(url, "select distinct auth_method from pg_hba_file_rules")).toEqual([
    { auth_method: "scram-sha-256" },
  ]);

  const guessed = Object.assign(new URL(url), { password: "postgres" }).href;
  await expect(runSql(guessed, "select 1")).rejects.toMatchObject({ code: "28P01" });
  expect(new URL(url).password.length).toBeGreaterThanOrEqual(32);
  expect((await stat(passwordFile)).mode & 0o777).toBe(0o600);
});

test("two leases share one server, and the last to be released stops it", async () => {
  const [first, second] = await Promise.all([lease(), lease()]);
  expect(second.url).toBe(first.url);
  await first.release();
  expect(await runSql(second.url, "select 1 as one")).toEqual([{ one: 1 }]);
  await second.release();
  expect(running()).toBeUndefined();
});

test("after kill -9 of Node, the next start adopts the Postgres that was left, and stops it at the end", async () => {
  const holder = await leaseInAnotherProcess();
  const { pid } = running();
  await holder.kill();
  const next = await lease();
  expect(running().pid).toBe(pid);
  await next.release();
  expect(running()).toBeUndefined();
});

test("after kill -9 of Node and Postgres, the next start recovers what was committed, at the same address", async () => {
  const holder = await leaseInAnotherProcess();
  await runSql(holder.url, "create table kept as select 42 as answer");
  await holder.kill();
  process.kill(running().pid, "SIGKILL");
  const { url } = await lease();
  expect(await runSql(url, "select answer from kept")).toEqual([{ answer: 42 }]);
  expect(url).toBe(holder.url);
});

test("after kill -9 of Postgres alone, a lease brings it back at the same address", async () => {
  const { url } = await lease();
  const { pid } = running();
  process.kill(pid, "SIGKILL");
  await until(() => running()?.ready && running().pid !== pid);
  expect(await runSql(url, "select 1 as one")).toEqual([{ one: 1 }]);
});

test("a process id left from before a reboot is not taken for Postgres", async () => {
  await (await lease()).release();
  await writeFile(pidFile(cluster), `${2 ** 22 - 1}\n${cluster}\n0\n1\n\n127.0.0.1\n\nready\n`);
  expect(await runSql((await lease()).url, "select 1 as one")).toEqual([{ one: 1 }]);
});

test("a lost password is reported with the file to restore", async () => {
  await (await lease()).release();
  await rename(passwordFile, `${passwordFile}.lost`);
  onTestFinished(() => rename(`${passwordFile}.lost`, passwordFile));
  await expect(leaseEmbeddedDatabase(dataDir)).rejects.toThrow(passwordFile);
});

test("it runs from under a folder that only its owner may enter, as root's home is, with spaces in the path", async () => {
  const home = join(folder, "my home");
  await mkdir(home, { mode: 0o700 });
  const { url } = await lease(dataDirAt("my home", "site data"));
  expect(await runSql(url, "create table t as select 1 as one", "checkpoint", "select one from t")).toEqual([
    { one: 1 },
  ]);
  expect(existsSync(join(home, "site data", "postgres", "PG_VERSION"))).toBe(true);
  expect((await stat(home)).mode & 0o777).toBe(0o700);
});

test("an import that is interrupted stops its Postgres, fails, and leaves no books", async () => {
  const file = join(folder, "many.csv");
  await writeFile(file, `title\n${"A book\n".repeat(50_000)}`);
  const { child, output, ended } = start(["import", "books", file]);
  await until(() => output.stderr.includes("Books: "));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 130, stdout: "" });
  expect(running()).toBeUndefined();
  expect(await runSql((await lease()).url, "select id from books")).toEqual([]);
});
