import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";
import type { MarketWindows } from "./row";
import { events } from "./system-tables";

/** Edited interface messages. Keyed by a hash, because a key may be longer than an index entry can be. */
export const messages = pgTable(
  "almanac_messages",
  {
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    value: text().notNull(),
    /** The source text that it was written for. */
    source: text(),
    updatedBy: text().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [primaryKey({ columns: [table.locale, table.keyHash] })],
);

/** A message's text for an event. Like a row it carries the event's window, so it can outlast the event with its dates. */
export const eventTexts = pgTable(
  "almanac_event_messages",
  {
    eventId: integer().notNull(),
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    value: text().notNull(),
    publishReady: boolean().notNull().default(false),
    scheduledStartAt: instantColumn(),
    scheduledEndAt: instantColumn(),
    marketWindows: jsonb().$type<MarketWindows>(),
    /** Everyone who has written it since it was last approved. */
    actorIds: text().array().notNull().default([]),
    updatedBy: text().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [primaryKey({ columns: [table.eventId, table.locale, table.keyHash] })],
);

/** A text that waits for someone to publish or approve it. With an event, it is a draft of the text for that event. */
export const messageDrafts = pgTable(
  "almanac_message_drafts",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    eventId: integer().references(() => events.id, { onDelete: "cascade" }),
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    /** `null` removes the override, or the event's text. */
    value: text(),
    /** The source text that it was written for. */
    source: text(),
    /** No person has confirmed it yet. */
    isMachine: boolean().notNull().default(false),
    /** Everyone who has saved it. */
    actorIds: text().array().notNull(),
    revision: integer().notNull().default(1),
    updatedBy: text().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [
    unique("almanac_message_drafts_address").on(table.locale, table.keyHash, table.eventId).nullsNotDistinct(),
  ],
);

/** Every edit of a message. Running servers also read it to catch up. */
export const messageRevisions = pgTable(
  "almanac_message_revisions",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    /** `null` where the override was removed. */
    value: text(),
    source: text(),
    /** These two are set for an event's text. */
    eventId: integer(),
    publishReady: boolean(),
    /** It changed nothing that visitors got at the time. */
    unseen: boolean().notNull().default(false),
    actorName: text().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_message_revisions_message").on(table.locale, table.keyHash, table.id)],
);

/** For each translation in a file: what its source said when a server first saw that translation. */
export const fileMessageSources = pgTable(
  "almanac_file_message_sources",
  {
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    value: text().notNull(),
    source: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.locale, table.keyHash] })],
);

/** Keys that code has asked for and that no backend had. */
export const missingMessages = pgTable("almanac_missing_messages", {
  keyHash: text().primaryKey(),
  key: text().notNull(),
  defaultText: text(),
  createdAt: instantColumn().notNull(),
});
