import { eq } from "drizzle-orm";
import type { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { only } from "../../content/writes/store-rows";
import { byId } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { reviews, type ReviewStep } from "../../schema/review-tables";
import { getReview } from "./read-reviews";
import { noteSchema, type Review } from "./review";
import { tellOfReview } from "./tell-of-review";

export const decisionSchema = byId.extend({
  revision: idSchema
    .optional()
    .describe("The review's revision as it was shown. If it has moved on, the answer is 409."),
  note: noteSchema.optional(),
});

export type Decision = z.output<typeof decisionSchema>;

/** Locks it. `check` comes before any conflict, so that someone without the right hears only that. */
export async function undecidedReview(
  tx: Context,
  { id, revision }: Decision,
  check?: (review: Review) => void,
): Promise<Review> {
  const review = await getReview(tx, id, { lock: true });
  check?.(review);
  const name = review.steps.at(-1)?.by;
  if (review.state === "approved")
    throw new AlmanacError("conflict", say("{name} has approved this already.", { name }));
  if (review.state === "withdrawn")
    throw new AlmanacError("conflict", say("{name} has withdrawn this review.", { name }));
  if (revision === undefined || revision === review.revision) return review;
  const message = say("{name} has changed this review since you saw it. Look at it again first.", { name });
  throw new AlmanacError("conflict", message, [{ field: "revision", message }]);
}

export async function moveReview(
  tx: Context,
  review: Review,
  step: ReviewStep,
  changes: Partial<Review> = {},
): Promise<Review> {
  const next = {
    state: step.state,
    steps: [...review.steps, step],
    revision: review.revision + 1,
    updatedAt: tx.now(),
  };
  const moved = only(
    await tx.db
      .update(reviews)
      .set({ ...changes, ...next })
      .where(eq(reviews.id, review.id))
      .returning(),
  );
  await tellOfReview(tx, moved);
  return moved;
}
