import { and, desc, eq, inArray, isNotNull, isNull, not, or, type SQL, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { fetchPage, type Page, type Paging, slicePage } from "../../content/reads/paging";
import type { Asker } from "../../model/access/context";
import type { Context, Resource } from "../../model/types";
import { eventTexts, messageDrafts } from "../../schema/message-tables";
import { reviewItems, reviews } from "../../schema/review-tables";
import type { Row } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { personOf } from "./people";
import { isUndecided, type Review } from "./review";
import { isBarredAsAuthor, isSeenBy, mayPublishAll } from "./scopes";

export const REVIEW_FILTERS = ["waiting", "mine", "undecided", "decided"] as const;

export type ReviewFilter = (typeof REVIEW_FILTERS)[number];

/** One that was asked for, and whose changes have all been published or discarded by other means, is overtaken. */
export type ListedReview = Review & { isOvertaken: boolean };

/** Whether a review's item is a draft or not ready, or holds changes of its own. */
function isUnpublished({ config }: Asker): SQL {
  const { tableName, rowId, recordId, locale, keyHash, values, isCarried } = reviewItems;
  const ofRows = config.resources
    .filter(({ source }) => !source)
    .map(({ table, tableName: name, traits }) => {
      const own = systemColumns(table);
      const hasDraft = sql`exists (select from ${drafts} where (${drafts.tableName}, ${drafts.rowId}) = (${tableName}, ${rowId}))`;
      const waits = or(
        hasDraft,
        and(isNotNull(values), not(isCarried)),
        traits.visible ? not(own.publishReady) : undefined,
      );
      return sql`(${tableName} = ${name} and exists (select from ${table} where ${own.rowId} = ${rowId} and ${own.deletedAt} is null and ${waits}))`;
    });
  const isAtPlace = (table: typeof messageDrafts | typeof eventTexts): SQL =>
    sql`(${table.locale}, ${table.keyHash}) = (${locale}, ${keyHash}) and ${table.eventId} is not distinct from ${recordId}`;
  return sql`(${or(
    and(isNull(rowId), isNotNull(values)),
    sql`exists (select from ${messageDrafts} where ${isAtPlace(messageDrafts)})`,
    sql`exists (select from ${eventTexts} where ${isAtPlace(eventTexts)} and not ${eventTexts.publishReady})`,
    ...ofRows,
  )})`;
}

export const IS_UNDECIDED = inArray(reviews.state, ["open", "changes-requested"]);

const isPending = (asker: Asker): SQL =>
  sql`(${IS_UNDECIDED} and exists (select from ${reviewItems} where ${reviewItems.reviewId} = ${reviews.id} and ${isUnpublished(asker)}))`;

/** The latest first. */
async function select(
  context: Context,
  where: SQL | undefined,
  slice?: { limit: number; offset: number },
): Promise<ListedReview[]> {
  const query = context.db
    .select()
    .from(reviews)
    .where(and(isSeenBy(context), where))
    .orderBy(desc(reviews.updatedAt), desc(reviews.id));
  const found = await (slice ? query.limit(slice.limit).offset(slice.offset) : query);
  const ids = found.filter(isUndecided).map(({ id }) => id);
  const pending =
    ids.length > 0
      ? await context.db
          .select({ id: reviews.id })
          .from(reviews)
          .where(and(anyOf(reviews.id, ids), isPending(context)))
      : [];
  return found.map((review) => ({
    ...review,
    isOvertaken: isUndecided(review) && !pending.some(({ id }) => id === review.id),
  }));
}

export async function getReview(context: Context, id: number, { lock = false } = {}): Promise<ListedReview> {
  if (lock) await context.db.select({ id: reviews.id }).from(reviews).where(eq(reviews.id, id)).for("update");
  const [review] = await select(context, eq(reviews.id, id));
  if (!review) throw new AlmanacError("not-found", say("There is no review {id}.", { id: String(id) }));
  return review;
}

/** Those that are the actor's turn: to decide on, or to work on again. */
export async function waitingReviews(context: Context): Promise<ListedReview[]> {
  const person = await personOf(context);
  const isForMe = (review: Review): boolean =>
    review.reviewerIds.length === 0 || review.reviewerIds.some((id) => `user:${id}` === person);
  return (await select(context, isPending(context))).filter((review) =>
    review.askerId === person
      ? review.state === "changes-requested"
      : review.state === "open" &&
        isForMe(review) &&
        mayPublishAll(context, review) &&
        !isBarredAsAuthor(context, person, review),
  );
}

export async function listReviews(
  context: Context,
  { filter, ...paging }: Paging & { filter?: ReviewFilter },
): Promise<Page<ListedReview>> {
  if (filter === "waiting") return slicePage(paging, await waitingReviews(context));
  const conditions = {
    mine: eq(reviews.askerId, await personOf(context)),
    undecided: isPending(context),
    decided: not(isPending(context)),
  };
  return fetchPage(paging, (slice) => select(context, filter && conditions[filter], slice));
}

/** The reviews that a row is waiting in. */
export function reviewsOfRow(context: Context, { tableName }: Resource, { rowId }: Row): Promise<ListedReview[]> {
  const holding = context.db
    .select({ id: reviewItems.reviewId })
    .from(reviewItems)
    .where(and(eq(reviewItems.tableName, tableName), eq(reviewItems.rowId, rowId)));
  return select(context, and(inArray(reviews.id, holding), isPending(context)));
}

export const reviewsOfEvent = (context: Context, id: number): Promise<ListedReview[]> =>
  select(context, and(eq(reviews.eventId, id), isPending(context)));
