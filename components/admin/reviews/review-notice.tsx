"use client";

import type { ReactNode } from "react";
import type { RowReview } from "../../../lib/admin/review-view";
import { reviewPath } from "../../../lib/features/reviews/review-path";
import { ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { LastStep } from "./review-state";

/** In a form: a review that its row waits in. */
export function ReviewNotice({ review }: { review: RowReview }): ReactNode {
  const t = useText();
  const isReturned = review.state === "changes-requested";
  const note = isReturned && review.steps.at(-1)?.note;
  return (
    <Notice
      tone={isReturned || review.hasChanged ? "caution" : "info"}
      action={<ButtonLink href={reviewPath(review.id)}>{t("Open the review")}</ButtonLink>}
    >
      <p>
        <LastStep review={review} />
      </p>
      {note && (
        <blockquote dir="auto" className="mt-1 w-fit font-medium whitespace-pre-wrap">
          {note}
        </blockquote>
      )}
      {review.isFix && <p className="mt-1">{t("It is of a fix, which this form does not show.")}</p>}
      {!isReturned && review.hasChanged && (
        <p className="mt-1">{t("This has changed since, so it cannot be approved until someone asks again.")}</p>
      )}
    </Notice>
  );
}
