import { setTimeout as sleep } from "node:timers/promises";
import type { Engine } from "../../model/types";
import { translationDuty } from "../machine-translation/runs/duty";
import { mailDuty } from "../mail/duty";
import { warningDuty } from "../mail/warning-duty";
import { translationIndexDuty } from "../translation-index/duty";
import { webhookDuty } from "../webhooks/duty";
import { type Duty, OUT_OF_TIME } from "./duty";
import { Worker } from "./worker";

const DUTIES: readonly Duty[] = [webhookDuty, mailDuty, warningDuty, translationIndexDuty, translationDuty];
const ONE_RUN_MS = 20_000;

const stopAll = async (workers: readonly Worker[], reason?: Error): Promise<void> =>
  void (await Promise.all(workers.map((worker) => worker.stop(undefined, reason))));

/** Gives the function that stops them. */
export function startWorkers(engine: Engine, databaseUrl: string): () => Promise<void> {
  const workers = DUTIES.map((duty) => new Worker(duty, engine, databaseUrl).start());
  return () => stopAll(workers);
}

/** Does what is due, for a process that has no workers. False if time ran out first; the next run goes on. */
export async function runQueueOnce(engine: Engine, databaseUrl: string): Promise<boolean> {
  const lastStart = engine.now().getTime() + ONE_RUN_MS / 2;
  let hasLeftJobs = false;
  const onlyEarly = (duty: Duty): Duty => ({
    ...duty,
    async due(site) {
      const jobs = await duty.due(site);
      if (site.now().getTime() < lastStart) return jobs;
      hasLeftJobs ||= jobs.length > 0;
      return [];
    },
  });
  const workers = DUTIES.map((duty) => new Worker(duty.isCostly ? onlyEarly(duty) : duty, engine, databaseUrl));
  const late = new AbortController();
  const work = async (worker: Worker): Promise<void> => {
    while ((await worker.round()) === "backlog" && !late.signal.aborted);
    await worker.settled();
  };
  try {
    const done = Promise.all(workers.map(work)).then(() => !hasLeftJobs);
    return await Promise.race([done, sleep(ONE_RUN_MS, false, { signal: late.signal })]);
  } finally {
    late.abort();
    await stopAll(workers, OUT_OF_TIME);
  }
}
