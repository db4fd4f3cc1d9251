"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Chosen } from "../../../lib/features/reviews/gather";
import { reviewPath } from "../../../lib/features/reviews/review-path";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import { Choice } from "../../ui/controls";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useLoaded } from "../use-loaded";
import { NoteField } from "./note-field";

export interface Props {
  chosen: Chosen;
  onDone?: (review: ReviewSummary) => void;
  onClose: () => void;
  /** Further choices, which `chosen` follows. */
  children?: ReactNode;
}

export function AskDialog({ chosen, onDone, onClose, children }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [note, setNote] = useState("");
  const [ticked, setTicked] = useState<string[]>([]);
  const result = useLoaded(() => call("reviews.reviewers", chosen), JSON.stringify(chosen));
  const possible = result?.ok ? result.data.reviewers : [];
  const reviewers = ticked.filter((id) => possible.some((user) => user.id === id));

  function done(review: ReviewSummary): void {
    toast(t("Sent for review."), { action: { label: t("Open"), onClick: () => router.push(reviewPath(review.id)) } });
    onDone?.(review);
  }

  return (
    <ConfirmDialog
      title={t("Ask for a review")}
      description={t("The reviewer sees what changes. It is published when they approve.")}
      warning={
        result?.ok &&
        possible.length === 0 &&
        t("Nobody else may approve this yet. An admin can give someone the right to publish it.")
      }
      variant="primary"
      confirmLabel={t("Send for review")}
      isBlocked={!result?.ok}
      action={() => call("reviews.request", { ...chosen, note, reviewers })}
      onDone={done}
      onClose={onClose}
    >
      {children}
      {result?.ok === false && <Notice tone="info">{result.issues[0]?.message ?? result.message}</Notice>}
      {result?.ok && result.data.itemCount > 1 && (
        <p className="text-sm">
          {t("{count, plural, one {# entry is} other {# entries are}} approved together, or not at all.", {
            count: result.data.itemCount,
          })}
        </p>
      )}
      <NoteField label={t("Note (optional)")} value={note} onChange={setNote} />
      {possible.length > 0 && (
        <fieldset>
          <legend className="text-sm font-medium">{t("Reviewers")}</legend>
          <p className="mt-0.5 mb-2 text-xs text-muted">{t("If you choose nobody, it goes to all of them.")}</p>
          <div className="grid max-h-40 gap-2 overflow-y-auto p-0.5">
            {possible.map(({ id, name }) => (
              <Choice
                key={id}
                type="checkbox"
                label={<bdi>{name}</bdi>}
                checked={reviewers.includes(id)}
                onChange={({ target }) =>
                  setTicked(target.checked ? [...reviewers, id] : reviewers.filter((other) => other !== id))
                }
              />
            ))}
          </div>
        </fieldset>
      )}
    </ConfirmDialog>
  );
}
