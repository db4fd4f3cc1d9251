import type { PgColumnBuilderBase } from "drizzle-orm/pg-core";

export const COLUMN_NOTE: unique symbol = Symbol.for("almanac.column");

/** What a column says of its field that its SQL type cannot. */
export interface ColumnNote {
  /** The name of a field type. */
  type?: string;
  /** For a group: those of its items. */
  columns?: Record<string, PgColumnBuilderBase>;
  /** For blocks: those of each type. */
  blockTypes?: Record<string, Record<string, PgColumnBuilderBase>>;
}

/** For a function that makes the column of a field type, so that a resource need not name the type again. */
export function noted<Builder extends object>(builder: Builder, note: ColumnNote): Builder {
  return Object.assign(builder, { [COLUMN_NOTE]: note });
}

export const noteOf = (builder: object): ColumnNote | undefined =>
  (builder as { [COLUMN_NOTE]?: ColumnNote })[COLUMN_NOTE];
