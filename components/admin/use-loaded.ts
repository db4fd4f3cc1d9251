import { useEffect, useEffectEvent, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { useAction } from "./use-action";

/**
 * Calls an action when a dialog opens, and again whenever `key` changes, unless that is `false`. The result is
 * `undefined` until the call for the present key has answered.
 */
export function useLoaded<Data>(
  action: () => Promise<ActionResult<Data>>,
  key: unknown = true,
): ActionResult<Data> | undefined {
  const { run } = useAction();
  const [loaded, setLoaded] = useState<{ key: unknown; result: ActionResult<Data> }>();
  const load = useEffectEvent(() => run(action));
  useEffect(() => {
    let isCurrent = key !== false;
    if (isCurrent) void load().then((result) => isCurrent && setLoaded({ key, result }));
    return () => void (isCurrent = false);
  }, [key]);
  return loaded?.key === key ? loaded?.result : undefined;
}
