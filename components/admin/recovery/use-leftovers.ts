import { useEffect, useState } from "react";
import { forgetOldTyping, type Kept, keptTyping, keysInUse, keysUnder } from "./kept-typing";
import type { Leftover } from "./leftover";

export type Found = Kept<Partial<Leftover>> & { key: string };

const CHANGED = "almanac.leftovers";

/** Other tabs hear of a change to the storage by themselves. */
export const announceLeftovers = (): void => void dispatchEvent(new Event(CHANGED));

/** What forms that are no longer open have left under a prefix, the latest first. */
export function useLeftovers(prefix: string): Found[] {
  const [found, setFound] = useState<Found[]>([]);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const [awaited, abandoned] = [new Set<string>(), new Set<string>()];

    function show(): void {
      if (signal.aborted) return;
      const all = [...abandoned].flatMap((key) => {
        const kept = keptTyping<Leftover>(key);
        return kept ? { ...kept, key } : [];
      });
      setFound((before) => (all.length + before.length === 0 ? before : all.sort((a, b) => b.typedAt - a.typedAt)));
    }
    async function awaitOwner(key: string): Promise<void> {
      awaited.add(key);
      // Without locks, which take HTTPS, a tab that is open cannot be told from one that has crashed.
      await navigator.locks?.request(key, { signal, mode: "shared" }, () => {}).catch(() => {});
      abandoned.add(key);
      show();
    }
    function look(): void {
      for (const key of keysUnder(prefix)) if (!awaited.has(key) && !keysInUse.has(key)) void awaitOwner(key);
      show();
    }
    forgetOldTyping();
    look();
    for (const name of ["storage", CHANGED]) addEventListener(name, look, { signal });
    return () => listening.abort();
  }, [prefix]);
  return found.filter(({ key }) => key.startsWith(prefix));
}
