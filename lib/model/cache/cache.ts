import { is } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { LRUCache } from "lru-cache";
import type { ChangeFeed } from "../../store/database/change-feed";
import type { AnswerCache, Computation, Engine } from "../types";
import { nextBoundary } from "./boundary";
import { ChangeLog } from "./change-log";
import type { CacheSettings, Entry } from "./entry";
import { Reads } from "./reads";
import type { Replica } from "./replica";

const ENTRY_BYTES = 500;

/** Keeps an answer until a write touches what it was read from, or a window in one of those tables opens or closes. */
export class Cache implements AnswerCache {
  readonly changes = new ChangeLog();
  replica: Replica | undefined;
  private readonly entries: LRUCache<string, Entry<unknown>>;
  private readonly underWay = new Map<string, Promise<Entry<unknown> | undefined>>();

  constructor(
    private readonly feed: Pick<ChangeFeed, "isTrusted" | "subscribe">,
    readonly settings: CacheSettings,
  ) {
    this.entries = new LRUCache({ maxSize: settings.maxBytes, maxEntrySize: Math.ceil(settings.maxBytes / 8) });
    feed.subscribe((change) => this.changes.note(change));
  }

  get isTrusted(): boolean {
    return this.feed.isTrusted;
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** `arrival` is the change log's clock when the request came: an answer begun after that is new enough for it. */
  private holds(entry: Entry<unknown> | undefined, now: number, arrival: number): boolean {
    if (!entry || entry.reads.isUncacheable || now < entry.from || now >= entry.until) return false;
    return entry.since >= arrival || !this.changes.hasChanged(entry.reads, entry.since);
  }

  peek<Value>(key: string, now: Date): Entry<Value> | undefined {
    const entry = this.feed.isTrusted ? this.entries.get(key) : undefined;
    return this.holds(entry, now.getTime(), this.changes.clock) ? (entry as Entry<Value>) : undefined;
  }

  /** Requests that miss together wait for one computation, unless a write has come since it began. */
  async get<Value>(engine: Engine, computation: Computation<Value>): Promise<Entry<Value>> {
    const entry = await this.find(engine, computation);
    engine.reads?.addAll(entry.reads);
    return entry;
  }

  private async find<Value>(engine: Engine, computation: Computation<Value>): Promise<Entry<Value>> {
    const { key, sizeOf, isKept = true } = computation;
    const [now, arrival] = [engine.now(), this.changes.clock];
    // A transaction sees rows that others must not, and must see its own.
    if (!isKept || !this.feed.isTrusted || is(engine.db, PgTransaction)) return this.run(engine, computation);
    const kept = this.peek<Value>(key, now);
    if (kept) return kept;
    for (let turn = 0; turn < 2 && this.underWay.has(key); turn++) {
      const shared = await this.underWay.get(key);
      if (this.holds(shared, now.getTime(), arrival)) return shared as Entry<Value>;
      if (!shared || shared.reads.isUncacheable) break;
    }

    const running = this.run(engine, computation);
    const settled = running
      .catch(() => undefined)
      .then((entry) => {
        if (this.underWay.get(key) === settled) this.underWay.delete(key);
        if (entry && !entry.reads.isUncacheable)
          this.entries.set(key, entry, {
            size: ENTRY_BYTES + key.length * 2 + entry.reads.size + (sizeOf?.(entry.value) ?? 0),
          });
        return entry;
      });
    this.underWay.set(key, settled);
    await settled;
    return running;
  }

  private async run<Value>(engine: Engine, { compute }: Computation<Value>): Promise<Entry<Value>> {
    const [now, reads] = [engine.now(), new Reads()];
    // What the caller reads from may be a replica that was chosen earlier, and is as old as that choice.
    const since = Math.min(this.changes.clock, engine.readsSince ?? Infinity);
    const value = await compute({ ...engine, reads, now: () => now });
    const scheduled = engine.config.resources.filter(
      ({ traits, tableName }) => traits.schedule && reads.tables.has(tableName),
    );
    const boundaries = await Promise.all(
      scheduled.map((resource) => this.boundary({ ...engine, reads: undefined, now: () => now }, resource)),
    );
    return { value, reads, since, from: now.getTime(), until: Math.min(reads.until, ...boundaries) };
  }

  private boundary(engine: Engine, resource: Engine["config"]["resources"][number]): Promise<number> {
    const [key, now] = [`boundary ${resource.tableName}`, engine.now()];
    const isShared = this.feed.isTrusted && !is(engine.db, PgTransaction);
    const kept = isShared ? this.peek<number>(key, now) : undefined;
    if (kept) return Promise.resolve(kept.until);
    const [since, reads] = [Math.min(this.changes.clock, engine.readsSince ?? Infinity), new Reads()];
    reads.add(resource.tableName);
    return nextBoundary(engine.db, resource, now).then((until) => {
      if (isShared)
        this.entries.set(key, { value: until, reads, since, from: now.getTime(), until }, { size: ENTRY_BYTES });
      return until;
    });
  }
}

/** A count, or another small value that is dear to compute, from the server's cache if there is one. */
export async function remembered<Value>(
  engine: Engine,
  key: string | undefined,
  compute: (engine: Engine) => Promise<Value>,
): Promise<Value> {
  return engine.cache && key !== undefined ? (await engine.cache.get(engine, { key, compute })).value : compute(engine);
}
