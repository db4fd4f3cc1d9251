// A notification from Postgres takes a moment. What this process has written itself it must know as the write returns.
import type { Database } from "./database";

export interface TableChange {
  table: string;
  /** Without them, any of its records. */
  ids?: readonly number[] | undefined;
}

const WRITES: unique symbol = Symbol.for("almanac.writes");

type Watched = Database & { [WRITES]?: TableChange[] };

export function noteLocalWrite(tx: Watched, change: TableChange): void {
  tx[WRITES]?.push(change);
}

function collectInto(db: Watched, writesOf: () => TableChange[], onEnd?: (writes: TableChange[]) => void): void {
  const begin = db.transaction.bind(db);
  db.transaction = (work, config) => {
    const writes = writesOf();
    const done = begin((tx: Parameters<typeof work>[0] & Watched) => {
      tx[WRITES] = writes;
      collectInto(tx, () => writes);
      return work(tx);
    }, config);
    // Also after a failure: a commit whose answer was lost may have gone through.
    return onEnd ? done.finally(() => onEnd(writes)) : done;
  };
}

/** Calls `onChange` for each write of a transaction, when that has ended and before its caller goes on. */
export function watchLocalWrites(pool: Database, onChange: (change: TableChange) => void): Database {
  collectInto(
    pool,
    () => [],
    (writes) => writes.forEach((change) => onChange(change)),
  );
  return pool;
}
