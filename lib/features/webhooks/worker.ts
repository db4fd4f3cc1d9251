import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, rootCause } from "../../base/errors/error-code";
import { log } from "../../base/logging/log";
import { safeError } from "../../base/logging/redact";
import type { Engine } from "../../model/types";
import { collectDeliveries } from "./collect";
import { hasEndpoints, pendingWork } from "./pending-work";
import { pruneDeliveries } from "./prune";
import type { Sender } from "./sender";

const PAUSE_MS = { backlog: 0, idle: 1000, "no-endpoint": 3000 };
const PRUNE_EVERY_MS = 10 * 60_000;
const REPEAT_ERROR_MS = 60_000;
const GRACE_MS = 3000;
const ONE_RUN_MS = 20_000;

type Outlook = keyof typeof PAUSE_MS;

/** Every instance runs one. It never throws: what fails is logged, and tried again in the next round. */
export class WebhookWorker {
  private sender: Sender | undefined;
  private outlook: Outlook = "no-endpoint";
  private prunedAt = -Infinity;
  private readonly reportedAt = new Map<string, number>();
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly databaseUrl: string,
  ) {}

  /** Collects what has happened and starts to send what is due, without waiting for the queue or for answers. */
  async round(): Promise<Outlook> {
    const { engine } = this;
    try {
      if (this.outlook === "no-endpoint" && !(await hasEndpoints(engine))) return this.outlook;
      const work = await pendingWork(engine);
      if (!work) return (this.outlook = "no-endpoint");
      const hasMore = work.toCollect && (await collectDeliveries(engine).catch(this.report));
      if (work.toCollect || work.toSend) void (await this.loadSender()).sendDue();
      await this.pruneIfDue();
      return (this.outlook = hasMore ? "backlog" : "idle");
    } catch (error) {
      this.report(error);
      return "idle";
    }
  }

  /** Resolves when nothing is being sent. */
  async settled(): Promise<void> {
    await this.sender?.settled();
  }

  start(): this {
    const { signal } = this.stopping;
    this.running ??= (async () => {
      while (!signal.aborted) await sleep(PAUSE_MS[await this.round()], undefined, { signal }).catch(() => {});
    })();
    return this;
  }

  async stop(graceMs = GRACE_MS): Promise<void> {
    this.stopping.abort();
    const stopped = (async () => {
      await this.running;
      await this.sender?.stop(graceMs);
    })();
    // A database that does not answer must not hold up the shutdown. Leaving is as safe as being killed.
    await Promise.race([stopped, sleep(graceMs + 2000, undefined, { ref: false })]);
  }

  /** The queue library takes memory, so only a site that has something to send loads it. */
  private async loadSender(): Promise<Sender> {
    const { Sender } = await import("./sender");
    return (this.sender ??= new Sender(this.engine, this.databaseUrl, this.report));
  }

  private async pruneIfDue(): Promise<void> {
    const now = this.engine.now().getTime();
    if (now - this.prunedAt < PRUNE_EVERY_MS) return;
    this.prunedAt = now;
    await pruneDeliveries(this.engine);
  }

  /** An outage fails the same way every second, and is logged once a minute. */
  private readonly report = (error: unknown): void => {
    const cause = rootCause(error);
    const reason = (cause instanceof Error && safeError(cause).message) || errorCode(error) || String(error);
    const now = this.engine.now().getTime();
    for (const [other, at] of this.reportedAt) if (now - at >= REPEAT_ERROR_MS) this.reportedAt.delete(other);
    if (this.reportedAt.has(reason)) return;
    this.reportedAt.set(reason, now);
    log.error({ reason }, "Webhooks cannot be sent.");
  };
}

/** Gives the function that stops it. */
export function startWebhooks(engine: Engine, databaseUrl: string): () => Promise<void> {
  const worker = new WebhookWorker(engine, databaseUrl).start();
  return () => worker.stop();
}

/** Sends what is due, for a process that has no worker. False if time ran out first; the next run goes on. */
export async function runWebhooksOnce(engine: Engine, databaseUrl: string): Promise<boolean> {
  const worker = new WebhookWorker(engine, databaseUrl);
  const late = new AbortController();
  const work = async (): Promise<boolean> => {
    while ((await worker.round()) === "backlog" && !late.signal.aborted);
    await worker.settled();
    return true;
  };
  try {
    return await Promise.race([work(), sleep(ONE_RUN_MS, false, { signal: late.signal })]);
  } finally {
    late.abort();
    await worker.stop();
  }
}
