import { useEffect, useEffectEvent, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import type { Campaign } from "@/lib/features/campaigns/plan-campaign";
import { useAction } from "../use-action";

const PAUSE_MS = 200;

/** The latest answer to a dry run, which is asked for whenever `key` has rested a moment. Without a key, there is none. */
export function useSample(
  dryRun: () => Promise<ActionResult<Campaign>>,
  key: string | undefined,
): { result: ActionResult<Campaign> | undefined; isStale: boolean } {
  const { run } = useAction();
  const [latest, setLatest] = useState<{ key: string; result: ActionResult<Campaign> }>();
  const ask = useEffectEvent(() => run(dryRun));
  useEffect(() => {
    if (key === undefined) return;
    let isCurrent = true;
    const timer = setTimeout(() => void ask().then((result) => isCurrent && setLatest({ key, result })), PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key]);
  return { result: key === undefined ? undefined : latest?.result, isStale: key !== undefined && latest?.key !== key };
}
