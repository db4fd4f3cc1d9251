import { boolean, date, integer, jsonb, numeric, text, timestamp } from "drizzle-orm/pg-core";
import { defineConfig, resource } from "../../lib";
import { contentTable, group, locale, schedule, toMany, toOne, version, visible } from "../../lib/schema";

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

export const kits = contentTable(
  "kits",
  {
    name: text().notNull(),
    slug: text().notNull(),
    colours: text({ enum: ["red", "green", "blue"] })
      .array()
      .notNull()
      .default([]),
    parts: group({ label: text().notNull(), count: integer().notNull().default(1), note: text() }),
    extra: jsonb(),
  },
  [visible(), version(), locale()],
);

export const tallies = contentTable("tallies", { total: integer() });

/** Points at itself, and has an instant that Postgres fills in to the microsecond. It is not in `testConfig`. */
export const topics = contentTable(
  "topics",
  {
    name: text().notNull(),
    notedAt: timestamp({ withTimezone: true }).defaultNow(),
    parent: toOne(() => topics),
    secret: toOne(() => topics),
    related: toMany(() => topics),
  },
  [visible(), locale()],
);

const OPTIONS = new Map([
  [
    pages,
    {
      fields: { slug: { unique: true, translated: false }, body: { type: "richText" }, note: { private: true } },
      search: ["name", "note"],
      sitePath: ({ id, locale }) => `/${locale}/pages/${id}?a&b`,
    },
  ],
  [
    kits,
    {
      fields: {
        slug: { type: "slug" },
        parts: {
          max: 3,
          fields: {
            note: { type: "richText" },
            label: { validate: (label) => (label === "Asbestos" ? "Not that." : undefined) },
          },
        },
      },
    },
  ],
  [tallies, { single: true }],
] as [object, object][]);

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

export const testTables = [
  makers,
  tags,
  products,
  pages,
  stores,
  kits,
  tallies,
  ...combinations.map(({ table }) => table),
];

export const testConfig = defineConfig({
  name: "Test site",
  locales: ["en-US", "de-DE", "de-CH", "de-LI", "it-IT", "ko-KR"],
  fallbacks: { "de-CH": ["de-DE"], "de-LI": ["de-CH"] },
  timeZone: "Europe/Berlin",
  timeZones: { "en-US": "America/New_York", "ko-KR": "Asia/Seoul" },
  resources: testTables.map((table) => resource(table, OPTIONS.get(table))),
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
