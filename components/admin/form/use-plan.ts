import { useWatch } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import { type SaveOutcome, saveOutcome } from "@/lib/admin/save-outcome";
import { type InstantEntry, resolveEntry } from "@/lib/base/time/wall-entry";
import type { PublishingState } from "@/lib/schema/row";
import { useClock } from "../time/use-clock";

export interface Plan extends SaveOutcome {
  /** The row's publishing state once the form is saved. */
  after: PublishingState;
  now: number;
}

type Entries = [boolean | undefined, boolean | undefined, string | undefined, InstantEntry?, InstantEntry?];

/** What saving the form as it stands would do. */
export function usePlan({ row, record, events, locale, now: serverNow }: FormView, zone: string): Plan {
  const now = useClock(serverNow);
  const name = ["publishReady", "withheld", "eventId", "scheduledStartAt", "scheduledEndAt"];
  const [publishReady, withheld, eventId, start = null, end = null] = useWatch({ name }) as Entries;
  const event = events.find(({ id }) => String(id) === eventId);
  const { scheduledStartAt, scheduledEndAt } = event ?? {
    scheduledStartAt: resolveEntry(start, zone).instant,
    scheduledEndAt: resolveEntry(end, zone).instant,
  };
  const after = {
    ...row,
    publishReady,
    withheld,
    scheduledStartAt,
    scheduledEndAt,
    eventId: event?.id ?? null,
    marketWindows: event?.marketWindows,
  };
  const rows = record?.versions.flatMap((version) => version.rows) ?? [];
  const others = rows.filter((other) => other.version !== row?.version || other.locale !== row?.locale);
  return {
    ...saveOutcome({ before: row, after, others, market: record?.market ?? { chain: [locale] }, now }),
    after,
    now,
  };
}
