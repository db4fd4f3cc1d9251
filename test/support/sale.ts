import { books } from "../../db/schema";
import { type Context, createEvent, writer } from "../../lib";
import { during } from "./site";

export const PRICE = ["price", "regularPrice", "currency"];

/** Helpers for the bookstore's books, whose further rows are partial and ready. */
export function partialBooks(site: Context) {
  const write = writer(site, books);
  const addRow = (id, version, locale, own = {}) =>
    write.createRow({ id, version, locale, values: { ownFields: [], publishReady: true, ...own } });

  /** Germany translates and prices it, and Switzerland only prices it. */
  async function addBook(more = {}) {
    const values = { title: "Tides", synopsis: "Sea", isbn: "007", price: "20.00", currency: "USD", ...more };
    const { id } = await write.create({ values: { publishReady: true, ...values } });
    await addRow(id, "Default", "de-DE", { title: "Gezeiten", synopsis: "Meer", price: "22.00", currency: "EUR" });
    await addRow(id, "Default", "de-CH", { price: "25.00", currency: "CHF" });
    return id;
  }

  /** From day 1 to day 5, in the US and Germany. */
  async function addSale(id, { name = "Sale", ...more } = {}) {
    const event = await createEvent(site, { name, ...during(1, 5), ...more });
    await addRow(id, name, "en-US", { eventId: event.id, price: "16.00" });
    await addRow(id, name, "de-DE", { eventId: event.id, price: "18.00" });
    return event;
  }
  const rowOf = async (id, version, locale) =>
    (await write.rows(id)).find((row) => row.version === version && row.locale === locale);
  return { write, addRow, addBook, addSale, rowOf };
}
