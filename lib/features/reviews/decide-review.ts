import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireEmergency } from "../../content/approval/require-approval";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { forbidden } from "../../model/access/context";
import type { Context } from "../../model/types";
import { events } from "../../schema/system-tables";
import { lockForTransaction } from "../../store/database/locks";
import { EVENTS_TABLE } from "../events/event";
import { allOf, hasChanged, type ReviewedSubjects, subjectsOf, withEachKind } from "./items/subjects";
import { personOf } from "./people";
import { type Review, stepTo } from "./review";
import { guardedIn, isBarredAsAuthor, mayPublishAll, scopeOf } from "./scopes";
import { type Decision, moveReview, undecidedReview } from "./steps";

const requireReviewer =
  (tx: Context) =>
  (review: Review): void => {
    if (!mayPublishAll(tx, review))
      throw forbidden(say("Deciding on a review takes the right to publish all that is in it."));
  };

function requireUnchanged(subjects: ReviewedSubjects): void {
  const changed = allOf(subjects).find(hasChanged);
  if (!changed && subjects.goneCount === 0) return;
  throw new AlmanacError(
    "conflict",
    changed
      ? say("“{title}” has changed since the review was asked for. Ask again, to review it as it is now.", {
          title: changed.title,
        })
      : say(
          "Part of this has been deleted or discarded since the review was asked for. Ask again, to review the rest.",
        ),
  );
}

/** Publishes exactly what the review was asked for, all of it or none. */
export function approveReview(context: Context, input: Decision): Promise<Review> {
  return withAllContent(context, async (tx) => {
    const review = await undecidedReview(tx, input, requireReviewer(tx));
    for (const resource of isBarredAsAuthor(tx, await personOf(tx), review) ? guardedIn(tx, review) : []) {
      const refusal = say("You wrote part of this or asked for it, so someone else must approve it.");
      await requireEmergency(tx, { resource, refusal, changed: [{ name: review.title }] });
    }
    // Before the messages' lock, which someone who holds an event may be waiting for.
    if (review.scopes.includes(scopeOf(tx, EVENTS_TABLE)))
      await tx.db.select({ id: events.id }).from(events).orderBy(events.id).for("update");
    await lockForTransaction(tx.db, "messages");
    const subjects = await subjectsOf(tx, review);
    requireUnchanged(subjects);
    await withEachKind(subjects, (kind, own) => kind.publish({ ...tx, isApproved: true }, own));
    return moveReview(tx, review, stepTo(tx, "approved", input.note));
  });
}

export function requestChanges(context: Context, input: Decision): Promise<Review> {
  return inTransaction(context, async (tx) => {
    const review = await undecidedReview(tx, input, requireReviewer(tx));
    if (!input.note) throw invalidField("note", say("Say what should change."));
    return moveReview(tx, review, stepTo(tx, "changes-requested", input.note));
  });
}

/** For whoever asked, and for those who could approve it. Drafts stay; a fix that the review holds is dropped. */
export function withdrawReview(context: Context, input: Decision): Promise<Review> {
  return inTransaction(context, async (tx) => {
    const person = await personOf(tx);
    const review = await undecidedReview(tx, input, (found) => found.askerId === person || requireReviewer(tx)(found));
    return moveReview(tx, review, stepTo(tx, "withdrawn", input.note));
  });
}
