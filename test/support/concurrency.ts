import { sql } from "drizzle-orm";
import { vi } from "vitest";
import type { Context } from "../../lib";

/** Waits until a condition outside this process holds. */
export const until = <Result>(check: () => Result | Promise<Result>) =>
  vi.waitUntil(check, { timeout: 60_000, interval: 20 });

async function isAnyoneBlocked({ db }: Context) {
  const blocked = await db.execute(
    sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
  );
  return blocked.length > 0;
}

/**
 * Does the first write, and commits it only once the second has begun and Postgres shows it waiting for a lock. Gives
 * the second's outcome. This forces the order that a race would reach only now and then.
 */
export async function overlap<Result>(
  context: Context,
  first: (context: Context) => Promise<unknown>,
  second: (context: Context) => Promise<Result>,
) {
  const { outcome } = await context.db.transaction(async (db) => {
    await first({ ...context, db });
    const outcome = second(context);
    const ranThrough = outcome.then(() => "the second write did not wait for the first");
    const problem = await Promise.race([ranThrough, until(() => isAnyoneBlocked(context)).then(() => undefined)]);
    if (problem) throw new Error(problem);
    return { outcome };
  });
  return outcome;
}
