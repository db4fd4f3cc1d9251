import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";
import type { MarketWindows } from "./row";

export const events = pgTable(
  "almanac_events",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    name: text().notNull(),
    scheduledStartAt: instantColumn(),
    scheduledEndAt: instantColumn(),
    /** Its two instants, read as wall times in the site's zone, hold in each market's zone. */
    localTime: boolean().notNull().default(false),
    marketWindows: jsonb().$type<MarketWindows>(),
    revision: integer().notNull().default(1),
    createdAt: instantColumn().notNull().defaultNow(),
    updatedAt: instantColumn().notNull().defaultNow(),
  },
  (table) => [check("almanac_events_window", sql`${table.scheduledStartAt} < ${table.scheduledEndAt}`)],
);

/** A recipe as it was applied in an event. Preflight works a market's values out again from it. */
export const appliedRecipes = pgTable(
  "almanac_applied_recipes",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    eventId: integer()
      .notNull()
      .references(() => events.id, { onDelete: "cascade" }),
    tableName: text().notNull(),
    recipe: text().notNull(),
    args: jsonb().$type<Record<string, unknown>>().notNull(),
    recordIds: integer().array().notNull(),
    /** The locales that were not chosen. One that the site gains later is therefore in. */
    leftOut: text().array().notNull(),
  },
  (table) => [index("almanac_applied_recipes_event").on(table.eventId)],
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
  (table) => [
    index("almanac_revisions_record").on(table.tableName, table.recordId, table.id),
    index("almanac_revisions_time").on(table.createdAt),
  ],
);

/** Edits to a row that are kept aside. A row has at most one draft, which all editors share. */
export const drafts = pgTable(
  "almanac_drafts",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    /** The fields that it changes. */
    values: jsonb().$type<Record<string, unknown>>().notNull(),
    /** What the row held in each of them when the draft changed it. */
    base: jsonb().$type<Record<string, unknown>>().notNull(),
    /** The row's revision when the draft was last saved. */
    baseRevision: integer().notNull(),
    publishAllLocales: boolean().notNull().default(false),
    revision: integer().notNull().default(1),
    updatedBy: text().notNull(),
    updatedAt: instantColumn().notNull(),
  },
  (table) => [uniqueIndex("almanac_drafts_row").on(table.tableName, table.rowId)],
);

/** Each shows the site at one instant to someone without an account. Its token is a signature, and is not stored. */
export const previewLinks = pgTable("almanac_preview_links", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  path: text().notNull(),
  at: instantColumn().notNull(),
  ignoreReady: boolean().notNull(),
  includeDrafts: boolean().notNull(),
  expiresAt: instantColumn().notNull(),
  revokedAt: instantColumn(),
  createdBy: text().notNull(),
  createdAt: instantColumn().notNull(),
});

/** What a form holds while its live preview is open, for whichever server renders the page. Backups leave it out. */
export const livePreviews = pgTable(
  "almanac_live_previews",
  {
    id: uuid().notNull(),
    actorId: text().notNull(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    /** The fields in which the form differs from the row. */
    values: jsonb().$type<Record<string, unknown>>().notNull(),
    publishAllLocales: boolean().notNull(),
    /** The record's other rows that count as ready, by `rowId`. */
    readyRows: jsonb().$type<number[]>().notNull(),
    at: instantColumn(),
    ignoreReady: boolean().notNull(),
    includeDrafts: boolean().notNull(),
    expiresAt: instantColumn().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.actorId] })],
);

export const QUEUE_SCHEMA = "almanac_queue";

export const FIRST_START = "first-start";

/** Steps that happen once in a database's life, such as its first start. */
export const milestones = pgTable("almanac_milestones", {
  name: text().primaryKey(),
  reachedAt: instantColumn().notNull(),
});

/**
 * Says that a text in one locale of a record translates a text in another. It belongs to the texts, not to a row, so it
 * holds wherever they go: into a new version, a draft or a restored revision.
 */
export const translationPairs = pgTable(
  "almanac_translation_pairs",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    field: text().notNull(),
    locale: text().notNull(),
    text: text().notNull(),
    sourceLocale: text().notNull(),
    sourceText: text().notNull(),
    /** Someone has said that it is right, which matters where the two texts are the same. */
    confirmed: boolean().notNull().default(false),
    /** No person wrote it. It stays so marked until the same text has a pair that a person has made. */
    isMachine: boolean().notNull().default(false),
  },
  (table) => [index("almanac_translation_pairs_record").on(table.tableName, table.recordId, table.locale)],
);

/** What the configuration said when the stored content was last known to fit it. */
export const storedSettings = pgTable("almanac_settings", {
  name: text().primaryKey(),
  value: jsonb().notNull(),
});

/** Each slug and parent that visitors could reach a record by and that a write has taken away. */
export const formerAddresses = pgTable(
  "almanac_former_addresses",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    locale: text(),
    slug: text().notNull(),
    parentId: integer(),
    /** It belonged to a row with an end, such as a campaign's. */
    wasTimed: boolean().notNull(),
    leftAt: instantColumn().notNull(),
  },
  (table) => [
    index("almanac_former_addresses_slug").on(table.tableName, table.slug),
    index("almanac_former_addresses_record").on(table.tableName, table.recordId),
  ],
);
