import { and, eq } from "drizzle-orm";
import { conflictingFields } from "../content/drafts/draft";
import { type FieldDiff, fieldDiffs } from "../content/history/field-diffs";
import { type DiffPart, wordDiff } from "../content/history/word-diff";
import { type Page, type Paging, slicePage } from "../content/reads/paging";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import type { Event } from "../features/events/event";
import { getEvent } from "../features/events/read-events";
import type { MessagePlace } from "../features/messages/drafts/read-drafts";
import { siteMessages } from "../features/messages/site-messages";
import { hasLivePreview } from "../features/preview/live/live-previews";
import type { MessageSubject } from "../features/reviews/items/messages";
import { type Effect, effectOf } from "../features/reviews/items/row-effect";
import { rowKind, type RowSubject } from "../features/reviews/items/rows";
import { allOf, hasChanged, subjectsOf } from "../features/reviews/items/subjects";
import { personOf } from "../features/reviews/people";
import { getReview, reviewsOfRow } from "../features/reviews/read-reviews";
import { isUndecided } from "../features/reviews/review";
import { isBarredAsAuthor, localesIn, mayPublishAll } from "../features/reviews/scopes";
import { type ReviewSummary, summaryOf } from "../features/reviews/summary";
import { can } from "../model/access/context";
import { canEditLocale } from "../model/access/locale-rights";
import { asDraft, canEditRow } from "../model/access/row-rights";
import { canPreview, seenResource, seenValues } from "../model/access/seen";
import { marketOf } from "../model/localization/markets";
import { isReleased } from "../model/publishing/held";
import { rowStatus, type Status } from "../model/publishing/status";
import { reviveValues } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { users } from "../schema/access-tables";
import { reviewItems } from "../schema/review-tables";
import { pickValues, type PublishingState, type Row, sameValue, type Values, WINDOW } from "../schema/row";
import { anyOf } from "../store/database/any-of";
import { type RelatedTitles, titlesInDiffs } from "./related-titles";

export interface RowChange extends Pick<Effect, "isTranslation"> {
  kind: "row";
  row: RowReference;
  /** What it is once it is approved. */
  status: Status;
  window: Pick<PublishingState, "scheduledStartAt" | "scheduledEndAt">;
  diffs: FieldDiff[];
  titles: RelatedTitles;
  hasConflict: boolean;
  /** What to ask the live preview for. */
  preview: { values: Values; withDraft: boolean } | undefined;
}

export interface MessageChange extends Required<MessagePlace> {
  kind: "message";
  eventName: string | undefined;
  source: string | undefined;
  /** Missing where the text is removed. */
  parts: DiffPart[] | undefined;
  before: string;
  isMachine: boolean;
}

export interface DatesChange {
  kind: "dates";
  before: Event;
  after: Event;
}

export type Change = (RowChange | MessageChange | DatesChange) & { id: number | undefined; hasChanged: boolean };

export interface ReviewView {
  review: ReviewSummary;
  reviewers: string[];
  now: number;
  page: Page<Change>;
  /** How many items are not as they were when it was asked for, those that are gone included. */
  changedCount: number;
  mayDecide: boolean;
  mayAsk: boolean;
  isAuthor: boolean;
  isAsker: boolean;
  /** The event whose part it is. */
  event: Event | undefined;
}

async function rowChange(context: Context, subject: RowSubject, isDecided: boolean): Promise<RowChange> {
  const { row, rows, draft, item } = subject;
  const resource = seenResource(context, subject.resource);
  const after = isDecided ? row : subject.after;
  const { from, to, isTranslation } = effectOf(context, subject.resource, subject);
  const shown = resource.fields.filter(({ name }) => name in to);
  const content = fieldDiffs(shown, from, to).filter((diff) => !isBlank(diff.before) || !isBlank(diff.after));
  const publishing = fieldDiffs(resource.publishingFields, isReleased(row) ? row : after, after);
  const diffs = isDecided ? [] : [...content, ...publishing];
  const market = marketOf(context.config, row.locale);
  const mayPreview =
    !isDecided &&
    hasLivePreview(resource) &&
    canPreview(context, market.locale) &&
    (!item.values || canEditRow(context, resource, asDraft(row)));
  return {
    ...{ kind: "row", diffs, isTranslation, row: referenceTo(resource, after) },
    status: rowStatus(after, isDecided ? rows : subject.rowsAfter, context.now().getTime(), market),
    window: pickValues(after, WINDOW),
    titles: await titlesInDiffs(context, resource, diffs, row.locale),
    hasConflict: !isDecided && draft !== undefined && conflictingFields(draft, row).length > 0,
    preview: mayPreview ? { values: item.values ?? {}, withDraft: !item.values } : undefined,
  };
}

const isBlank = (value: unknown): boolean => [null, "", false].includes(value as never) || sameValue(value, []);

async function messageChange(
  context: Context,
  { place, event, text, value, draft }: MessageSubject,
): Promise<MessageChange> {
  const { store } = await siteMessages(context);
  const before = (text?.publishReady ? text.value : store.ownTexts(place.locale, place.key)[0]?.text) ?? "";
  const isSource = place.locale === store.sourceLocaleOf(place.key);
  return {
    ...{ kind: "message", ...place, before, eventName: event?.name, isMachine: draft?.isMachine ?? false },
    source: isSource ? undefined : (draft?.source ?? store.sourceOf(place.key)),
    parts: value === null ? undefined : wordDiff(before, value),
  };
}

export async function reviewView(context: Context, id: number, paging: Paging): Promise<ReviewView> {
  const review = await getReview(context, id);
  const subjects = await subjectsOf(context, review);
  const isDecided = !isUndecided(review) || review.isOvertaken;
  // A decided review lists its records, whose history has the rest.
  const page = await slicePage({ ...paging, limit: 25 }, isDecided ? subjects.rows : allOf(subjects));
  const changes = page.items.map(async (subject): Promise<Change> => {
    const state = { id: subject.item.id, hasChanged: !isDecided && hasChanged(subject) };
    if ("row" in subject) return { ...state, ...(await rowChange(context, subject, isDecided)) };
    if ("place" in subject) return { ...state, ...(await messageChange(context, subject)) };
    return { ...state, kind: "dates", before: subject.event, after: subject.after };
  });
  const person = await personOf(context);
  const named = await context.db.select({ name: users.name }).from(users).where(anyOf(users.id, review.reviewerIds));
  return {
    review: summaryOf(review),
    reviewers: named.map(({ name }) => name),
    now: context.now().getTime(),
    page: { ...page, items: await Promise.all(changes) },
    changedCount: isDecided ? 0 : subjects.goneCount + allOf(subjects).filter(hasChanged).length,
    mayDecide: !isDecided && mayPublishAll(context, review),
    mayAsk: !isDecided && can(context, "edit") && localesIn(review).every((locale) => canEditLocale(context, locale)),
    isAuthor: isBarredAsAuthor(context, person, review),
    isAsker: review.askerId === person,
    event: review.eventId ? await getEvent(context, review.eventId) : undefined,
  };
}

export interface RowReview extends ReviewSummary {
  /** The row has, since the review was asked for. */
  hasChanged: boolean;
  /** The changes that it holds itself, leaving the row's draft aside. */
  fix: Values | undefined;
}

export async function rowReviews(context: Context, resource: Resource, row: Row): Promise<RowReview[]> {
  const found = await reviewsOfRow(context, resource, row);
  if (found.length === 0) return [];
  const { reviewId, tableName, rowId } = reviewItems;
  const items = await context.db
    .select()
    .from(reviewItems)
    .where(
      and(
        anyOf(
          reviewId,
          found.map(({ id }) => id),
        ),
        eq(tableName, resource.tableName),
        eq(rowId, row.rowId),
      ),
    );
  return Promise.all(
    found.map(async (review) => {
      const own = items.filter((item) => item.reviewId === review.id);
      const held = own.find(({ values }) => Object.keys(values ?? {}).length > 0)?.values;
      const fix = held ? seenValues(context, resource, reviveValues(resource, held)) : undefined;
      return { ...summaryOf(review), fix, hasChanged: (await rowKind.load(context, own)).some(hasChanged) };
    }),
  );
}
