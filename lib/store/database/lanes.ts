// Whatever can wait for a lock, or holds a connection for long, gets only a share of the pool. Beyond its share it waits
// here, without a connection, so there is always one left for reads.
import { AsyncLocalStorage } from "node:async_hooks";
import pLimit, { type LimitFunction } from "p-limit";

/** One connection for each lane, and one for reads. */
export const SMALLEST_POOL = 5;

/** The transaction that the running code is inside of. A timer that it has set can outlive it. */
const enclosing = new AsyncLocalStorage<{ lanes: Lanes; depth: number; isOpen: boolean }>();

const hasRoom = (lane: LimitFunction): boolean => lane.activeCount + lane.pendingCount < lane.concurrency;

export class Lanes {
  private readonly writes: LimitFunction;
  private readonly snapshots: LimitFunction;
  private readonly statements = pLimit(1);
  /** The writers that fill their lane may all be waiting for the one that needs a second connection. */
  private readonly seconds = pLimit(1);

  constructor(poolSize: number) {
    this.snapshots = pLimit(Math.floor(poolSize / 5));
    const reads = Math.ceil(poolSize / 10);
    const others = [this.snapshots, this.statements, this.seconds].reduce((sum, lane) => sum + lane.concurrency, 0);
    this.writes = pLimit(poolSize - reads - others);
  }

  private get depth(): number {
    const outer = enclosing.getStore();
    return outer?.lanes === this && outer.isOpen ? outer.depth : 0;
  }

  private take<Result>(first: LimitFunction, otherwise: LimitFunction, work: () => Promise<Result>): Promise<Result> {
    if (hasRoom(first)) return first(work);
    const { depth } = this;
    if (depth === 0) return otherwise(work);
    // Any deeper, and it could be waiting for its own caller.
    return depth === 1 ? this.seconds(work) : work();
  }

  transaction<Result>(isReadOnly: boolean, run: () => Promise<Result>): Promise<Result> {
    const lane = isReadOnly ? this.snapshots : this.writes;
    const own = { lanes: this, depth: this.depth + 1, isOpen: true };
    return this.take(lane, lane, () => enclosing.run(own, run).finally(() => (own.isOpen = false)));
  }

  /** A write by itself, such as a sign-in's, does not queue behind the transactions that wait for an import. */
  statement<Result>(run: () => Promise<Result>): Promise<Result> {
    return this.take(this.writes, this.statements, run);
  }
}
