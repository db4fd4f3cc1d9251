import { type Context, writer } from "almanac-cms";
import { books } from "../schema";
import type { AuthorIds } from "./add-authors";
import { type BookKey, BOOKS, GLOBAL_CURRENCY } from "./books";
import { madeUpIsbn } from "./isbn";
import { instantOf } from "./moment";
import { DRAFT, LAUNCH, NOT_READY, REVIEW, REWRITE, UNFINISHED_TRANSLATION, WITHHELD } from "./special-cases";
import { TRANSLATIONS } from "./translations";

export type BookIds = Record<BookKey, number>;

async function translate(context: Context, key: BookKey, id: number): Promise<void> {
  for (const { locale, currency, ownsTexts, books: editions } of TRANSLATIONS) {
    const edition = editions[key];
    if (!edition) continue;
    const isUnfinished = key === UNFINISHED_TRANSLATION.book && locale === UNFINISHED_TRANSLATION.locale;
    const ownFields = ["price", ...(ownsTexts ? ["title", "synopsis"] : [])];
    const values = { ...edition, price: String(edition.price), currency, ownFields, publishReady: !isUnfinished };
    await writer(context, books).localize({ id, locale, values });
  }
}

async function withhold(context: Context, id: number): Promise<void> {
  // A row that is not ready would be passed over, and the book would fall back into the market.
  const values = { withheld: true, publishReady: true };
  await writer(context, books).localize({ id, locale: WITHHELD.locale, values, inherit: true });
}

async function addRewrite(context: Context, id: number): Promise<void> {
  const write = writer(context, books);
  await write.createVersion({ id, name: REWRITE.version, locales: [context.config.globalLocale], inherit: true });
  await write.update({ id, version: REWRITE.version, values: { synopsis: REWRITE.synopsis } });
}

export async function addBooks(context: Context, authorIds: AuthorIds): Promise<BookIds> {
  const ids = {} as BookIds;
  for (const [index, key] of (Object.keys(BOOKS) as BookKey[]).entries()) {
    const book = BOOKS[key];
    const { id } = await writer(context, books).create({
      values: {
        ...book,
        authors: book.authors.map((author) => authorIds[author]),
        price: String(book.price),
        currency: GLOBAL_CURRENCY,
        isbn: madeUpIsbn(index + 1),
        publishReady: key !== NOT_READY,
        scheduledStartAt: key === LAUNCH.book ? instantOf(context, LAUNCH.start) : null,
      },
    });
    await translate(context, key, id);
    ids[key] = id;
  }
  await withhold(context, ids[WITHHELD.book]);
  await addRewrite(context, ids[REWRITE.book]);
  await writer(context, books).update({ id: ids[REVIEW.book], values: { review: REVIEW.html } });
  const synopsis = `${BOOKS[DRAFT.book].synopsis} ${DRAFT.addition}`;
  await writer(context, books).saveDraft({ id: ids[DRAFT.book], values: { synopsis } });
  return ids;
}
