import { type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { check, index, type PgColumn, type PgTableExtraConfigValue, uniqueIndex } from "drizzle-orm/pg-core";
import { clipped, collides, hashedName } from "./identifiers";
import { type Direction, orderTerm } from "./ordering";
import type { SystemColumns, TableInfo } from "./table-info";

interface IndexedTable {
  name: string;
  info: TableInfo;
  columns: SystemColumns;
  column: (field: string) => PgColumn;
  isNullable: (field: string) => boolean;
  /** The names of the table's sequences, and of the indexes that its author has asked for. */
  taken: readonly string[];
}

interface WantedIndex {
  /** Follows the table's name. */
  suffix: string;
  /** Tells apart two with the same suffix. */
  purpose: string;
  build: (name: string) => PgTableExtraConfigValue;
}

function wantedIndexes({ info, columns, column, isNullable }: IndexedTable): WantedIndex[] {
  const has = (trait: TableInfo["traits"][number]): boolean => info.traits.includes(trait);
  const notTrashed = sql`${columns.deletedAt} is null`;
  const term = (field: string, direction: Direction): SQL => orderTerm(column(field), direction, isNullable(field));
  const wanted: WantedIndex[] = [];
  const want = (suffix: string, purpose: string, build: WantedIndex["build"]): void =>
    void wanted.push({ suffix, purpose, build });

  const address = [...(has("version") ? [columns.version] : []), ...(has("locale") ? [columns.locale] : [])];
  want("address", "rows", (name) =>
    uniqueIndex(name)
      .on(columns.id, ...address)
      .where(notTrashed),
  );
  want("trash", "rows", (name) =>
    index(name)
      .on(columns.id)
      .where(sql`${columns.deletedAt} is not null`),
  );

  for (const field of new Set([...info.indexed, "updatedAt"])) {
    // Empty values come last both ways, so a nullable column cannot be served by one index read backwards.
    const directions: Direction[] = isNullable(field) ? ["asc", "desc"] : ["asc"];
    for (const direction of directions) {
      want(`${toSnakeCase(field)}_${direction}`, "order", (name) =>
        index(name).on(term(field, direction), term("id", direction)).where(notTrashed),
      );
    }
  }

  for (const [field, relation] of Object.entries(info.relations))
    want(toSnakeCase(field), "relation", (name) => index(name).using(relation?.many ? "gin" : "btree", column(field)));

  for (const field of has("schedule") ? (["scheduledStartAt", "scheduledEndAt", "eventId"] as const) : [])
    want(toSnakeCase(field), "schedule", (name) =>
      index(name)
        .on(columns[field])
        .where(sql`${columns[field]} is not null`),
    );
  return wanted;
}

/** The constraints and indexes that the live query and the write operations rely on. */
export function contentIndexes(table: IndexedTable): PgTableExtraConfigValue[] {
  const { name, info, columns, taken } = table;
  const wanted = wantedIndexes(table).map((one) => ({ ...one, plain: `${name}_${one.suffix}` }));
  const indexes = wanted.map((one) => {
    const others = wanted.filter((other) => other !== one).map(({ plain }) => plain);
    return one.build(collides(one.plain, [name, ...taken, ...others]) ? hashedName(one.plain, one.purpose) : one.plain);
  });
  if (!info.traits.includes("schedule")) return indexes;
  // Cut off, it could be the name of the event's foreign key.
  const window = `${name}_window`;
  const isInOrder = sql`${columns.scheduledStartAt} < ${columns.scheduledEndAt}`;
  return [...indexes, check(clipped(window) === window ? window : hashedName(window), isInOrder)];
}
