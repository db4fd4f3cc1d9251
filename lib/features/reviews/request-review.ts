import { eq } from "drizzle-orm";
import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { type AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { isReleased } from "../../model/publishing/held";
import type { Context } from "../../model/types";
import { reviewItems, reviews } from "../../schema/review-tables";
import { canonical, sameValue } from "../../schema/row";
import { batches } from "../../store/database/batches";
import { getEvent } from "../events/read-events";
import { type Chosen, chosenSchema, gatherItems, waitingInEvent } from "./gather";
import { messageKind } from "./items/messages";
import { carriedRows, type RowSubject } from "./items/rows";
import { allOf, loadSubjects, withEachKind } from "./items/subjects";
import { personOf, personsOf, possibleReviewers, type Reviewer } from "./people";
import { type Item, noteSchema, type Review, stepTo, type Subject } from "./review";
import { decisionSchema, moveReview, undecidedReview } from "./steps";
import { tellOfReview } from "./tell-of-review";

export const requestSchema = chosenSchema.extend({
  note: noteSchema.optional(),
  reviewers: z
    .array(text)
    .max(50)
    .optional()
    .describe("The ids of the users whom it is for. The default is all who may approve it."),
});

export type ReviewRequest = z.input<typeof requestSchema>;

/** What a review is held to. */
interface Pinned extends Pick<Review, "title" | "itemCount" | "scopes" | "authorIds" | "askerId"> {
  items: (Item & { stamp: string })[];
}

const nothingWaits = (): AlmanacError => invalidField("rows", say("Nothing here waits to be published."));

const distinct = (items: readonly Item[]): Item[] =>
  [
    ...groupBy(items, (item) => canonical([item.tableName, item.recordId, item.rowId, item.locale, item.key])).values(),
  ].map(([first]) => first);

/** A row that is published as it stands can be reviewed too. Its empty changes say that nothing else is waited for. */
const asStored = (subject: Subject | RowSubject): Item & { stamp: string } => {
  const { item } = subject;
  const isPublished = "row" in subject && !subject.draft && isReleased(subject.row);
  return { ...item, id: undefined, values: item.values ?? (isPublished ? {} : null), stamp: subject.stamp };
};

async function pin(
  context: Context,
  wanted: readonly Item[],
  askerId: string,
  earlierAuthors: readonly string[] = [],
): Promise<Pinned> {
  const named = await loadSubjects(context, distinct(wanted));
  await withEachKind(named, (kind, own) => kind.requireAskable(context, own));
  const carried = carriedRows(named.rows);
  const subjects = carried.length > 0 ? await loadSubjects(context, [...distinct(wanted), ...carried]) : named;
  const all = allOf(subjects);
  if (!all[0]) throw nothingWaits();
  const authors = (await withEachKind(subjects, (kind, own) => kind.authors(context, own))).flat();
  return {
    ...{ askerId, title: all[0].title, itemCount: all.length, items: all.map(asStored) },
    scopes: unique(all.flatMap(({ scopes }) => scopes)),
    // To ask is to propose that it be published, even where someone else wrote it.
    authorIds: unique([askerId, ...earlierAuthors, ...(await personsOf(context, authors))]),
  };
}

async function storeItems({ db }: Context, reviewId: number, items: Pinned["items"]): Promise<void> {
  await db.delete(reviewItems).where(eq(reviewItems.reviewId, reviewId));
  for (const batch of batches(items, 10))
    await db.insert(reviewItems).values(batch.map((item) => ({ ...item, reviewId })));
}

async function pinChosen(tx: Context, chosen: z.output<typeof chosenSchema>): Promise<Pinned> {
  const items = await gatherItems(tx, chosen);
  const bare = items.filter(({ key, values }) => key && !values);
  const drafted = new Set((await messageKind.load(tx, bare)).map(({ item }) => item));
  const idle = bare.find((item) => !drafted.has(item));
  if (idle) throw invalidField("messages", say("The message “{key}” has no draft.", { key: idle.key?.slice(0, 100) }));
  return pin(tx, items, await personOf(tx));
}

/** Who could approve a review of some changes, for choosing among them before it is asked for. */
export function reviewersFor(context: Context, chosen: Chosen): Promise<{ reviewers: Reviewer[]; itemCount: number }> {
  return inTransaction(context, async (tx) => {
    const pinned = await pinChosen(tx, parseInput(chosenSchema, chosen));
    return { reviewers: await possibleReviewers(tx, pinned), itemCount: pinned.itemCount };
  });
}

/** Asks for some changes to be published. It locks nothing: what changes afterwards has to be asked for again. */
export function requestReview(context: Context, input: ReviewRequest): Promise<Review> {
  return inTransaction(context, async (tx) => {
    requireRight(tx, "read");
    const { note, reviewers = [], ...chosen } = parseInput(requestSchema, input);
    const { items, ...pinned } = await pinChosen(tx, chosen);
    const possible = await possibleReviewers(tx, pinned);
    if (reviewers.some((id) => !possible.some((user) => user.id === id)))
      throw invalidField("reviewers", say("One of these reviewers may not approve it."));
    const event = chosen.event && (await getEvent(tx, chosen.event.id));
    const part = event && {
      title: event.name,
      eventId: event.id,
      eventLocale: resolveLocale(tx.config, chosen.event?.locale),
    };
    const stored = {
      ...pinned,
      ...part,
      reviewerIds: unique(reviewers),
      steps: [stepTo(tx, "open", note)],
      updatedAt: tx.now(),
    };
    const review = only(
      await tx.db
        .insert(reviews)
        .values({ ...stored, state: "open" })
        .returning(),
    );
    await storeItems(tx, review.id, items);
    await tellOfReview(tx, review);
    return review;
  });
}

export const againSchema = decisionSchema.extend(chosenSchema.omit({ event: true }).shape);

/**
 * Holds a review to its items as they are now, and opens it again. What is gone is dropped from it, and what is named is
 * added to it, or takes the place of the fix that it held.
 */
export function askAgain(context: Context, input: z.output<typeof againSchema>): Promise<Review> {
  return inTransaction(context, async (tx) => {
    const review = await undecidedReview(tx, input);
    const stored = await tx.db
      .select()
      .from(reviewItems)
      .where(eq(reviewItems.reviewId, review.id))
      .orderBy(reviewItems.id);
    const kept = stored
      .filter(({ isCarried }) => !isCarried)
      .map((item) => ({ ...item, values: sameValue(item.values, {}) ? null : item.values }));
    const added =
      review.eventId && review.eventLocale ? await waitingInEvent(tx, review.eventId, review.eventLocale) : [];
    const named = await gatherItems(tx, input);
    // No revision says who wrote a fix.
    const writers = [
      ...(kept.some(({ values }) => values) ? review.authorIds : []),
      ...(named.length > 0 ? [await personOf(tx)] : []),
    ];
    const { items, title, ...pinned } = await pin(tx, [...named, ...kept, ...added], review.askerId, writers);
    await storeItems(tx, review.id, items);
    return moveReview(tx, review, stepTo(tx, "open", input.note), {
      ...pinned,
      title: review.eventId ? review.title : title,
    });
  });
}
