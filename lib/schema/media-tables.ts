import { type AnyPgColumn, bigint, boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

export const mediaFolders = pgTable("almanac_media_folders", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  parentId: integer().references((): AnyPgColumn => mediaFolders.id),
  name: text().notNull(),
});

/** One entry an upload. Rows hold a copy of what it says of the file, of which only the name can change. */
export const media = pgTable(
  "almanac_media",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    /** Names the original in the storage and in its address. */
    key: text().notNull().unique(),
    /** Seals the crops that were saved. It never leaves the server. */
    secret: text().notNull(),
    name: text().notNull(),
    type: text().notNull(),
    size: bigint({ mode: "number" }).notNull(),
    /** Of an image, as it is seen: after its EXIF orientation. */
    width: integer(),
    height: integer(),
    /** A field has held it at some time. */
    wasUsed: boolean().notNull().default(false),
    createdBy: text().notNull(),
    createdAt: instantColumn().notNull(),
    folderId: integer().references(() => mediaFolders.id, { onDelete: "set null" }),
  },
  (table) => [index("almanac_media_folder").on(table.folderId, table.id)],
);
