import { and, eq } from "drizzle-orm";
import { inTransaction } from "../../../content/writes/with-record";
import type { Context } from "../../../model/types";
import { translationRuns as runs, translationRunTexts as texts } from "../../../schema/translation-run-tables";
import { anyOf } from "../../../store/database/any-of";
import { reviewTexts } from "../review-texts";
import { requireRun } from "./read-runs";

/** Asks for a review of what a run has stored. */
export function reviewRun(context: Context, id: number): Promise<number> {
  return inTransaction(context, async (tx) => {
    const run = await requireRun(tx, id);
    if (run.reviewId) return run.reviewId;
    const stored = await tx.db
      .select({ place: texts.place })
      .from(texts)
      .where(and(eq(texts.runId, id), anyOf(texts.outcome, ["engine", "memory"])))
      .orderBy(texts.position);
    const reviewId = await reviewTexts(
      tx,
      run.locale,
      stored.map(({ place }) => place),
    );
    await tx.db.update(runs).set({ reviewId }).where(eq(runs.id, id));
    return reviewId;
  });
}
