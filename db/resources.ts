import { action, payableStep, recipe, redirectResource, resource, say, scaleAmount, writer } from "almanac-cms";
import { image } from "almanac-cms/schema";
import { gt, isNull, sql } from "drizzle-orm";
import { integer, text } from "drizzle-orm/pg-core";
import { z } from "zod";
import { authors, banners, books, home, infoPages, menu, redirects, settings } from "./schema";

/** Down, so that shoppers get at least what was promised. An amount in whole yen stays as it is. */
function downTo99(amount: string): string {
  const [whole = "0", cents] = amount.split(".");
  return cents === undefined || cents === "99" || whole === "0" ? amount : `${Number(whole) - 1}.99`;
}

/** To try out required approval, on the books and the messages. */
export const approval = process.env.ALMANAC_DEMO_APPROVAL === "1";

/** The origin of another app that shows the pages, such as examples/plain-node. */
export const frontEnd = process.env.ALMANAC_DEMO_FRONT_END ?? "";

export const bookResource = resource(books, {
  approval,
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
      help: "Without one, the shop draws a cover.",
    },
    cover: { type: "url", label: "Linked picture", help: "The shop shows it until the book has a cover image." },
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
      help: "The present price becomes the regular one, which the shop shows struck through. Books that are not localized for this market are left unchanged.",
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
  recipes: {
    sale: recipe({
      label: "Take a percentage off",
      help: "Each market’s own price is reduced, and the shop shows the old one struck through.",
      args: {
        percent: integer().notNull().default(20),
        rounding: text({ enum: ["ninetyNine", "exact"] })
          .notNull()
          .default("ninetyNine"),
      },
      fields: {
        percent: { label: "Percent off", min: 1, max: 90 },
        rounding: { options: { ninetyNine: "Down to .99, or to whole yen", exact: "To the cent, or to whole yen" } },
      },
      change({ usual: { price, currency }, args }) {
        const exact =
          Number(price) > 0 && scaleAmount(`${price}`, `${100 - args.percent}`, payableStep("0.01", currency));
        if (!exact) return undefined;
        return { price: args.rounding === "exact" ? exact : downTo99(exact), regularPrice: price };
      },
    }),
    cover: recipe({
      label: "Show another cover",
      args: { coverImage: image().notNull() },
      fields: { coverImage: { type: "image", config: { aspect: 2 / 3 } } },
      change: ({ args }) => ({ coverImage: args.coverImage }),
    }),
  },
  check({ item, usual, until }) {
    if (!usual?.price || !item.price || item.currency !== usual.currency) return;
    const isNew = item.price !== usual.price || item.regularPrice !== usual.regularPrice;
    // A new price with no end and nothing struck through is no sale, and may well be higher.
    const isSale = isNew && (until !== null || item.regularPrice !== null);
    const isNoBargain = isSale && Number(item.price) >= Number(usual.price);
    return { price: isNoBargain && say("The sale price is not below the usual price.") };
  },
  admin: {
    index: ["authors", "price"],
    picture: "coverImage",
    edit: { remove: ["saving"] },
    // Imports and programs give a cover by its address. Editors upload one.
    whenFilled: ["cover"],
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
  sitePath: ({ id, locale }) => `${frontEnd}/${locale}/books/${id}`,
});

export const authorResource = resource(authors, {
  fields: { biography: { type: "longText" }, portrait: { type: "image", config: { aspect: 1 } } },
  sitePath: ({ id, locale }) => `${frontEnd}/${locale}/authors/${id}`,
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

const blocks = {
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
} as const;

export const pageResource = resource(infoPages, {
  name: "pages",
  fields: {
    slug: { type: "slug", help: "The end of its address. Left empty, it is made from the title." },
    parent: { help: "Its address begins with its parent’s." },
    body: { type: "richText" },
    blocks,
    download: { help: "Offered below the text." },
  },
  tree: "parent",
  admin: { group: "Site" },
  sitePath: ({ path, locale }) => `${frontEnd}/${locale}/pages/${path}`,
});

export const homeResource = resource(home, {
  label: "Home page",
  single: true,
  fields: { blocks: { ...blocks, help: "Shown after the sale. A hero at the top takes the place of the shop’s own." } },
  admin: { group: "Site" },
  sitePath: ({ locale }) => `${frontEnd}/${locale}`,
});

const toRecord = (label: string) => ({
  fields: { record: { label }, label: { help: "Left empty, it is the title." } },
});

export const menuResource = resource(menu, {
  single: true,
  fields: {
    items: {
      label: "Links in the header",
      max: 8,
      fields: { page: toRecord("Page"), book: toRecord("Book"), author: toRecord("Author") },
    },
  },
  admin: { group: "Site" },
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
