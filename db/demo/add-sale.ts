import { type Context, createEvent, type RowOf, writer } from "almanac-cms";
import { books } from "../schema";
import type { BookIds } from "./add-books";
import { instantOf } from "./moment";
import type { Sale } from "./sales";

/** Rounded as a shop would: to ten yen, or to a tenth of any other currency. */
function salePrice({ price, currency }: RowOf<typeof books>, percentOff: number): string {
  const step = currency === "JPY" ? 10 : 0.1;
  const exact = Number(price) * (1 - percentOff / 100);
  return (Math.round(exact / step) * step).toFixed(2);
}

export async function addSale(context: Context, sale: Sale, bookIds: BookIds): Promise<void> {
  const { name, start, end, percentOff } = sale;
  const write = writer(context, books);
  const event = await createEvent(context, {
    name,
    scheduledStartAt: instantOf(context, start),
    scheduledEndAt: instantOf(context, end),
  });
  for (const key of sale.books) {
    const id = bookIds[key];
    // Every locale is copied: a locale's own row at the usual price would beat a sale that it only falls back to.
    for (const row of await write.createVersion({ id, name })) {
      const prices = { price: salePrice(row, percentOff), regularPrice: row.price };
      await write.update({
        id,
        version: name,
        locale: row.locale,
        values: { ...prices, eventId: event.id, publishReady: true },
      });
    }
  }
}
