import { sql } from "drizzle-orm";
import { bigint, check, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

export const events = pgTable(
  "almanac_events",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    name: text().notNull(),
    scheduledStartAt: instantColumn(),
    scheduledEndAt: instantColumn(),
    revision: integer().notNull().default(1),
    createdAt: instantColumn().notNull().defaultNow(),
    updatedAt: instantColumn().notNull().defaultNow(),
  },
  (table) => [check("almanac_events_window", sql`${table.scheduledStartAt} < ${table.scheduledEndAt}`)],
);

/** One entry a write: the state in which it left a row or an event. */
export const revisions = pgTable(
  "almanac_revisions",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    revision: integer().notNull(),
    action: text().notNull(),
    actorId: text().notNull(),
    actorName: text().notNull(),
    state: jsonb().$type<Record<string, unknown>>().notNull(),
    createdAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_revisions_record").on(table.tableName, table.recordId, table.id)],
);

/** Edited interface messages. Keyed by a hash, because a key may be longer than an index entry can be. */
export const messages = pgTable(
  "almanac_messages",
  {
    locale: text().notNull(),
    keyHash: text().notNull(),
    key: text().notNull(),
    value: text().notNull(),
    updatedBy: text().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [primaryKey({ columns: [table.locale, table.keyHash] })],
);

/** Steps that happen once in a database's life, such as its first start. */
export const milestones = pgTable("almanac_milestones", {
  name: text().primaryKey(),
  reachedAt: instantColumn().notNull(),
});
