import { authors, books } from "./db/schema";
import { defineConfig, resource } from "./lib";

export default defineConfig({
  name: "Almanac Books",
  locales: ["en-US", "de-DE", "de-CH", "ja-JP", "ar-SA"],
  globalLocale: "en-US",
  fallbacks: { "de-CH": ["de-DE"] },
  timeZone: "Europe/Berlin",
  resources: [
    resource(books, {
      fields: {
        synopsis: { type: "longText" },
        price: { min: 0 },
        regularPrice: { min: 0, help: "Shown struck through while the price is lower." },
        currency: { options: Intl.supportedValuesOf("currency") },
        isbn: { label: "ISBN" },
        cover: { type: "url", help: "The address of an image. Without one, the shop draws a cover." },
        review: { type: "richText", label: "Staff review" },
      },
      admin: { columns: ["authors", "price", "currency", "releaseDate"], search: ["title", "isbn"] },
      sitePath: ({ id, locale }) => `/${locale}/books/${id}`,
    }),
    resource(authors, {
      fields: { biography: { type: "longText" } },
      sitePath: ({ id, locale }) => `/${locale}/authors/${id}`,
    }),
  ],
  sitePages: (locale) => [`/${locale}`, `/${locale}/books`],
  demo: async (context) => (await import("./db/demo/fill")).fillWithDemo(context),
});
