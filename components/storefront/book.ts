import { type ItemOf, originOf } from "almanac-cms";
import type { authors, books } from "@/db/schema";

export type Book = ItemOf<typeof books, "authors">;
export type Author = ItemOf<typeof authors>;

export function isOnSale({ price, regularPrice }: Book): boolean {
  return price !== null && regularPrice !== null && Number(regularPrice) > Number(price);
}

/** When the price ends, on the market's clock. Other fields, such as a cover, may follow another event. */
export const saleEnd = (book: Book): Date | null => originOf(book, "price").scheduledEndAt;
