import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** The server's time, kept running: the browser's own clock may be wrong. */
export function useClock(serverNow: number): number {
  const [ticked, setTicked] = useState(serverNow);
  useEffect(() => {
    const began = Date.now();
    const timer = setInterval(() => setTicked(serverNow + Date.now() - began), 1000);
    return () => clearInterval(timer);
  }, [serverNow]);
  return Math.max(ticked, serverNow);
}

/** Loads the page again when an instant comes, so that its statuses change as the site does. */
export function useRefreshAt(instant: number | undefined, serverNow: number, isWanted: () => boolean): void {
  const router = useRouter();
  useEffect(() => {
    if (instant === undefined || instant - serverNow > LONGEST_TIMEOUT_MS) return;
    const timer = setTimeout(() => isWanted() && router.refresh(), instant - serverNow);
    return () => clearTimeout(timer);
  }, [instant, serverNow, isWanted, router]);
}
