import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { StoredSaid } from "../base/errors/say";
import { users } from "./access-tables";
import { instantColumn } from "./columns";
import { comments } from "./comment-tables";
import { events } from "./system-tables";

/** What a user can do without. */
export type MailTopic = "reviews" | "mentions" | "events";

/** These carry a password link, which is made as they are sent. */
export type PasswordTopic = "invitation" | "reset";

/** It is put into words when it is sent. */
export interface MailContent {
  subject: StoredSaid;
  lines: StoredSaid[];
  list?: StoredSaid[];
  quote?: string;
  link: { label: StoredSaid; path: string };
}

const user = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

/** Mail that has yet to be sent. Backups leave it out. */
export const mails = pgTable(
  "almanac_mails",
  {
    /** Also its Message-ID. */
    id: uuid().primaryKey().defaultRandom(),
    userId: user(),
    topic: text().$type<MailTopic | PasswordTopic>().notNull(),
    content: jsonb().$type<MailContent>().notNull(),
    /** The comment that it quotes. */
    commentId: integer().references(() => comments.id, { onDelete: "cascade" }),
    /** For a user who has chosen none. */
    language: text(),
    dueAt: instantColumn().notNull(),
    /** From then on it is of no use, and neither is its password link. */
    expiresAt: instantColumn().notNull(),
    /** The queue's job for the next attempt. */
    jobId: uuid().notNull().defaultRandom(),
    failureCount: integer().notNull().default(0),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_mails_due").on(table.dueAt)],
);

export const mutedMail = pgTable(
  "almanac_muted_mail",
  { userId: user(), topic: text().$type<MailTopic>().notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.topic] })],
);

/** Password links that went by mail. They hold beside the one that an admin was shown, and beside each other. */
export const mailedLinks = pgTable("almanac_mailed_links", {
  tokenHash: text().primaryKey(),
  userId: user(),
  expiresAt: instantColumn().notNull(),
});

/** Each use of "Forgot your password?" in the last hour, whether or not the address has an account. Backups leave it out. */
export const passwordRequests = pgTable(
  "almanac_password_requests",
  {
    id: uuid().primaryKey().defaultRandom(),
    emailHash: text().notNull(),
    clientHash: text().notNull(),
    language: text(),
    isHandled: boolean().notNull().default(false),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    index("almanac_password_requests_email").on(table.emailHash),
    index("almanac_password_requests_client").on(table.clientHash),
  ],
);

/** Who has been warned of an event's findings, for each start that it has had. */
export const eventWarnings = pgTable(
  "almanac_event_warnings",
  {
    eventId: integer()
      .notNull()
      .references(() => events.id, { onDelete: "cascade" }),
    /** In the market that is first. */
    startsAt: instantColumn().notNull(),
    warnedUserIds: text()
      .array()
      .notNull()
      .default(sql`'{}'`),
    /** It is looked at again from then on, if anything has been written since `seenRevision`. */
    restsUntil: instantColumn().notNull(),
    seenRevision: bigint({ mode: "number" }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.eventId, table.startsAt] })],
);
