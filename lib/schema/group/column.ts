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

type BlockTypes = Record<string, Builders & { type?: never }>;

/** A union, told apart by `type`. */
export type BlockOf<Types extends BlockTypes> = {
  [Type in keyof Types & string]: { id: string; type: Type } & ValuesOfColumns<Types[Type]>;
}[keyof Types & string];

/** A column that holds a list of blocks: items of several types, each with fields of its own. */
export function blocks<Types extends BlockTypes>(blockTypes: Types) {
  return noted(jsonb().$type<BlockOf<Types>[]>().notNull().default([]), { blockTypes });
}
