import { boolean, text } from "drizzle-orm/pg-core";
import { noted } from "./column-notes";
import { image } from "./media/columns";

/** What search engines and shared links show of a record. Spread these among a table's columns. */
export const seo = () => ({
  seoTitle: text(),
  seoDescription: noted(text(), { type: "longText" }),
  shareImage: image(),
  noindex: boolean().notNull().default(false),
});
