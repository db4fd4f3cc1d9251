import { setMaxListeners } from "node:events";
import type { Engine } from "../../model/types";
import type { Duty, Job } from "./duty";
import { openQueue, type Queue } from "./queue";

const RECLAIM_EVERY_MS = 5000;

/** Takes a duty's jobs through the queue, and runs those that it gets. */
export class Runner {
  private queue: Queue | undefined;
  private readonly underWay = new Set<Promise<void>>();
  private readonly cutOff = new AbortController();
  private turn: Promise<void> = Promise.resolve();
  private hasWaitingTurn = false;
  private reclaimedAt = -Infinity;
  private isStopping = false;

  constructor(
    private readonly duty: Duty,
    private readonly engine: Engine,
    private readonly databaseUrl: string,
    private readonly report: (error: unknown) => void,
  ) {
    setMaxListeners(0, this.cutOff.signal);
  }

  /** Starts what is due, and does not wait for it. After a failure, the next call opens the queue anew. */
  runDue(): Promise<void> {
    if (this.hasWaitingTurn) return this.turn;
    this.hasWaitingTurn = true;
    this.turn = this.turn
      .then(() => {
        this.hasWaitingTurn = false;
        return this.claimDue();
      })
      .catch(async (error: unknown) => {
        this.report(error);
        await this.closeQueue();
      });
    return this.turn;
  }

  /** Resolves when nothing is under way. */
  async settled(): Promise<void> {
    do await Promise.all([this.turn, ...this.underWay]);
    while (this.underWay.size > 0);
  }

  /** Jobs that outlast the grace are given back, for another instance or the next start. */
  async stop(graceMs: number, reason?: Error): Promise<void> {
    this.isStopping = true;
    const timer = setTimeout(() => this.cutOff.abort(reason), graceMs);
    await this.settled();
    clearTimeout(timer);
    await this.closeQueue();
  }

  private async closeQueue(): Promise<void> {
    const { queue } = this;
    this.queue = undefined;
    await queue?.close().catch(this.report);
  }

  private async claimDue(): Promise<void> {
    const { duty, engine } = this;
    if (this.isStopping || this.underWay.size >= duty.atOnce) return;
    const due = await duty.due(engine);
    if (due.length === 0) return;
    const settings = { name: duty.name, claimSeconds: duty.claimSeconds(engine.config) };
    const queue = (this.queue ??= await openQueue(this.databaseUrl, settings, this.report));
    if (Math.abs(engine.now().getTime() - this.reclaimedAt) >= RECLAIM_EVERY_MS) {
      await queue.reclaim();
      this.reclaimedAt = engine.now().getTime();
    }
    await queue.offer(due);
    for (const job of await queue.claim(duty.atOnce - this.underWay.size)) {
      const running: Promise<void> = this.run(job)
        .catch(this.report)
        .finally(() => this.underWay.delete(running));
      this.underWay.add(running);
    }
  }

  /** If anything here fails, the job stays claimed until it is reclaimed, as it would after a crash. */
  private async run(job: Job): Promise<void> {
    await this.duty.run(this.engine, job, this.cutOff.signal);
    await this.queue?.finish(job);
    await this.runDue();
  }
}
