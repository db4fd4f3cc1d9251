import { getTableColumns } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { ColumnNote } from "./column-notes";
import { canInherit, type SystemColumnName, type TraitName } from "./traits";

export const TABLE_INFO: unique symbol = Symbol.for("almanac.table");

export interface RelationInfo<Target = ContentTable, Many extends boolean = boolean> {
  target: () => Target;
  many: Many;
}

export interface TableInfo<
  Field extends string = string,
  Traits extends TraitName = TraitName,
  Relations = Partial<Record<string, RelationInfo>>,
> {
  /** The author's own columns, in the order they were declared. */
  fields: readonly Field[];
  traits: readonly Traits[];
  relations: Relations;
  notes: Partial<Record<string, ColumnNote>>;
  synced: readonly string[];
  indexed: readonly string[];
  createInAnyLocale: boolean;
}

/** Any table made by `contentTable`. */
export type ContentTable = PgTable & { [TABLE_INFO]: TableInfo };

export type FieldOf<Table extends ContentTable> = Table[typeof TABLE_INFO]["fields"][number];
export type TraitsOf<Table extends ContentTable> = Table[typeof TABLE_INFO]["traits"][number];
export type RelationsOf<Table extends ContentTable> = Table[typeof TABLE_INFO]["relations"];

export function tableInfo(table: ContentTable): TableInfo {
  return table[TABLE_INFO];
}

export function hasTrait(table: ContentTable, trait: TraitName): boolean {
  return tableInfo(table).traits.includes(trait);
}

export const hasPartialRows = (table: ContentTable): boolean => canInherit(tableInfo(table).traits);

/** A trait's columns are there only when the table has the trait: ask `hasTrait` first. */
export type SystemColumns = Record<SystemColumnName, PgColumn>;

export function systemColumns(table: PgTable): SystemColumns {
  return getTableColumns(table) as SystemColumns;
}

export function columnOf(table: PgTable, name: string): PgColumn {
  const columns: Record<string, PgColumn> = getTableColumns(table);
  const column = Object.hasOwn(columns, name) ? columns[name] : undefined;
  if (!column) throw new Error(`The table has no column "${name}".`);
  return column;
}

/** A column's name in Postgres. */
export const storedName = ({ name, keyAsName }: PgColumn): string => (keyAsName ? toSnakeCase(name) : name);
