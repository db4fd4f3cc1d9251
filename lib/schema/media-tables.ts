import { bigint, boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

/** One entry an upload. What it says of the file never changes, so rows can hold a copy. */
export const media = pgTable("almanac_media", {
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
});
