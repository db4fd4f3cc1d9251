import {
  blocks,
  type ContentTable,
  contentTable,
  menuItems,
  redirectTable,
  seo,
  file,
  group,
  image,
  locale,
  schedule,
  toMany,
  toOne,
  version,
  visible,
} from "almanac-cms/schema";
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

const inColumn = () => ({ text: { body: text() }, picture: { image: image().notNull(), caption: text() } });

const pageBlocks = () =>
  blocks({
    hero: { heading: text().notNull(), text: text(), image: image(), link: text(), linkText: text() },
    ...inColumn(),
    bookRow: { heading: text(), books: toMany(() => books) },
    columns: { first: blocks(inColumn()), second: blocks(inColumn()) },
  });

export const infoPages = contentTable(
  "info_pages",
  {
    title: text().notNull(),
    slug: text().notNull(),
    parent: toOne((): ContentTable => infoPages),
    body: text(),
    blocks: pageBlocks(),
    download: file(),
    ...seo(),
  },
  [visible(), schedule(), version(), locale({ sync: ["parent"] })],
  { indexed: ["title", "slug"] },
);

export const home = contentTable("home", { blocks: pageBlocks() }, [visible(), schedule(), version(), locale()]);

export const menu = contentTable(
  "menu",
  { items: menuItems({ page: () => infoPages, book: () => books, author: () => authors }) },
  [visible(), schedule(), version(), locale()],
);

export const redirects = redirectTable("redirects");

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
