import type { Author, AuthorKey } from "../authors";
import type { BookKey, Edition } from "../books";

/** What one market has of its own. Whatever is left out falls back. */
export interface Translation {
  locale: string;
  currency: string;
  /** Whether a text that reads the same as its fallback's is a translation all the same, or is inherited. */
  ownsTexts: boolean;
  authors: Partial<Record<AuthorKey, Author>>;
  books: Partial<Record<BookKey, Edition>>;
}
