import { integer } from "drizzle-orm/pg-core";
import type { ContentTable, RelationInfo } from "./table-info";

export const RELATION: unique symbol = Symbol.for("almanac.relation");

export interface RelationColumn<Target = ContentTable, Many extends boolean = boolean> {
  [RELATION]: RelationInfo<Target, Many>;
}

function relate<Builder extends object, Target, Many extends boolean>(
  builder: Builder,
  relation: RelationInfo<Target, Many>,
): Builder & RelationColumn<Target, Many> {
  return Object.assign(builder, { [RELATION]: relation });
}

/** A column that holds the id of one record. */
export function toOne<Target extends ContentTable>(target: () => Target) {
  return relate(integer(), { target, many: false as const });
}

/** A column that holds an ordered list of record ids. It lives in the row, so it is copied and synced with it. */
export function toMany<Target extends ContentTable>(target: () => Target) {
  return relate(integer().array().notNull().default([]), { target, many: true as const });
}
