import config from "../../almanac.config";
import { books } from "../../db/schema";
import { fixFindings, planCampaign, preflight, reader, writer } from "../../lib";
import { requireResource } from "../../lib/model/config/find-resource";
import { addRecord } from "./records";
import { day, during, openSite } from "./site";

export const US = { title: "Emma", price: "22.99", currency: "USD" };
export const GERMANY = { locale: "de-DE", title: "Emma (deutsch)", price: "20", currency: "EUR" };
export const SWITZERLAND = { locale: "de-CH", price: "30", currency: "CHF", ownFields: [] };
export const JAPAN = { locale: "ja-JP", title: "エマ", price: "1234", currency: "JPY" };

/** The bookstore without its demo content, with short ways to plan its sales and to see what shoppers get. */
export async function openBookstore(settings = config) {
  const site = await openSite(settings);
  const resource = requireResource(settings, "books");
  const got = (id, locale, at = day(6)) => reader(site, books).get(id, { locale, at });
  return {
    site,
    resource,
    got,
    write: writer(site, books),
    add: (first, ...others) => addRecord(site, books, first, ...others),
    /** 20% off from day 5 to day 8, and ready. */
    sale: (ids, more = {}, context = site) =>
      planCampaign(context, resource, {
        ...{ ids, recipe: "sale", publishReady: true },
        ...(!more.eventId && { event: { name: "Sale", ...during(5, 8) } }),
        ...more,
      }),
    /** In the order of the locales: en-US, de-DE, de-CH, ja-JP, ar-SA. */
    prices: async (id, at = day(6)) =>
      (await Promise.all(settings.locales.map((locale) => got(id, locale, at)))).map(
        (book) => book && `${book.price} ${book.currency}`,
      ),
    /** Applies a remedy to the first finding of a kind, as its button does. */
    async follow(event, kind, remedy) {
      const { key } = (await preflight(site, event)).find((finding) => finding.kind === kind);
      return fixFindings(site, { eventId: event?.id, keys: [key], remedy });
    },
  };
}
