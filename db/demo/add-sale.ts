import { type Context, planCampaign, type Resource, uploadMedia } from "almanac-cms";
import type { BookIds } from "./add-books";
import { instantOf, type Moment } from "./moment";
import { castleAtNight } from "./pictures";
import { FILM, type Sale } from "./sales";

const booksIn = ({ config }: Context): Resource => config.resources.find(({ name }) => name === "books") as Resource;

function datesOf(context: Context, { start, end }: { start: Moment; end: Moment }): Record<string, Date> {
  return { scheduledStartAt: instantOf(context, start), scheduledEndAt: instantOf(context, end) };
}

export async function addSale(context: Context, sale: Sale, bookIds: BookIds): Promise<void> {
  await planCampaign(context, booksIn(context), {
    ids: sale.books.map((key) => bookIds[key]),
    recipe: "sale",
    args: { percent: sale.percentOff },
    event: { name: sale.name, localTime: sale.localTime, ...datesOf(context, sale) },
    publishReady: true,
  });
}

export async function addFilmCover(context: Context, bookIds: BookIds): Promise<void> {
  const { id } = await uploadMedia(context, { name: "film-poster.svg", bytes: castleAtNight() });
  await planCampaign(context, booksIn(context), {
    ids: [bookIds[FILM.book]],
    recipe: "cover",
    args: { coverImage: { id } },
    event: { name: FILM.name, ...datesOf(context, FILM) },
    publishReady: true,
  });
}
