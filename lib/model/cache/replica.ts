import { sql } from "drizzle-orm";
import { isAlmanacError } from "../../base/errors/almanac-error";
import { log } from "../../base/logging/log";
import type { Database } from "../../store/database/database";
import type { AnswerCache, Engine, ReadReplica } from "../types";

const POLL_MS = 100;
const RETRY_MS = 2000;

/** A read replica, used only while it has replayed every change that this process has heard of. */
export class Replica implements ReadReplica {
  /** The change log's clock up to which the replica is known to have replayed. */
  private replayed = -1;
  private target: { clock: number; position: string } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;
  private hasFailed = false;

  constructor(
    private readonly cache: AnswerCache,
    private readonly primary: Database,
    private readonly db: Database,
  ) {}

  get isCurrent(): boolean {
    return this.cache.isTrusted && this.replayed === this.cache.changes.clock;
  }

  /** The engine on the replica, or as it is while that lags. */
  choose<Given extends Engine>(engine: Given): Given {
    return this.isCurrent ? { ...engine, db: this.db, readsSince: this.replayed } : engine;
  }

  /** Until it answers again, visitors are served from the primary. */
  distrust(): void {
    [this.replayed, this.target] = [-1, undefined];
  }

  async check(): Promise<void> {
    const { clock } = this.cache.changes;
    if (this.target?.clock !== clock) {
      const [now] = await this.primary.execute<{ position: string }>(
        sql`select pg_current_wal_insert_lsn()::text as position`,
      );
      this.target = now && { clock, position: now.position };
    }
    const { target } = this;
    const [state] = await this.db.execute<{ reached: boolean | null }>(
      sql`select pg_is_in_recovery() and pg_last_wal_replay_lsn() >= ${target?.position}::pg_lsn as reached`,
    );
    this.replayed = state?.reached && target ? target.clock : -1;
  }

  async start(): Promise<void> {
    const hadFailed = this.hasFailed;
    this.hasFailed = await this.check().then(
      () => false,
      (err: unknown) => {
        if (!hadFailed && !this.isStopped)
          log.warn({ err }, "The replica does not answer. Visitors are served from the primary.");
        this.distrust();
        return true;
      },
    );
    if (!this.isStopped) this.timer = setTimeout(() => void this.start(), this.hasFailed ? RETRY_MS : POLL_MS).unref();
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }
}

/** Runs a visitor's read on the replica if there is one that is current, and again on the primary should that fail. */
export async function onReplica<Given extends Engine, Value>(
  engine: Given,
  read: (engine: Given) => Promise<Value>,
): Promise<Value> {
  const replica = engine.cache?.replica;
  const chosen = replica?.choose(engine) ?? engine;
  if (chosen === engine) return read(engine);
  try {
    return await read(chosen);
  } catch (error) {
    if (isAlmanacError(error)) throw error;
    replica?.distrust();
    return read(engine);
  }
}
