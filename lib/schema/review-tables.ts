import { bigint, boolean, index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";
import { events } from "./system-tables";

export const REVIEW_STATES = ["open", "changes-requested", "approved", "withdrawn"] as const;

export interface ReviewStep {
  /** The state that it led to. */
  state: (typeof REVIEW_STATES)[number];
  by: string;
  at: string;
  note: string;
}

/** A request to publish some changes together. */
export const reviews = pgTable(
  "almanac_reviews",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    state: text({ enum: REVIEW_STATES }).notNull(),
    /** That of its event, or else of its first item. */
    title: text().notNull(),
    itemCount: integer().notNull(),
    /** Set where it is of an event's part in one market, which is gathered anew when it is asked for again. */
    eventId: integer().references(() => events.id, { onDelete: "set null" }),
    eventLocale: text(),
    /** Each table and locale that it touches. They decide who sees it, and who may approve it. */
    scopes: text().array().notNull(),
    /** These two name a token's owner in its place. */
    askerId: text().notNull(),
    authorIds: text().array().notNull(),
    /** The users whom it is for. With none, it is for all who may approve it. */
    reviewerIds: text().array().notNull(),
    steps: jsonb().$type<ReviewStep[]>().notNull(),
    revision: integer().notNull().default(1),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_reviews_state").on(table.state, table.updatedAt)],
);

/** A row, a message or an event's dates, as it was when the review was asked for. */
export const reviewItems = pgTable(
  "almanac_review_items",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    reviewId: integer()
      .notNull()
      .references(() => reviews.id, { onDelete: "cascade" }),
    tableName: text().notNull(),
    /** For a message, that of its event if it has one. */
    recordId: integer(),
    rowId: bigint({ mode: "number" }),
    /** These three are a message's. */
    locale: text(),
    keyHash: text(),
    key: text(),
    /** Changes that the review itself holds. It then leaves any draft aside. */
    values: jsonb().$type<Record<string, unknown>>(),
    /** It is here only because another item gives it its dates. */
    isCarried: boolean().notNull(),
    /** Differs as soon as anything does that the reviewer is shown. */
    stamp: text().notNull(),
  },
  (table) => [
    index("almanac_review_items_review").on(table.reviewId, table.id),
    index("almanac_review_items_row").on(table.tableName, table.rowId),
  ],
);
