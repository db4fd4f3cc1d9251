import { execFileSync } from "node:child_process";
import { appendFile, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { prepareSite } from "../../lib/host/runtime/prepare-site";
import { connect } from "../../lib/store/database/connect";
import { initializeCluster, locateCluster, startCluster, stopCluster } from "../../lib/store/database/embedded/cluster";
import { freePort } from "../../lib/store/database/free-port";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { openScratch } from "../support/command";
import { until } from "../support/concurrency";
import { openInstance } from "../support/instance";
import { MIGRATIONS } from "../support/paths";
import { runSql } from "../support/server";

const scratch = await openScratch();

/** A primary, and a standby that streams from it. The standby begins as a copy of the stopped primary. */
async function openPair() {
  const [primary, standby] = await Promise.all(
    ["primary", "standby"].map(async (name) => {
      const folder = scratch.dataDirAt(name);
      await mkdir(folder);
      const port = await freePort();
      const url = `postgres://almanac:secret@127.0.0.1:${port}/postgres`;
      return { ...(await locateCluster(join(folder, "postgres"))), port, url };
    }),
  );
  await initializeCluster(primary, "secret");
  execFileSync("cp", ["-a", primary.folder, standby.folder]);
  await writeFile(join(standby.folder, "standby.signal"), "", { mode: 0o666 });
  await appendFile(join(standby.folder, "postgresql.conf"), `primary_conninfo = '${primary.url}'\n`);
  for (const cluster of [primary, standby]) await startCluster(cluster, cluster.port);
  await migrateDatabase(primary.url, MIGRATIONS);
  const { db, close } = connect(primary.url);
  await prepareSite({ config, db, now: () => new Date() }).finally(close);
  return { primary, standby };
}

test("visitors read from a streaming replica, but not while it lags or is gone", async () => {
  const { primary, standby } = await openPair();
  const one = await openInstance({ url: primary.url, config }, { replicaUrl: standby.url });
  const rows = writer(one.context, books);
  const hasReadBooks = async () =>
    (
      await runSql(
        standby.url,
        `select from pg_stat_activity where application_name = 'almanac' and query like '%"books"%'`,
      )
    ).length > 0;
  const { id } = await rows.create({ values: { title: "Emma", publishReady: true } });
  let page = 0;
  await until(async () => (await one.titles(`/books?n=${page++}`)) && hasReadBooks());

  await runSql(standby.url, "select pg_wal_replay_pause()");
  await until(
    async () => (await runSql(standby.url, "select pg_get_wal_replay_pause_state() as is"))[0].is === "paused",
  );
  await rows.update({ id, values: { title: "Persuasion" } });
  await one.cache.replica.check();
  expect(await runSql(standby.url, "select title from books")).toEqual([{ title: "Emma" }]);
  expect(one.cache.replica.isCurrent).toBe(false);
  expect(await one.titles()).toEqual(["Persuasion"]);

  await runSql(standby.url, "select pg_wal_replay_resume()");
  await until(() => one.cache.replica.isCurrent);
  expect(await one.titles()).toEqual(["Persuasion"]);
  expect(await one.titles("/books?sort=title")).toEqual(["Persuasion"]);

  await stopCluster(standby);
  expect(await one.titles("/books?sort=-title")).toEqual(["Persuasion"]);
});
