import { text } from "drizzle-orm/pg-core";
import { defineConfig, resource } from "../../lib";
import { contentTable, file, group, image, locale, version, visible } from "../../lib/schema";

export const albums = contentTable(
  "albums",
  {
    name: text().notNull(),
    photo: image(),
    logo: image(),
    booklet: file(),
    slides: group({ caption: text(), picture: image() }),
  },
  [visible(), version(), locale({ sync: ["logo"] })],
);

export const mediaConfig = defineConfig({
  name: "Albums",
  locales: ["en-US", "de-DE"],
  media: {
    sizes: { tile: { width: 50, height: 50 }, small: { width: 100 }, large: { width: 1000 } },
    maxFileBytes: 1024 * 1024,
    maxImageBytes: 512 * 1024,
    maxPixels: 1_000_000,
  },
  resources: [
    resource(albums, {
      fields: {
        logo: { type: "image", config: { aspect: 1, sizes: ["small"] } },
        booklet: { type: "file", config: { accept: ["application/pdf"] } },
      },
    }),
  ],
  roles: {
    outsider: { actions: [] },
    blind: { actions: ["read", "edit", "delete"], resources: { albums: { hidden: ["photo"] } } },
  },
});
