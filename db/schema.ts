import { contentTable, file, group, image, locale, schedule, toMany, version, visible } from "almanac-cms/schema";
import { sql } from "drizzle-orm";
import { date, index, numeric, text } from "drizzle-orm/pg-core";

export * from "almanac-cms/tables";

export const authors = contentTable("authors", { name: text().notNull(), biography: text(), portrait: image() }, [
  visible(),
  schedule(),
  version(),
  locale(),
]);

export const books = contentTable(
  "books",
  {
    title: text().notNull(),
    authors: toMany(() => authors),
    synopsis: text(),
    price: numeric({ precision: 10, scale: 2 }),
    regularPrice: numeric({ precision: 10, scale: 2 }),
    currency: text(),
    isbn: text(),
    releaseDate: date(),
    coverImage: image(),
    cover: text(),
    review: text(),
  },
  [visible(), schedule(), version(), locale({ sync: ["isbn", "releaseDate", "authors"] })],
  {
    indexed: ["title", "releaseDate", "price", "isbn"],
    extra: (table) => [
      index("books_on_sale")
        .on(table.id)
        .where(sql`${table.regularPrice} > ${table.price}`),
    ],
  },
);

export const banners = contentTable(
  "banners",
  {
    headline: text().notNull(),
    text: text(),
    link: text(),
    linkText: text(),
    image: image(),
    tone: text({ enum: ["green", "red", "night"] })
      .notNull()
      .default("green"),
  },
  [schedule(), version(), locale({ sync: ["tone"] })],
);

export const infoPages = contentTable(
  "info_pages",
  { title: text().notNull(), slug: text().notNull(), body: text(), download: file() },
  [visible(), locale()],
  { indexed: ["title", "slug"] },
);

export const settings = contentTable(
  "settings",
  {
    contactEmail: text(),
    paymentMethods: text({ enum: ["card", "invoice", "transfer"] })
      .array()
      .notNull()
      .default([]),
    links: group({ label: text().notNull(), address: text().notNull() }),
  },
  [locale({ sync: ["contactEmail"] })],
);
