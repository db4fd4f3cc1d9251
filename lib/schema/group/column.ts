import { jsonb, type PgColumnBuilderBase, type PgTableWithColumns } from "drizzle-orm/pg-core";
import type { BuildColumns } from "drizzle-orm";
import { type ColumnNote, noted } from "../column-notes";

export type Builders = Record<string, PgColumnBuilderBase>;

/** The values of a set of columns that belongs to no table. */
export type ValuesOfColumns<Columns extends Builders> = PgTableWithColumns<{
  name: "";
  schema: undefined;
  dialect: "pg";
  columns: BuildColumns<"", Columns, "pg">;
}>["$inferSelect"];

/** A column that holds a list of items. Their fields are written as columns too. */
export function group<Columns extends Builders>(columns: Columns) {
  const note: ColumnNote = { columns };
  return noted(jsonb().$type<(ValuesOfColumns<Columns> & { id?: string })[]>().notNull().default([]), note);
}
