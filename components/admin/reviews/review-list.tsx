"use client";

import type { ReactNode } from "react";
import { reviewPath } from "../../../lib/features/reviews/review-path";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { LocaleTags } from "../tags";
import { LastStep, ReviewState } from "./review-state";

export function ReviewList({ reviews }: { reviews: readonly ReviewSummary[] }): ReactNode {
  const t = useText();
  return (
    <ul className="divide-y">
      {reviews.map((review) => (
        <li
          key={review.id}
          className="relative flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2.5 hover:bg-hover/60"
        >
          <div className="min-w-0 grow basis-56">
            <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
              <AppLink href={reviewPath(review.id)} className="font-medium wrap-anywhere after:absolute after:inset-0">
                <bdi>{review.title || t("Untitled")}</bdi>
              </AppLink>
              {review.itemCount > 1 && (
                <span className="text-muted">
                  {t("{count, plural, one {# entry} other {# entries}} in all", { count: review.itemCount })}
                </span>
              )}
              <LocaleTags locales={review.locales} />
            </div>
            <p className="mt-0.5 text-xs text-muted">
              <LastStep review={review} />
            </p>
          </div>
          <ReviewState state={review.state} />
        </li>
      ))}
    </ul>
  );
}
