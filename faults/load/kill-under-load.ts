import { setTimeout } from "node:timers/promises";
import type { Sql } from "postgres";
import { type Api, apiOf, isOk } from "../rig/client";
import { checkNothingIsHalfDone, checkTimelines } from "../rig/invariants";
import { clusterIn, embeddedUrl, processesOf, withSql } from "../rig/postgres";
import { signIn, type Site, startSite } from "../rig/server";
import { type Trial, until } from "../rig/trial";
import { eventMoves } from "./event-moves";
import { imports } from "./imports";
import type { Workload } from "./workload";
import { writes } from "./writes";

export interface Kill {
  rounds: number;
  /** What a request gets that the kill cuts off. */
  status: number;
  /** `postgres` has the postmaster first, and then its children. */
  strike: (victims: { site: Site; postgres: number[] }, attempt: number) => void;
  /** Gives the server that is ready to go on. */
  recover: (site: Site) => Promise<Site>;
}

interface Attempt {
  api: Api;
  killed: AbortController;
  /** The workloads that have had an operation acknowledged. */
  answered: Set<Workload>;
}

const MOST_LOAD_MS = 1000;
const MOST_DELAY_MS = 40;
const ATTEMPTS_A_ROUND = 5;

async function areAllWriting(sql: Sql, workloads: readonly Workload[]): Promise<boolean> {
  const transactions = await sql<{ tables: string[] }[]>`
    select array_agg(relname::text) as tables from pg_locks join pg_class on pg_class.oid = relation
    where mode = 'RowExclusiveLock' and relkind = 'r' group by pid`;
  return workloads.every(({ isWriting }) => transactions.some(({ tables }) => isWriting(tables)));
}

/** Sends until the kill, and tells whether that has cut off a request. */
async function keepSending(
  trial: Trial,
  workload: Workload,
  { api, killed, answered }: Attempt,
  status: number,
): Promise<boolean> {
  const clients = Array.from({ length: workload.clients }, async (_, client) => {
    while (!killed.signal.aborted) {
      const reply = await workload.send(api, client);
      if (isOk(reply)) {
        answered.add(workload);
        trial.count(`${workload.name} acknowledged`);
        continue;
      }
      trial.check(
        killed.signal.aborted && reply.status === status,
        `${workload.name} got ${reply.status}: ${reply.text}`,
      );
      trial.count(`${workload.name} cut off`);
      return true;
    }
    return false;
  });
  return (await Promise.all(clients)).includes(true);
}

/**
 * Kills while Postgres shows an open, writing transaction: in turn of all the workloads that write side by side, and of
 * the one that keeps them waiting. A round counts only if each has had a request cut off, but every kill is checked.
 */
export async function killUnderLoad(trial: Trial, { rounds, status, strike, recover }: Kill): Promise<void> {
  const cluster = await clusterIn(trial);
  let site = await startSite(trial);
  const credentials = await signIn(trial, site, await embeddedUrl(cluster));
  const setUp = apiOf(site, credentials);
  const workloads = [await writes(trial, setUp), imports(trial), await eventMoves(trial, setUp)];
  trial.count("Kills", 0);
  trial.count("Kills that cut off all three workloads", 0);
  for (const { name } of workloads)
    for (const outcome of ["acknowledged", "cut off"]) trial.count(`${name} ${outcome}`, 0);

  for (let [attempt, counted] = [0, 0]; counted < rounds; attempt++) {
    if (attempt === rounds * ATTEMPTS_A_ROUND) throw new Error("Too few kills have met all the workloads.");
    const [killed, api, answered] = [new AbortController(), apiOf(site, credentials), new Set<Workload>()];
    const sending = Promise.all(
      workloads.map((workload) => keepSending(trial, workload, { api, killed, answered }, status)),
    );
    await withSql(await embeddedUrl(cluster), async (sql) => {
      await until("all workloads have had an answer", () => answered.size === workloads.length);
      await setTimeout(trial.choose(`load ${attempt}`, MOST_LOAD_MS));
      const inTurn = workloads.filter(({ isExclusive = false }) => isExclusive === (attempt % 2 === 1));
      await until("the workloads write whose turn it is", () => areAllWriting(sql, inTurn), 5);
    }).catch((error: unknown) => {
      killed.abort();
      throw error;
    });
    await setTimeout(trial.choose(`delay ${attempt}`, MOST_DELAY_MS));
    strike({ site, postgres: processesOf(cluster) }, attempt);
    killed.abort();
    await trial.time("From the kill to serving again", async () => (site = await recover(site)));
    const isCounted = !(await sending).includes(false);
    counted += Number(isCounted);
    trial.count("Kills");
    trial.count("Kills that cut off all three workloads", Number(isCounted));

    await withSql(await embeddedUrl(cluster), async (sql) => {
      for (const workload of workloads) await workload.check(sql);
      await checkNothingIsHalfDone(trial, sql);
    });
    await checkTimelines(trial, await embeddedUrl(cluster));
  }
  await site.stop();
  trial.check(processesOf(cluster).length === 0, "Postgres runs on after the last server has stopped.");
}
