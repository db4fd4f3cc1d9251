import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";
import type { Attempt, DeliveryStatus, EventType, SubscribableType } from "./webhooks/vocabulary";

export const webhookEndpoints = pgTable("almanac_webhook_endpoints", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  url: text().notNull(),
  events: text().array().$type<SubscribableType[]>().notNull(),
  /** `null` for all, those added later too. */
  resources: text().array(),
  enabled: boolean().notNull(),
  /** When it was last switched on. It is told of nothing earlier. */
  enabledAt: instantColumn().notNull(),
  /** Encrypted, not hashed, since signing needs the secret itself. */
  secret: text().notNull(),
  formerSecret: text(),
  formerSecretEndsAt: instantColumn(),
  revision: integer().notNull().default(1),
  createdAt: instantColumn().notNull(),
});

/** Written rows that endpoints have yet to hear of. An entry commits with its write, and goes with its deliveries' commit. */
export const webhookOutbox = pgTable(
  "almanac_webhook_outbox",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    /** Visitors see all of a transaction's entries at once. */
    transaction: text()
      .notNull()
      .default(sql`pg_current_xact_id()::text`),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    /** `null` where the row was new, or in the trash. */
    before: jsonb().$type<Record<string, unknown>>(),
    /** Only for a record outside Postgres, which cannot be read along with its entries. */
    after: jsonb().$type<Record<string, unknown>>(),
    writtenAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_webhook_outbox_record").on(table.tableName, table.recordId)],
);

/** One row: how far boundaries and message edits have been turned into deliveries. */
export const webhookCursor = pgTable("almanac_webhook_cursor", {
  id: integer().primaryKey().default(1),
  reachedAt: instantColumn().notNull(),
  messageRevision: bigint({ mode: "number" }).notNull(),
});

/** What is owed to an endpoint, and the log of it. The queue's jobs can all be made again from here. */
export const webhookDeliveries = pgTable(
  "almanac_webhook_deliveries",
  {
    id: uuid().primaryKey().defaultRandom(),
    position: bigint({ mode: "number" }).generatedAlwaysAsIdentity(),
    endpointId: integer()
      .notNull()
      .references(() => webhookEndpoints.id, { onDelete: "cascade" }),
    type: text().$type<EventType>().notNull(),
    resource: text(),
    /** How many records or messages it tells of. */
    size: integer().notNull(),
    /** Text, so that every attempt sends the same bytes. */
    body: text().notNull(),
    /** Goes ahead of a backlog. */
    isUrgent: boolean().notNull().default(false),
    status: text().$type<DeliveryStatus>().notNull().default("pending"),
    dueAt: instantColumn(),
    /** The queue's job for the next attempt. All instances offer the same one, so it is queued once. */
    jobId: uuid().notNull().defaultRandom(),
    attemptCount: integer().notNull().default(0),
    /** Since it was made, or last redelivered. */
    failureCount: integer().notNull().default(0),
    /** The latest ones, newest first. */
    attempts: jsonb().$type<Attempt[]>().notNull().default([]),
    createdAt: instantColumn().notNull(),
  },
  (table) => [
    index("almanac_webhook_deliveries_log").on(table.endpointId, table.position),
    index("almanac_webhook_deliveries_due")
      .on(table.endpointId, table.dueAt)
      .where(sql`${table.dueAt} is not null`),
  ],
);
