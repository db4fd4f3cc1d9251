import PgBoss from "pg-boss";
import type { DueAttempt } from "./pending-work";
import { QUEUE_SCHEMA } from "./vocabulary";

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

/** Left to itself, pg-boss's driver reads `sslmode` more strictly than the site's does. */
const withUsualSslModes = (url: string): string => (/[?&]sslmode=/.test(url) ? `${url}&uselibpqcompat=true` : url);

/** Creates its schema if that is missing. It has no timers, and its connections close when they are idle. */
export async function openQueue(
  databaseUrl: string,
  claimSeconds: number,
  onError: (error: unknown) => void,
): Promise<Queue> {
  const pool = { max: 2, connectionTimeoutMillis: 10_000, query_timeout: 30_000, application_name: "almanac-queue" };
  const boss = new PgBoss({
    ...pool,
    connectionString: withUsualSslModes(databaseUrl),
    schema: QUEUE_SCHEMA,
    supervise: false,
    schedule: false,
  });
  boss.on("error", onError);
  await boss.start();
  const close = (): Promise<void> => boss.stop({ graceful: false });
  await boss.createQueue(QUEUE).catch(async (error: unknown) => {
    await close();
    throw error;
  });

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
