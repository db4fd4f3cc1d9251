import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False on the server, and while the browser takes over the server's HTML. */
export const useIsHydrated = (): boolean =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
