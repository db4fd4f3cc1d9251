import { setMaxListeners } from "node:events";
import type { Engine } from "../../model/types";
import { attemptDelivery } from "./attempt";
import { type DueAttempt, dueAttempts } from "./pending-work";
import { openQueue, type Queue } from "./queue";

const MAX_UNDER_WAY = 24;
/** How much longer than a request may take an attempt stays claimed. */
const CLAIM_MARGIN_SECONDS = 10;
const RECLAIM_EVERY_MS = 5000;

/** Takes due deliveries through the queue to their endpoints. */
export class Sender {
  private queue: Queue | undefined;
  private readonly underWay = new Set<Promise<void>>();
  private readonly cutOff = new AbortController();
  private turn: Promise<void> = Promise.resolve();
  private hasWaitingTurn = false;
  private reclaimedAt = -Infinity;
  private isStopping = false;

  constructor(
    private readonly engine: Engine,
    private readonly databaseUrl: string,
    private readonly report: (error: unknown) => void,
  ) {
    setMaxListeners(0, this.cutOff.signal);
  }

  /** Starts what is due, and does not wait for answers. After a failure, the next call opens the queue anew. */
  sendDue(): Promise<void> {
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

  /** Attempts that outlast the grace are given back, for another instance or the next start. */
  async stop(graceMs: number): Promise<void> {
    this.isStopping = true;
    const timer = setTimeout(() => this.cutOff.abort(), graceMs);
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
    const { engine } = this;
    if (this.isStopping || this.underWay.size >= MAX_UNDER_WAY) return;
    const due = await dueAttempts(engine);
    if (due.length === 0) return;
    const claimSeconds = Math.ceil(engine.config.webhooks.timeoutSeconds) + CLAIM_MARGIN_SECONDS;
    const queue = (this.queue ??= await openQueue(this.databaseUrl, claimSeconds, this.report));
    if (Math.abs(engine.now().getTime() - this.reclaimedAt) >= RECLAIM_EVERY_MS) {
      await queue.reclaim();
      this.reclaimedAt = engine.now().getTime();
    }
    await queue.offer(due);
    for (const attempt of await queue.claim(MAX_UNDER_WAY - this.underWay.size)) {
      const sending: Promise<void> = this.send(attempt)
        .catch(this.report)
        .finally(() => this.underWay.delete(sending));
      this.underWay.add(sending);
    }
  }

  /** If anything here fails, the job stays claimed until it is reclaimed, as it would after a crash. */
  private async send(attempt: DueAttempt): Promise<void> {
    await attemptDelivery(this.engine, attempt, this.cutOff.signal);
    await this.queue?.finish(attempt);
    await this.sendDue();
  }
}
