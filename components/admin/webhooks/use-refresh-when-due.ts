import { useRouter } from "next/navigation";
import { useEffect } from "react";

const EVERY_MS = 1500;

/** Loads the page again while an attempt is due, so that its outcome shows by itself. */
export function useRefreshWhenDue(dueTimes: readonly (Date | null | undefined)[]): void {
  const router = useRouter();
  const soonest = Math.min(...dueTimes.map((due) => due?.getTime() ?? Infinity));
  useEffect(() => {
    if (soonest === Infinity) return;
    const timer = setInterval(() => {
      // With a minute to spare, since the browser's clock is not the server's.
      if (!document.hidden && navigator.onLine && Date.now() > soonest - 60_000) router.refresh();
    }, EVERY_MS);
    return () => clearInterval(timer);
  }, [router, soonest]);
}
