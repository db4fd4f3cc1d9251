"use client";
import { type ReactNode, useEffect, useState } from "react";

/**
 * With `cacheComponents`, Next hides a page that was left, ends its effects, and keeps the rest. A form would come back
 * with what was typed for another record, so this drops it.
 */
export function UntilLeft({ children }: { children: ReactNode }): ReactNode {
  const [isLeft, setLeft] = useState(false);
  useEffect(() => {
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Only an effect learns of the return.
    setLeft(false);
    return () => setLeft(true);
  }, []);
  return isLeft ? null : children;
}
