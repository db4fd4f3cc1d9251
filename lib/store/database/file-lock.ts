import { lock } from "proper-lockfile";

const STALE_MS = 10_000;

/** Runs the work while no other process holds the lock. A killed holder's lock lapses after ten seconds. */
export async function withFileLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const options = { realpath: false, stale: STALE_MS, onCompromised: (): void => {} };
  const attempt = (): Promise<() => Promise<void>> =>
    lock(path, options).catch(async (error: NodeJS.ErrnoException) => {
      if (error.code !== "ELOCKED") throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
      return attempt();
    });
  const release = await attempt();
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}
