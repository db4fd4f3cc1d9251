import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, rootCause } from "../../base/errors/error-code";
import { log } from "../../base/logging/log";
import { safeError } from "../../base/logging/redact";
import type { Engine } from "../../model/types";
import type { Duty, Outlook } from "./duty";
import type { Runner } from "./runner";

const PAUSE_MS: Record<Outlook, number> = { backlog: 0, idle: 1000, unused: 3000 };
const TIDY_EVERY_MS = 10 * 60_000;
const REPEAT_ERROR_MS = 60_000;
const GRACE_MS = 3000;

/** Every instance runs one for each duty. It never throws: what fails is logged, and tried again in the next round. */
export class Worker {
  private runner: Runner | undefined;
  private outlook: Outlook = "unused";
  private tidiedAt = -Infinity;
  private readonly reportedAt = new Map<string, number>();
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;

  constructor(
    private readonly duty: Duty,
    private readonly engine: Engine,
    private readonly databaseUrl: string,
  ) {}

  /** Starts what is due, without waiting for the queue or for the jobs. */
  async round(): Promise<Outlook> {
    try {
      const { outlook, hasJobs } = await this.duty.look(this.engine, { before: this.outlook, report: this.report });
      if (hasJobs) void (await this.loadRunner()).runDue();
      if (outlook !== "unused") await this.tidyIfDue();
      return (this.outlook = outlook);
    } catch (error) {
      this.report(error);
      return "idle";
    }
  }

  /** Resolves when no job is under way. */
  async settled(): Promise<void> {
    await this.runner?.settled();
  }

  start(): this {
    const { signal } = this.stopping;
    this.running ??= (async () => {
      while (!signal.aborted) await sleep(PAUSE_MS[await this.round()], undefined, { signal }).catch(() => {});
    })();
    return this;
  }

  async stop(graceMs = GRACE_MS, reason?: Error): Promise<void> {
    this.stopping.abort();
    const stopped = (async () => {
      await this.running;
      await this.runner?.stop(graceMs, reason);
    })();
    // A database that does not answer must not hold up the shutdown. Leaving is as safe as being killed.
    await Promise.race([stopped, sleep(graceMs + 2000, undefined, { ref: false })]);
  }

  /** The queue library takes memory, so only a site that has something to do loads it. */
  private async loadRunner(): Promise<Runner> {
    const { Runner } = await import("./runner");
    return (this.runner ??= new Runner(this.duty, this.engine, this.databaseUrl, this.report));
  }

  private async tidyIfDue(): Promise<void> {
    const now = this.engine.now().getTime();
    if (now - this.tidiedAt < TIDY_EVERY_MS) return;
    this.tidiedAt = now;
    await this.duty.tidy?.(this.engine);
  }

  /** An outage fails the same way every second, and is logged once a minute. */
  private readonly report = (error: unknown): void => {
    const cause = rootCause(error);
    const reason = (cause instanceof Error && safeError(cause).message) || errorCode(error) || String(error);
    const now = this.engine.now().getTime();
    for (const [other, at] of this.reportedAt) if (now - at >= REPEAT_ERROR_MS) this.reportedAt.delete(other);
    if (this.reportedAt.has(reason)) return;
    this.reportedAt.set(reason, now);
    log.error({ reason }, this.duty.failure);
  };
}
