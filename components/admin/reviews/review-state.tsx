"use client";

import type { ReactNode } from "react";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import type { Status } from "../../../lib/model/publishing/status";
import type { ReviewStep } from "../../../lib/schema/review-tables";
import { type Text, useText } from "../../ui/use-text";
import { StatusBadge } from "../status-badge";
import { Time } from "../time/time";

type State = ReviewSummary["state"];

const LOOKS: Record<State, Status> = {
  open: "scheduled",
  "changes-requested": "not-ready",
  approved: "live",
  withdrawn: "offline",
  overtaken: "offline",
};

export function ReviewState({ state }: { state: State }): ReactNode {
  const t = useText();
  const labels: Record<State, string> = {
    open: t("In review"),
    "changes-requested": t("Changes requested"),
    approved: t("Approved"),
    withdrawn: t("Withdrawn"),
    overtaken: t("Nothing left to review"),
  };
  return <StatusBadge status={LOOKS[state]} label={labels[state]} />;
}

export function stepText(t: Text, { state, by: name }: ReviewStep, isFirst: boolean): string {
  if (state === "open") return isFirst ? t("{name} asked for a review", { name }) : t("{name} asked again", { name });
  if (state === "changes-requested") return t("{name} asked for changes", { name });
  return state === "approved" ? t("{name} approved it", { name }) : t("{name} withdrew it", { name });
}

/** The latest step, with its time. */
export function LastStep({ review: { steps, updatedAt } }: { review: ReviewSummary }): ReactNode {
  const t = useText();
  const step = steps.at(-1);
  return (
    step && (
      <>
        {stepText(t, step, steps.length === 1)} · <Time value={updatedAt} />
      </>
    )
  );
}
