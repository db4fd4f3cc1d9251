import { confirmSameTexts, type Context } from "almanac-cms";
import { addAuthors } from "./add-authors";
import { addBooks } from "./add-books";
import { addLandingPage } from "./add-landing-page";
import { addMedia } from "./add-media";
import { addFilmCover, addSale } from "./add-sale";
import { addSite } from "./add-site";
import { SALES } from "./sales";

/** Stocks the bookstore through the public operations, so the demo is validated and has history like any content. */
export async function fillWithDemo(context: Context): Promise<void> {
  const authorIds = await addAuthors(context);
  const bookIds = await addBooks(context, authorIds);
  await confirmSameTexts(context);
  for (const sale of SALES) await addSale(context, sale, bookIds);
  await addSite(context);
  await addMedia(context, bookIds, authorIds);
  await addLandingPage(context, bookIds);
  await addFilmCover(context, bookIds);
}
