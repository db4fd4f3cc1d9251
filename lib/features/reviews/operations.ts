import { z } from "zod";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { referenceTo } from "../../content/reads/row-reference";
import { operation } from "../../model/contracts/operation";
import { byId, flag, pageOf, reference, text, view } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Operation } from "../../model/types";
import { approveReview, requestChanges, withdrawReview } from "./decide-review";
import { chosenSchema } from "./gather";
import { hasChanged, subjectsOf } from "./items/subjects";
import { getReview, listReviews, REVIEW_FILTERS } from "./read-reviews";
import { againSchema, askAgain, requestReview, requestSchema, reviewersFor } from "./request-review";
import { isUndecided, type Subject } from "./review";
import { type Decision, decisionSchema } from "./steps";
import { type ReviewSummary, summaryOf, summarySchema } from "./summary";

const hasChangedSince = flag.describe("It has changed since the request, so approving is a 409.");
const review = summarySchema.extend({
  rows: z.array(reference.extend({ revision: idSchema, hasChanged: hasChangedSince })),
  messages: z.array(
    z.object({
      locale: text,
      key: text,
      eventId: idSchema.nullable(),
      value: text.nullable(),
      hasChanged: hasChangedSince,
    }),
  ),
});

const decision = <const Id extends string>(
  id: Id,
  verb: string,
  words: { summary: string; description: string },
  decide: typeof approveReview,
): Operation<Id, Decision, ReviewSummary, true> =>
  operation({
    ...{ id, ...words },
    http: `POST reviews/:id/${verb}`,
    admin: true,
    right: "read",
    input: decisionSchema,
    output: summarySchema,
    run: async (context, input) => summaryOf(await decide(context, input)),
  });

export const reviewOperations = [
  operation({
    id: "reviews.request",
    http: "POST reviews",
    summary: "Ask for a review",
    description: "Of rows with their drafts, of messages, of an event's part in one locale, or of its new dates.",
    admin: true,
    right: "read",
    input: requestSchema,
    output: summarySchema,
    status: 201,
    run: async (context, input) => summaryOf(await requestReview(context, input)),
  }),
  operation({
    id: "reviews.list",
    http: "GET reviews",
    summary: "List reviews",
    right: "read",
    input: pagingInput.extend({
      filter: z.enum(REVIEW_FILTERS).optional().describe("`waiting` gives those that are the caller's turn."),
    }),
    output: pageOf(summarySchema),
    run: async (context, input) => mapPage(await listReviews(context, input), summaryOf),
  }),
  operation({
    id: "reviews.get",
    http: "GET reviews/:id",
    summary: "Get a review with what is in it",
    right: "read",
    input: byId,
    output: review,
    async run(context, { id }) {
      const found = await getReview(context, id);
      const { rows, messages } = await subjectsOf(context, found);
      const state = (subject: Subject): { hasChanged: boolean } => ({
        hasChanged: isUndecided(found) && hasChanged(subject),
      });
      return {
        ...summaryOf(found),
        rows: rows.map((one) => ({
          ...referenceTo(one.resource, one.after),
          revision: one.row.revision,
          ...state(one),
        })),
        messages: messages.map((one) => ({ ...one.place, value: one.value, ...state(one) })),
      };
    },
  }),
  decision(
    "reviews.approve",
    "approve",
    {
      summary: "Approve a review",
      description: "Publishes all of it. 409 if any of it has changed since the request.",
    },
    approveReview,
  ),
  decision(
    "reviews.requestChanges",
    "request-changes",
    { summary: "Ask for changes", description: "The note says which." },
    requestChanges,
  ),
  operation({
    id: "reviews.askAgain",
    http: "POST reviews/:id/ask-again",
    summary: "Ask again",
    description:
      "For what is in it, as that is now. What is named is added, or replaces the fix that the review holds.",
    admin: true,
    right: "read",
    input: againSchema,
    output: summarySchema,
    run: async (context, input) => summaryOf(await askAgain(context, input)),
  }),
  decision(
    "reviews.withdraw",
    "withdraw",
    { summary: "Withdraw a review", description: "Drafts stay as they are." },
    withdrawReview,
  ),
  operation({
    id: "reviews.reviewers",
    summary: "List who could approve some changes",
    right: "read",
    onlyReads: true,
    input: chosenSchema,
    output: view,
    run: reviewersFor,
  }),
];
