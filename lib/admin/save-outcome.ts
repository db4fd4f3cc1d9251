import { startOf, winningRow } from "../model/publishing/live-rule";
import { unrivalledStatus } from "../model/publishing/status";
import type { PublishingState } from "../schema/row";

export interface SaveOutcome {
  kind: "save" | "publish" | "schedule" | "unpublish" | "withhold";
  /** The row that will be shown in this one's place although this one is ready and in its window. */
  outrankedBy?: PublishingState;
}

interface Situation {
  /** The row as it is stored, unless it is new. */
  before: PublishingState | undefined;
  after: PublishingState;
  /** The record's other rows. */
  others: readonly PublishingState[];
  chain: readonly string[];
  now: number;
}

/** What saving a row will do to the site, so that the button can say it. */
export function saveOutcome({ before, after, others, chain, now }: Situation): SaveOutcome {
  const winnerWith = (row: PublishingState, at: number): PublishingState | undefined =>
    winningRow([...others, row], chain, at);
  const wasLive = before !== undefined && !before.withheld && winnerWith(before, now) === before;
  const status = unrivalledStatus(after, now);
  if (status === "not-ready" || status === "expired") return { kind: wasLive ? "unpublish" : "save" };

  const winner = winnerWith(after, Math.max(now, startOf(after)));
  const outrankedBy = winner === after ? undefined : winner;
  if (status === "scheduled") return { kind: "schedule", outrankedBy };
  if (outrankedBy) return { kind: wasLive ? "unpublish" : "save", outrankedBy };
  return { kind: status === "withheld" ? "withhold" : "publish" };
}
