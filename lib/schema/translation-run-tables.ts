import { boolean, index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

/** What a run covers. With none of these, it is all content and messages. */
export interface RunScope {
  /** A resource's name, or `messages`. */
  resource?: string | undefined;
  id?: number | undefined;
  eventId?: number | undefined;
}

export interface FieldPlace {
  resource: string;
  id: number;
  version?: string | undefined;
  field: string;
  /** The record's and the field's, for reports. */
  title: string;
  label: string;
}

export type TextPlace = FieldPlace | { key: string; eventId?: number | undefined };

/** `kept` is a person's outdated text, and `changed` one that moved on before its translation could be stored. */
export const OUTCOMES = ["engine", "memory", "kept", "changed", "failed"] as const;

/** Machine translation that goes on in the background. */
export const translationRuns = pgTable("almanac_translation_runs", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  locale: text().notNull(),
  scope: jsonb().$type<RunScope>().notNull(),
  /** The name of its event or its record. */
  subject: text(),
  engine: text().notNull(),
  /** Each step has the rights that this actor has by then. */
  actorId: text().notNull(),
  actorName: text().notNull(),
  state: text({ enum: ["running", "done", "cancelled", "halted"] }).notNull(),
  /** Why it waits, or has halted. */
  problem: text(),
  wantsReview: boolean().notNull(),
  reviewId: integer(),
  /** Names the next step. The step that takes it makes a new one, and so holds the run until `dueAt`. */
  jobId: uuid().notNull(),
  dueAt: instantColumn().notNull(),
  /** Steps in a row that have got nowhere. */
  attempts: integer().notNull().default(0),
  createdAt: instantColumn().notNull(),
});

/** The texts of a run. One without an outcome is still to do. */
export const translationRunTexts = pgTable(
  "almanac_translation_run_texts",
  {
    runId: integer()
      .notNull()
      .references(() => translationRuns.id, { onDelete: "cascade" }),
    position: integer().notNull(),
    place: jsonb().$type<TextPlace>().notNull(),
    characters: integer().notNull(),
    outcome: text({ enum: OUTCOMES }),
    problem: text(),
  },
  (table) => [
    primaryKey({ columns: [table.runId, table.position] }),
    index("almanac_translation_run_texts_outcome").on(table.runId, table.outcome, table.position),
  ],
);
