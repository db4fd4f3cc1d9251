import { useEffect, useEffectEvent } from "react";

/** Does something at an interval while the tab is in sight, and at once when it comes back. A hidden tab is quiet. */
export function usePulse(beat: () => void, everyMs: number): void {
  const beatIfSeen = useEffectEvent(() => document.hidden || beat());
  useEffect(() => {
    const onPulse = (): void => void beatIfSeen();
    const timer = setInterval(onPulse, everyMs);
    document.addEventListener("visibilitychange", onPulse);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", onPulse);
    };
  }, [everyMs]);
}
