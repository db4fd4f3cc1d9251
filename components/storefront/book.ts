import type { ItemOf } from "almanac-cms";
import type { authors, books } from "@/db/schema";

export type Book = ItemOf<typeof books, "authors">;
export type Author = ItemOf<typeof authors>;

export function isOnSale({ price, regularPrice }: Book): boolean {
  return price !== null && regularPrice !== null && Number(regularPrice) > Number(price);
}
