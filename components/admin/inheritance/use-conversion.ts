import { useEffect, useEffectEvent, useState } from "react";
import type { ActionResult } from "../../../lib/admin/action-result";
import type { ConversionReport } from "../../../lib/features/inheritance/inherit-same";
import { call } from "../call";
import { useAction } from "../use-action";

export interface Totals extends Omit<ConversionReport, "next"> {
  isDone: boolean;
  problem?: string;
}

const NOTHING: Totals = { records: 0, converted: [], left: [], isDone: false };

/** Goes through the resources batch by batch, as a dry run until `isReal`. Closing the dialog stops it between two batches. */
export function useConversion(resources: readonly string[], ids: number[] | undefined, isReal: boolean): Totals {
  const { run } = useAction();
  const [state, setState] = useState({ isReal, totals: NOTHING });
  const convert = useEffectEvent(async (isCurrent: () => boolean) => {
    let totals = NOTHING;
    const show = (next: Totals): void => void (isCurrent() && setState({ isReal, totals: (totals = next) }));
    for (const resource of resources) {
      for (let after: number | null | undefined; after !== null && isCurrent();) {
        const input = { resource, ids, after, dryRun: !isReal };
        const result: ActionResult<ConversionReport> = await run(() => call("records.inheritSame", input));
        if (!result.ok) return show({ ...totals, isDone: true, problem: result.message });
        const { records, converted, left, next } = result.data;
        show({
          ...totals,
          records: totals.records + records,
          converted: [...totals.converted, ...converted],
          left: [...totals.left, ...left],
        });
        after = next;
      }
    }
    show({ ...totals, isDone: true });
  });
  useEffect(() => {
    let isCurrent = true;
    void convert(() => isCurrent);
    return () => void (isCurrent = false);
  }, [isReal]);
  return state.isReal === isReal ? state.totals : NOTHING;
}
