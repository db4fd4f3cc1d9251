import { useEffect, useEffectEvent, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { useAction } from "./use-action";

/** Calls an action once, when a dialog opens. The result is `undefined` until it has answered. */
export function useLoaded<Data>(action: () => Promise<ActionResult<Data>>): ActionResult<Data> | undefined {
  const { run } = useAction();
  const [result, setResult] = useState<ActionResult<Data>>();
  const load = useEffectEvent(() => run(action));
  useEffect(() => void load().then(setResult), []);
  return result;
}
