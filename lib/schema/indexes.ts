import { type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { check, index, type PgColumn, type PgTableExtraConfigValue, uniqueIndex } from "drizzle-orm/pg-core";
import { type Direction, orderTerm } from "./ordering";
import type { SystemColumns, TableInfo } from "./table-info";

interface IndexedTable {
  name: string;
  info: TableInfo;
  columns: SystemColumns;
  column: (field: string) => PgColumn;
  isNullable: (field: string) => boolean;
}

/** The constraints and indexes that the live query and the write operations rely on. */
export function contentIndexes({ name, info, columns, column, isNullable }: IndexedTable): PgTableExtraConfigValue[] {
  const has = (trait: TableInfo["traits"][number]): boolean => info.traits.includes(trait);
  const named = (field: string): string => `${name}_${toSnakeCase(field)}`;
  const notTrashed = sql`${columns.deletedAt} is null`;
  const term = (field: string, direction: Direction): SQL => orderTerm(column(field), direction, isNullable(field));

  const address = [...(has("version") ? [columns.version] : []), ...(has("locale") ? [columns.locale] : [])];
  const indexes: PgTableExtraConfigValue[] = [
    uniqueIndex(`${name}_address`)
      .on(columns.id, ...address)
      .where(notTrashed),
    index(`${name}_trash`)
      .on(columns.id)
      .where(sql`${columns.deletedAt} is not null`),
  ];

  for (const field of [...info.indexed, "updatedAt"]) {
    // Empty values come last both ways, so a nullable column cannot be served by one index read backwards.
    const directions: Direction[] = isNullable(field) ? ["asc", "desc"] : ["asc"];
    for (const direction of directions) {
      const sorted = index(`${named(field)}_${direction}`).on(term(field, direction), term("id", direction));
      indexes.push(sorted.where(notTrashed));
    }
  }

  for (const [field, relation] of Object.entries(info.relations)) {
    indexes.push(index(named(field)).using(relation?.many ? "gin" : "btree", column(field)));
  }

  if (has("schedule")) {
    indexes.push(check(`${name}_window`, sql`${columns.scheduledStartAt} < ${columns.scheduledEndAt}`));
    for (const field of ["scheduledStartAt", "scheduledEndAt", "eventId"] as const) {
      const sparse = index(named(field)).on(columns[field]);
      indexes.push(sparse.where(sql`${columns[field]} is not null`));
    }
  }
  return indexes;
}
