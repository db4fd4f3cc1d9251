import PgBoss from "pg-boss";
import { QUEUE_SCHEMA } from "../../schema/webhooks/vocabulary";
import { connectAside, type Connection } from "../../store/database/connect";
import type { DueAttempt } from "./pending-work";

const QUEUE = "webhooks";

/** Gives each attempt to one instance, and to another if that one dies. */
export interface Queue {
  /** An attempt that is queued or under way already is not added again. */
  offer(attempts: readonly DueAttempt[]): Promise<void>;
  claim(count: number): Promise<DueAttempt[]>;
  finish(attempt: DueAttempt): Promise<void>;
  /** Frees the attempts that have been claimed for too long. */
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
  claimSeconds: number,
  onError: (error: unknown) => void,
): Promise<Queue> {
  const connection = connectAside(databaseUrl);
  const db = executingOn(connection.client);
  const boss = new PgBoss({ db, schema: QUEUE_SCHEMA, supervise: false, schedule: false });
  boss.on("error", onError);
  const close = (): Promise<void> => boss.stop({ graceful: false }).finally(connection.close);
  try {
    await boss.start();
    await boss.createQueue(QUEUE);
  } catch (error) {
    await close();
    throw error;
  }

  // These retries are for a sender that dies. A receiver's failure gets a new job, when the delivery is due again.
  const options = { name: QUEUE, expireInSeconds: claimSeconds, retryLimit: 1_000_000, retryDelay: 0 };
  return {
    async offer(attempts) {
      // In one order, so that two instances that offer the same cannot deadlock.
      const sorted = attempts.toSorted((a, b) => a.jobId.localeCompare(b.jobId));
      await boss.insert(sorted.map((data) => ({ ...options, id: data.jobId, data })));
    },
    claim: async (batchSize) => (await boss.fetch<DueAttempt>(QUEUE, { batchSize })).map(({ data }) => data),
    finish: async ({ jobId }) => void (await boss.deleteJob(QUEUE, jobId)),
    reclaim: () => boss.expire(),
    close,
  };
}
