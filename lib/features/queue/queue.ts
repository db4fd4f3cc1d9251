import PgBoss from "pg-boss";
import { QUEUE_SCHEMA } from "../../schema/system-tables";
import { connectAside, type Connection } from "../../store/database/connect";
import { endIfAbandoned, lockForTransaction } from "../../store/database/locks";
import type { Job } from "./duty";

/** Gives each job to one instance, and to another if that one dies. */
export interface Queue {
  /** A job that is queued or under way already is not added again. */
  offer(jobs: readonly Job[]): Promise<void>;
  claim(count: number): Promise<Job[]>;
  finish(job: Job): Promise<void>;
  /** Frees the jobs that have been claimed for too long. */
  reclaim(): Promise<void>;
  close(): Promise<void>;
}

/** Some of pg-boss's texts hold a whole transaction, which the driver allows only on a reserved connection. */
const executingOn = (client: Connection["client"]): PgBoss.Db => ({
  async executeSql(text, values = []) {
    const own = await client.reserve();
    try {
      // pg-boss leaves out optional values, and passes JSON both as text and as objects.
      const given = values.map((value) => (value?.constructor === Object ? JSON.stringify(value) : (value ?? null)));
      return { rows: [...(await own.unsafe(text, given))] };
    } finally {
      own.release();
    }
  },
});

/** Creates its schema if that is missing. It has no timers, and its connections close when they are idle. */
export async function openQueue(
  databaseUrl: string,
  { name, claimSeconds }: { name: string; claimSeconds: number },
  onError: (error: unknown) => void,
): Promise<Queue> {
  const connection = connectAside(databaseUrl);
  const db = executingOn(connection.client);
  const boss = new PgBoss({ db, schema: QUEUE_SCHEMA, supervise: false, schedule: false });
  boss.on("error", onError);
  const close = (): Promise<void> => boss.stop({ graceful: false }).finally(connection.close);
  try {
    await boss.start();
    // Two that each make a queue of their own at the same moment would deadlock.
    await connection.db.transaction(async (tx) => {
      await endIfAbandoned(tx);
      await lockForTransaction(tx, "create-queue");
      await boss.createQueue(name);
    });
  } catch (error) {
    await close();
    throw error;
  }

  // These retries are for an instance that dies. Work that fails gets a new job, when it is due again.
  const options = { name, expireInSeconds: claimSeconds, retryLimit: 1_000_000, retryDelay: 0 };
  return {
    async offer(jobs) {
      // In one order, so that two instances that offer the same cannot deadlock.
      const sorted = jobs.toSorted((a, b) => a.jobId.localeCompare(b.jobId));
      await boss.insert(sorted.map((data) => ({ ...options, id: data.jobId, data })));
    },
    claim: async (batchSize) => (await boss.fetch<Job>(name, { batchSize })).map(({ data }) => data),
    finish: async ({ jobId }) => void (await boss.deleteJob(name, jobId)),
    reclaim: () => boss.expire(),
    close,
  };
}
