"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "../../../lib/admin/action-result";
import type { Chosen } from "../../../lib/features/reviews/gather";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { NoteField } from "./note-field";

export type Step = "approve" | "requestChanges" | "askAgain" | "withdraw";

export interface Props {
  step: Step;
  review: ReviewSummary;
  /** For asking again: a corrected fix. */
  chosen?: Chosen;
  onDone?: (review: ReviewSummary) => void;
  warning?: string | false;
  onClose: () => void;
}

export function StepDialog({ step, review, chosen, warning, onDone, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [note, setNote] = useState("");
  // The revision that was on screen when the dialog opened, not whichever a reload has brought since.
  const [{ id, revision }] = useState(review);
  const [title, description, confirmLabel] = {
    approve: [
      t("Approve and publish?"),
      t("Exactly what you were shown is published. Each version keeps to its dates."),
      t("Approve"),
    ],
    requestChanges: [
      t("Ask for changes"),
      t("Nothing is published. It comes back to you when they ask again."),
      t("Send"),
    ],
    askAgain: [t("Ask again"), t("The review is then of everything in it as it is now."), t("Send for review")],
    withdraw: [
      t("Withdraw this review?"),
      t("Nothing is published. Drafts stay, but a fix or new dates that were sent without one are dropped."),
      t("Withdraw"),
    ],
  }[step] as [string, string, string];

  async function take(): Promise<ActionResult<ReviewSummary>> {
    const result = await (step === "askAgain"
      ? call("reviews.askAgain", { ...chosen, id, note })
      : call(`reviews.${step}`, { id, note, revision }));
    if (!result.ok && result.code === "conflict") router.refresh();
    return result;
  }

  return (
    <ConfirmDialog
      {...{ title, description, confirmLabel, warning, onDone, onClose }}
      variant={step === "withdraw" ? "danger" : "primary"}
      isBlocked={step === "requestChanges" && !note.trim()}
      action={take}
    >
      <NoteField
        label={step === "requestChanges" ? t("What should change?") : t("Note (optional)")}
        value={note}
        onChange={setNote}
      />
    </ConfirmDialog>
  );
}
