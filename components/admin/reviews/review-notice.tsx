"use client";

import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import type { FormView } from "../../../lib/admin/form-view";
import type { RowReview } from "../../../lib/admin/review-view";
import type { ResourceView } from "../../../lib/admin/site-view";
import { reviewPath } from "../../../lib/features/reviews/review-path";
import { editableFields } from "../../../lib/model/resources/fields-of";
import { Button, ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { toEntry } from "../fields/entries";
import { LastStep } from "./review-state";

interface Props {
  review: RowReview;
  resource: ResourceView;
  view: FormView;
}

/** In a form: a review that its row waits in. */
export function ReviewNotice({ review, resource, view }: Props): ReactNode {
  const t = useText();
  const { setValue } = useFormContext();
  const { fix } = review;
  function takeFix(): void {
    for (const field of editableFields(resource).filter(({ name }) => fix && name in fix))
      setValue(field.name, toEntry(field, fix?.[field.name]), { shouldDirty: true });
  }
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
      {fix && <p className="mt-1">{t("It is of a fix, which this form does not show.")}</p>}
      {fix && view.mayEdit && !view.draft && (
        <Button className="mt-1.5" onClick={takeFix}>
          {t("Put the fix into the form")}
        </Button>
      )}
      {!isReturned && review.hasChanged && (
        <p className="mt-1">{t("This has changed since, so it cannot be approved until someone asks again.")}</p>
      )}
    </Notice>
  );
}
