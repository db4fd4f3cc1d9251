"use client";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, startTransition, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";

const here = (): string => location.pathname + location.search;

/**
 * Next keeps a layout from link to link, and both Next and the browser keep pages for Back and Forward. Put into a
 * root layout, this asks the server again in each case. `afterLinks={false}` is for a layout that shows no content.
 */
export function KeepFresh({ afterLinks = true }: { afterLinks?: boolean }): ReactNode {
  const router = useRouter();
  const [path, query] = [usePathname(), useSearchParams()];
  const shown = useRef<string>(undefined);
  // A page that was returned to is out of sight until it is fresh, and is then scrolled to where it was left.
  const [isHidden, setHidden] = useState(false);
  const returnTo = useRef<number>(undefined);

  const refresh = useEffectEvent(() => {
    // Next's own listeners come first: a navigation discards a refresh that is under way.
    setTimeout(() =>
      startTransition(() => {
        router.refresh();
        setHidden(false);
      }),
    );
  });

  useEffect(() => {
    if (afterLinks && shown.current && shown.current !== here()) refresh();
    shown.current = here();
  }, [path, query, afterLinks]);

  useLayoutEffect(() => {
    if (isHidden || returnTo.current === undefined) return;
    scrollTo({ top: returnTo.current, behavior: "instant" });
    returnTo.current = undefined;
  }, [isHidden]);

  useEffect(() => {
    const listening = new AbortController();
    const on = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void): void =>
      addEventListener(name, listener, { signal: listening.signal });
    const positions = new Map([[here(), scrollY]]);
    on("scroll", () => returnTo.current ?? positions.set(here(), scrollY));
    on("popstate", () => {
      if (shown.current === here()) return;
      shown.current = here();
      returnTo.current = positions.get(here());
      setHidden(true);
      refresh();
    });
    on("click", ({ target }) => afterLinks && (target as Element).closest?.("a")?.href === location.href && refresh());

    // Back may also take the document from the HTTP cache, and with it all that is fetched until it has loaded.
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const isReturn = arrival?.type === "back_forward";
    if (isReturn && document.readyState === "complete") refresh();
    on("pagehide", ({ persisted }) => setHidden(persisted));
    on("pageshow", ({ persisted }) => (persisted || isReturn) && refresh());
    return () => listening.abort();
  }, [afterLinks]);

  return isHidden && <style>{"body{opacity:0!important}"}</style>;
}
