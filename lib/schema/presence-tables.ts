import { bigint, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { users } from "./access-tables";
import { instantColumn } from "./columns";

/** What each form that is open in a browser has last said of itself. Backups leave it out. */
export const openForms = pgTable(
  "almanac_open_forms",
  {
    id: text().notNull(),
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    tableName: text().notNull(),
    recordId: integer().notNull(),
    rowId: bigint({ mode: "number" }).notNull(),
    /** The one that was asked for, which the row may only stand in for. */
    locale: text(),
    state: text().$type<"viewing" | "editing" | "closed">().notNull(),
    /** A form numbers its reports, since they can overtake each other. */
    turn: integer().notNull(),
    seenAt: instantColumn().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.userId] })],
);
