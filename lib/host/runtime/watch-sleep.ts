const TICK_MS = 500;

export interface SleepWatch {
  /** Resolves at once, unless the process has just woken and is still recovering. */
  awake: () => Promise<void>;
  stop: () => void;
}

/** A host may freeze the process between requests. No timer runs then, so a missed tick gives it away. */
export function watchSleep(recover: () => Promise<void>): SleepWatch {
  let [awakeAt, recovery] = [Date.now(), Promise.resolve()];
  function awake(): Promise<void> {
    if (Date.now() - awakeAt > 2 * TICK_MS) recovery = recover();
    awakeAt = Date.now();
    return recovery;
  }
  const ticking = setInterval(() => void awake(), TICK_MS).unref();
  return { awake, stop: () => clearInterval(ticking) };
}
