import { boolean, date, integer, numeric, text, timestamp } from "drizzle-orm/pg-core";
import { defineConfig, resource } from "../../lib";
import { contentTable, locale, schedule, toMany, toOne, version, visible } from "../../lib/schema";

export const makers = contentTable("makers", { name: text().notNull() }, [visible(), schedule(), version(), locale()]);

export const tags = contentTable("tags", { name: text().notNull() }, [visible(), locale()]);

export const products = contentTable(
  "products",
  {
    name: text().notNull(),
    code: text(),
    quantity: integer().notNull().default(0),
    price: numeric({ precision: 8, scale: 2 }),
    launchedOn: date(),
    checkedAt: timestamp({ withTimezone: true }),
    fragile: boolean(),
    maker: toOne(() => makers),
    tags: toMany(() => tags),
  },
  [visible(), schedule(), version(), locale({ sync: ["code", "quantity", "tags"] })],
);

export const pages = contentTable("pages", { name: text().notNull(), slug: text(), body: text(), note: text() }, [
  visible(),
  schedule(),
  version(),
  locale(),
]);

export const stores = contentTable("stores", { name: text().notNull() }, [locale({ createInAnyLocale: true })]);

const TRAITS = [visible(), schedule(), version(), locale()];

/** A table for each of the sixteen sets of traits. */
export const combinations = Array.from({ length: 2 ** TRAITS.length }, (_, bits) => {
  const chosen = TRAITS.filter((_trait, position) => bits & (1 << position));
  const traits = chosen.map((trait) => trait.name);
  return {
    traits,
    label: traits.join(" + ") || "no traits",
    table: contentTable(`combination_${bits}`, { name: text().notNull() }, chosen),
  };
});

/** The table that has exactly these traits. */
export function tableWith(...traits: string[]) {
  const found = combinations.find((other) => other.traits.toSorted().join() === traits.toSorted().join());
  if (!found) throw new Error(`These are not traits: ${traits.join(", ")}.`);
  return found.table;
}

export const testTables = [makers, tags, products, pages, stores, ...combinations.map(({ table }) => table)];

export const testConfig = defineConfig({
  name: "Test site",
  locales: ["en-US", "de-DE", "de-CH", "de-LI", "it-IT", "ko-KR"],
  fallbacks: { "de-CH": ["de-DE"], "de-LI": ["de-CH"] },
  timeZone: "Europe/Berlin",
  resources: testTables.map((table) =>
    table === pages
      ? resource(pages, {
          fields: { slug: { unique: true, translated: false }, body: { type: "richText" }, note: { private: true } },
          search: ["name", "note"],
          sitePath: ({ id, locale }) => `/${locale}/pages/${id}?a&b`,
        })
      : resource(table),
  ),
  roles: {
    // Sets prices, sees no codes and no notes, and knows nothing of makers.
    pricer: {
      actions: ["read"],
      resources: {
        products: { actions: ["read", "edit", "publish"], editable: ["price"], hidden: ["code"] },
        pages: { hidden: ["note"] },
        makers: { actions: [] },
      },
    },
    writer: { actions: ["read", "edit", "create"] },
  },
});
