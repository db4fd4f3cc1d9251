import { type Said, say } from "../../base/errors/say";
import type { Context } from "../../model/types";
import { notify } from "../mail/notify";
import { personOf, possibleReviewers } from "./people";
import type { Review } from "./review";
import { reviewPath } from "./review-path";

async function audienceOf(tx: Context, review: Review): Promise<string[]> {
  if (review.state !== "open") return review.askerId.startsWith("user:") ? [review.askerId.slice("user:".length)] : [];
  const possible = (await possibleReviewers(tx, review)).map(({ id }) => id);
  const named = possible.filter((id) => review.reviewerIds.includes(id));
  return named.length > 0 ? named : possible;
}

/** Mails a review's latest step to those whose turn it is, or who were waiting for it. */
export async function tellOfReview(tx: Context, review: Review): Promise<void> {
  if (!tx.mail) return;
  const values = { name: tx.actor.name, title: review.title };
  const subjects: Record<Review["state"], Said> = {
    open: say("{name} asks for a review of “{title}”", values),
    "changes-requested": say("{name} asks for changes to “{title}”", values),
    approved: say("{name} has approved “{title}”", values),
    withdrawn: say("{name} has withdrawn the review of “{title}”", values),
  };
  const lines: Record<Review["state"], Said> = {
    open: say("See what changes, and then approve it or ask for changes."),
    "changes-requested": say("Nothing has been published. When it is done, ask again."),
    approved: say("It is published, and keeps to its dates."),
    withdrawn: say("Nothing has been published. The drafts are still there."),
  };
  const person = await personOf(tx);
  await notify(tx, {
    topic: "reviews",
    userIds: (await audienceOf(tx, review)).filter((id) => `user:${id}` !== person),
    subject: subjects[review.state],
    lines: [lines[review.state]],
    quote: review.steps.at(-1)?.note || undefined,
    link: { label: say("Open the review"), path: reviewPath(review.id) },
  });
}
