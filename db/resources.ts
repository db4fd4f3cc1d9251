import { action, payableStep, redirectResource, resource, say, scaleAmount, writer } from "almanac-cms";
import { gt, isNull, sql } from "drizzle-orm";
import { integer } from "drizzle-orm/pg-core";
import { z } from "zod";
import { authors, banners, books, infoPages, redirects, settings } from "./schema";

export const bookResource = resource(books, {
  fields: {
    synopsis: { type: "longText" },
    price: { type: "money", config: { currencyField: "currency" }, min: 0 },
    regularPrice: {
      type: "money",
      config: { currencyField: "currency" },
      min: 0,
      help: "Shown struck through while the price is lower.",
    },
    currency: { options: Intl.supportedValuesOf("currency") },
    isbn: { label: "ISBN" },
    coverImage: {
      type: "image",
      config: { aspect: 2 / 3 },
      help: "Shown in place of the cover’s address or a drawn cover.",
    },
    cover: { type: "url", help: "The address of an image. Without one, the shop draws a cover." },
    review: { type: "richText", label: "Staff review" },
  },
  tied: [["price", "regularPrice", "currency"]],
  computed: {
    saving: {
      uses: ["price", "regularPrice"],
      value: ({ price, regularPrice }) =>
        price && Number(regularPrice) > Number(price) ? 1 - Number(price) / Number(regularPrice) : null,
      format: { style: "percent" },
    },
  },
  actions: {
    reduce: action({
      label: "Reduce the price",
      help: "The present price becomes the regular one, which the shop shows struck through. Books without a row in this locale are left unchanged.",
      right: "publish",
      args: { percent: integer().notNull().default(20) },
      fields: { percent: { min: 1, max: 90 } },
      async run({ context, rows, locale, args }) {
        // A fallback is another market's price.
        for (const { id, version, price, regularPrice, currency } of rows.filter((row) => row.locale === locale)) {
          const regular = regularPrice ?? price;
          if (regular === null) continue;
          const reduced = scaleAmount(regular, String(100 - args.percent), payableStep("0.01", currency));
          const values = { regularPrice: regular, price: reduced };
          await writer(context, books).update({ id, version, locale, values });
        }
      },
    }),
  },
  admin: {
    index: ["authors", "price", "releaseDate"],
    edit: { remove: ["saving"] },
    sections: [
      { title: "Offer", fields: ["price", "regularPrice", "currency", "saving"] },
      { title: "Edition", fields: ["isbn", "releaseDate", "coverImage", "cover", "review"] },
    ],
    search: ["title", "isbn"],
    filters: ["authors", "price", "releaseDate", "currency", "isbn"],
    scopes: {
      onSale: { where: gt(books.regularPrice, books.price) },
      incomplete: { where: sql`${isNull(books.price)} or ${isNull(books.synopsis)}` },
    },
  },
  sitePath: ({ id, locale }) => `/${locale}/books/${id}`,
});

export const authorResource = resource(authors, {
  fields: { biography: { type: "longText" }, portrait: { type: "image", config: { aspect: 1 } } },
  sitePath: ({ id, locale }) => `/${locale}/authors/${id}`,
});

export const bannerResource = resource(banners, {
  fields: { link: { type: "url" }, tone: { options: { green: "Green", red: "Red", night: "Night blue" } } },
  validate: ({ link, linkText }) => ({ linkText: Boolean(link && !linkText) && say("A link needs a text.") }),
  admin: { group: "Site", index: ["image", "text"] },
});

const inColumn = {
  text: { help: "Paragraphs, headings and lists.", fields: { body: { type: "richText", label: "Text" } } },
  picture: { help: "One image, with a caption." },
} as const;

export const pageResource = resource(infoPages, {
  name: "pages",
  fields: {
    slug: { type: "slug", help: "The end of its address. Left empty, it is made from the title." },
    parent: { help: "Its address begins with its parent’s." },
    body: { type: "richText" },
    blocks: {
      fields: {
        hero: { help: "A large heading with a picture and a button.", fields: { link: { type: "url" } } },
        ...inColumn,
        bookRow: { label: "Row of books", help: "Books that you choose, with their prices." },
        columns: {
          help: "Texts and pictures side by side.",
          fields: {
            first: { label: "First column", fields: inColumn },
            second: { label: "Second column", fields: inColumn },
          },
        },
      },
    },
    download: { help: "Offered below the text." },
  },
  tree: "parent",
  admin: { group: "Site" },
  sitePath: ({ path, locale }) => `/${locale}/pages/${path}`,
});

export const redirectsResource = redirectResource(redirects, { admin: { group: "Site" } });

export const settingsResource = resource(settings, {
  single: true,
  fields: {
    contactEmail: {
      validate: (address) => (z.email().safeParse(address).success ? undefined : say("This must be an email address.")),
    },
    paymentMethods: { options: { card: "Card", invoice: "Invoice", transfer: "Bank transfer" } },
    links: { label: "Links in the footer", max: 6, fields: { address: { type: "url" } } },
  },
  admin: { group: "Site" },
});
