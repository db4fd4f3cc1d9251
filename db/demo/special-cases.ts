// One example of each state that a row can be in, other than live or on sale.
import type { AuthorKey } from "./authors";
import type { BookKey } from "./books";
import type { Moment } from "./moment";

interface BookInLocale {
  book: BookKey;
  locale: string;
}

export const NOT_READY: BookKey = "emma";

export const UNFINISHED_TRANSLATION: BookInLocale = { book: "centerOfTheEarth", locale: "de-DE" };

/** The shop has no translation rights in this market. */
export const WITHHELD: BookInLocale = { book: "annaKarenina", locale: "ja-JP" };

/** The author appears with his only book, or his page would be empty until then. */
export const LAUNCH: { book: BookKey; author: AuthorKey; start: Moment } = {
  book: "timeMachine",
  author: "wells",
  start: { days: 3, hour: 9 },
};

export const REWRITE: { book: BookKey; version: string; synopsis: string } = {
  book: "prideAndPrejudice",
  version: "New synopsis",
  synopsis:
    "He has ten thousand a year and will not dance. She has no fortune and will not be impressed. It takes two proposals, one long letter and a family scandal to change their minds.",
};

export const DRAFT: { book: BookKey; addition: string } = {
  book: "heidi",
  addition: "A book for reading aloud, best with bread and cheese.",
};

/** Added after the book was translated, so the other markets inherit it in English until it is translated too. */
export const REVIEW: { book: BookKey; html: string } = {
  book: "dracula",
  html: "<p>Told entirely in <strong>letters and diaries</strong>, so you always know a little more than the people writing them.</p><p>Read it by <em>one</em> lamp.</p>",
};
