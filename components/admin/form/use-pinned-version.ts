import { useEffect } from "react";

/** Puts the version into an address that has none: which one leads changes with the clock, and an open form must not. */
export function usePinnedVersion(version: string | undefined): void {
  useEffect(() => {
    const url = new URL(location.href);
    if (version === undefined || url.searchParams.get("version")) return;
    url.searchParams.set("version", version);
    history.replaceState(null, "", url);
  });
}
