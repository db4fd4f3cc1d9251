import { type Asking, liveStack, speakerOf, stackAt, startOf } from "../model/publishing/live-rule";
import { unrivalledStatus } from "../model/publishing/status";
import type { PublishingState } from "../schema/row";

export interface SaveOutcome {
  kind: "save" | "publish" | "schedule" | "unpublish" | "withhold";
  /** The row that will be shown in this one's place although this one is ready and in its window. */
  outrankedBy?: PublishingState;
  /** It is partial, and there is nothing under it that visitors get. */
  isBaseless?: boolean;
}

interface Situation {
  /** The row as it is stored, unless it is new. */
  before: PublishingState | undefined;
  after: PublishingState;
  /** The record's other rows. */
  others: readonly PublishingState[];
  market: Asking;
  now: number;
}

/** What saving a row will do to the site, so that the button can say it. */
export function saveOutcome({ before, after, others, market, now }: Situation): SaveOutcome {
  const wasLive = before !== undefined && liveStack([...others, before], market, now).includes(before);
  const status = unrivalledStatus(after, now, market);
  if (status === "not-ready" || status === "expired") return { kind: wasLive ? "unpublish" : "save" };

  const stack = stackAt([...others, after], market, Math.max(now, startOf(after, market)));
  const outrankedBy = stack.includes(after) ? undefined : speakerOf(stack);
  const isBaseless = !outrankedBy && !after.withheld && (stack.length === 0 || stack.some(({ withheld }) => withheld));
  if (isBaseless) return { kind: status === "scheduled" ? "schedule" : "save", isBaseless };
  if (status === "scheduled") return { kind: "schedule", outrankedBy };
  if (outrankedBy) return { kind: wasLive ? "unpublish" : "save", outrankedBy };
  return { kind: status === "withheld" ? "withhold" : "publish" };
}
