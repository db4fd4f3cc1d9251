import { eq } from "drizzle-orm";
import type { Context } from "../../../model/types";
import { reviewItems } from "../../../schema/review-tables";
import { EVENTS_TABLE } from "../../events/event";
import { type Item, type ItemKind, MESSAGES_TABLE, type Review, type Subject } from "../review";
import { eventKind, type EventSubject } from "./event-dates";
import { messageKind, type MessageSubject } from "./messages";
import { rowKind, type RowSubject } from "./rows";

/** A review's items as they are now. */
export interface Subjects {
  rows: RowSubject[];
  messages: MessageSubject[];
  events: EventSubject[];
}

export const allOf = ({ events, rows, messages }: Subjects): (RowSubject | MessageSubject | EventSubject)[] => [
  ...events,
  ...rows,
  ...messages,
];

export async function loadSubjects(context: Context, items: readonly Item[]): Promise<Subjects> {
  const inTable = (name: string): Item[] => items.filter(({ tableName }) => tableName === name);
  return {
    rows: await rowKind.load(
      context,
      items.filter(({ rowId }) => rowId),
    ),
    messages: await messageKind.load(context, inTable(MESSAGES_TABLE)),
    events: await eventKind.load(context, inTable(EVENTS_TABLE)),
  };
}

/** Takes one step with each kind in turn. An event moves last, when its rows have joined it. */
export async function withEachKind<Result>(
  { rows, messages, events }: Subjects,
  step: <Loaded extends Subject>(kind: ItemKind<Loaded>, subjects: readonly Loaded[]) => Promise<Result>,
): Promise<Result[]> {
  return [await step(rowKind, rows), await step(messageKind, messages), await step(eventKind, events)];
}

export const hasChanged = ({ item, stamp }: Subject): boolean => item.stamp !== stamp;

export interface ReviewedSubjects extends Subjects {
  /** How many items have been deleted, or have nothing left to publish. */
  goneCount: number;
}

export async function subjectsOf(context: Context, review: Review): Promise<ReviewedSubjects> {
  const items = await context.db
    .select()
    .from(reviewItems)
    .where(eq(reviewItems.reviewId, review.id))
    .orderBy(reviewItems.id);
  const subjects = await loadSubjects(context, items);
  return { ...subjects, goneCount: review.itemCount - allOf(subjects).length };
}
