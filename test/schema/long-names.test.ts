import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import { getTableConfig, text } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { authors } from "../../db/schema";
import { defineConfig, reader, resource, writer } from "../../lib";
import { prepareSite } from "../../lib/host/runtime/prepare-site";
import { contentTable, locale, schedule, toMany, version, visible } from "../../lib/schema";
import { runSql } from "../support/server";
import { openSite } from "../support/site";

const site = await openSite();
const [FIRST, SECOND] = ["descriptionForTheCatalogueOfSpring", "descriptionForTheCatalogueOfAutumn"];
const namesOf = (table) => getTableConfig(table).indexes.map(({ config }) => config.name);

async function create(table) {
  const json = (tables) => generateDrizzleJson(tables, undefined, undefined, "snake_case");
  await runSql(site.url, ...(await generateMigration(json({}), json({ table }))));
}

test.each([30, 45, 52, 57, 61, 62, 63].map((length) => "t".repeat(length)).concat("書".repeat(21)))(
  "the table %s is made with all its indexes, and can be used",
  async (name) => {
    const columns = { [FIRST]: text().unique(), [SECOND]: text().unique(), trash: toMany(() => table) };
    const table = contentTable(name, columns, [visible(), schedule(), version(), locale()], {
      indexed: [FIRST, SECOND],
    });
    await create(table);
    const made = await runSql(site.url, `select from pg_indexes where tablename = '${name}'`);
    expect(made).toHaveLength(namesOf(table).length + 3);

    const config = defineConfig({
      name: "Long",
      locales: ["en-US", "sv-SE"],
      resources: [resource(table, { name: "long" })],
    });
    const context = { ...site, config };
    await prepareSite(context);
    await writer(context, table).create({ values: { [FIRST]: "Tulips", publishReady: true } });
    expect(await reader(context, table).first({ orderBy: SECOND })).toMatchObject({ [FIRST]: "Tulips" });
  },
);

test("a long name that is like no other stays as earlier migrations have it", () => {
  const name = "t".repeat(40);
  const table = contentTable(name, { [FIRST]: text().notNull(), authors: toMany(() => authors) }, [schedule()]);
  expect(namesOf(table).map((index) => index.slice(name.length))).toEqual([
    "_address",
    "_trash",
    "_description_for_the_catalogue_of_spring_asc",
    "_updated_at_asc",
    "_authors",
    "_scheduled_start_at",
    "_scheduled_end_at",
    "_event_id",
  ]);
});

test("a table or a column that Postgres could not tell from another is refused", () => {
  const long = "c".repeat(63);
  expect(() => contentTable(`${long}s`, {})).toThrow("its name is too long. Postgres keeps only 63 bytes");
  expect(() => contentTable("notes", { [`${long}a`]: text(), other: text(`${long}b`) })).toThrow("begins like another");
});
