import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

export const TEXT_FORMATS = ["text", "html", "icu"] as const;

/** Plain text, stored rich text, or ICU MessageFormat. */
export type TextFormat = (typeof TEXT_FORMATS)[number];

export const glossaryTerms = pgTable(
  "almanac_glossary_terms",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    term: text().notNull(),
    /** The language that it is written in: the global one when it was added. */
    locale: text().notNull(),
    /** A name, which every language keeps as it is. */
    isKept: boolean().notNull().default(false),
    note: text(),
    /** By locale. */
    translations: jsonb().$type<Record<string, string>>().notNull(),
    revision: integer().notNull().default(1),
  },
  (table) => [uniqueIndex("almanac_glossary_terms_term").on(table.term)],
);

/** What TMX files have brought. The rest of the memory follows from the site's content and messages. */
export const importedTranslations = pgTable(
  "almanac_imported_translations",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    sourceLocale: text().notNull(),
    locale: text().notNull(),
    source: text().notNull(),
    target: text().notNull(),
    format: text({ enum: TEXT_FORMATS }).notNull(),
    /** Of the two texts and their format. */
    digest: text().notNull(),
  },
  (table) => [uniqueIndex("almanac_imported_translations_pair").on(table.locale, table.sourceLocale, table.digest)],
);

// The four tables below are an index: they are made again from the others whenever `indexState` is empty.

export const memoryEntries = pgTable(
  "almanac_memory",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    /** A content table's name, or one of `ORIGINS`. */
    origin: text().notNull(),
    /** Zero for a message. */
    recordId: integer().notNull(),
    /** A field's path, or a message's key. */
    field: text().notNull(),
    isPrivate: boolean().notNull(),
    sourceLocale: text().notNull(),
    locale: text().notNull(),
    source: text().notNull(),
    target: text().notNull(),
    format: text({ enum: TEXT_FORMATS }).notNull(),
    /** Of all the above. */
    digest: text().notNull(),
    /** Of the two locales and the source. */
    sourceKey: text().notNull(),
    /** Like sources have some of these in common. */
    buckets: integer().array().notNull(),
  },
  (table) => [
    index("almanac_memory_origin").on(table.origin, table.recordId),
    index("almanac_memory_source").on(table.sourceKey, table.id),
    // Every search reads the whole pending list, once for each of its buckets.
    index("almanac_memory_buckets").using("gin", table.buckets).with({ gin_pending_list_limit: 256 }),
  ],
);

/** The texts of one version that need the same kind of work in a locale, for the same events. */
export const openTexts = pgTable(
  "almanac_open_texts",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    locale: text().notNull(),
    state: text({ enum: ["missing", "outdated", "machine"] }).notNull(),
    /** Their paths. */
    fields: text().array().notNull(),
    /** The events that show them. */
    eventIds: integer().array().notNull(),
    /** The version's window on the market's clock. */
    startsAt: instantColumn(),
    endsAt: instantColumn(),
  },
  (table) => [
    index("almanac_open_texts_record").on(table.tableName, table.recordId),
    index("almanac_open_texts_locale").on(table.locale),
    index("almanac_open_texts_events").using("gin", table.eventIds),
  ],
);

/** Records that have changed since they were indexed. */
export const indexBacklog = pgTable(
  "almanac_index_backlog",
  {
    origin: text().notNull(),
    recordId: integer().notNull(),
    /** The highest is indexed first. */
    turn: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.origin, table.recordId] }),
    index("almanac_index_backlog_turn").on(table.turn, table.recordId),
  ],
);

export const indexState = pgTable("almanac_index_state", {
  name: text().primaryKey(),
  value: jsonb().notNull(),
});
