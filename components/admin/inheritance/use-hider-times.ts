import type { Hider } from "../../../lib/admin/inheritance-view";
import { useText } from "../../ui/use-text";
import { useTimes } from "../time/use-times";

/** When a later version stands in front, as the end of a sentence. */
export function useHiderTimes(): (hider: Hider) => string {
  const t = useText();
  const times = useTimes();
  return ({ from, until }) => {
    if (from && until) return t("from {start} to {end}", { start: times.instant(from), end: times.instant(until) });
    if (from) return t("from {start} on", { start: times.instant(from) });
    return until ? t("until {end}", { end: times.instant(until) }) : t("all the time");
  };
}
