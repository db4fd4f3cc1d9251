import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { users } from "./access-tables";
import { instantColumn } from "./columns";

/** A thread belongs to a row by its `rowId`, and so follows it through a new name of its version or its locale. */
export const commentThreads = pgTable(
  "almanac_comment_threads",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    /** The field or block, as a path of names and ids. Without one, the thread is about the record. */
    path: text(),
    /** The types of the blocks on that path, and the first words of the last. They name a block that is gone. */
    blockTypes: jsonb().$type<string[]>().notNull(),
    blockText: text(),
    resolvedAt: instantColumn(),
    resolvedBy: text(),
  },
  (table) => [index("almanac_comment_threads_record").on(table.tableName, table.recordId)],
);

export const comments = pgTable(
  "almanac_comments",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    threadId: integer()
      .notNull()
      .references(() => commentThreads.id, { onDelete: "cascade" }),
    authorId: text().notNull(),
    authorName: text().notNull(),
    /** A first comment that is deleted loses its text and keeps its place, so that no reply passes for it. */
    text: text(),
    createdAt: instantColumn().notNull(),
    editedAt: instantColumn(),
  },
  (table) => [index("almanac_comments_thread").on(table.threadId)],
);

export const commentMentions = pgTable(
  "almanac_comment_mentions",
  {
    commentId: integer()
      .notNull()
      .references(() => comments.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** As it stands in the text, whatever they are called later. */
    name: text().notNull(),
    isRead: boolean().notNull().default(false),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.commentId, table.userId] }),
    index("almanac_comment_mentions_user").on(table.userId, table.isRead),
  ],
);
