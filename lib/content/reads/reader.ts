import { getTableName, type SQL } from "drizzle-orm";
import { resourceOfTable } from "../../model/config/find-resource";
import type {
  LocaleModes,
  ReadModes,
  ScheduleModes,
  VersionModes,
  Viewpoint,
  VisibleModes,
} from "../../model/publishing/read-scope";
import type { Engine } from "../../model/types";
import type { Row } from "../../schema/row";
import type { ContentTable, FieldOf, RelationInfo, RelationsOf, TraitsOf } from "../../schema/table-info";
import type { TraitName } from "../../schema/traits";
import type { Conditions } from "./conditions";
import type { Page, Paging } from "./paging";
import { countRows, getRow, getRows, type ListOptions, listRows } from "./read";

export type RowOf<Table extends ContentTable> = Table["$inferSelect"];

export type IfTrait<Table extends ContentTable, Name extends TraitName, Then> =
  Name extends TraitsOf<Table> ? Then : unknown;

/** A table takes only the modes of the traits that it has. */
export type ModesOf<Table extends ContentTable> = Viewpoint &
  IfTrait<Table, "visible", VisibleModes> &
  IfTrait<Table, "schedule", ScheduleModes> &
  IfTrait<Table, "version", VersionModes> &
  IfTrait<Table, "locale", LocaleModes>;

type RelationName<Table extends ContentTable> = keyof RelationsOf<Table> & string;

type Related<Relation> =
  Relation extends RelationInfo<infer Target extends ContentTable, infer Many>
    ? Many extends true
      ? RowOf<Target>[]
      : RowOf<Target> | null
    : never;

/** A row with the included relations as rows. A relation to one may always be missing: it may not be live. */
export type ItemOf<Table extends ContentTable, Included extends RelationName<Table> = never> = {
  [Name in keyof RowOf<Table>]: Name extends Included
    ? Related<RelationsOf<Table>[Name]>
    : Name extends RelationName<Table>
      ? RowOf<Table>[Name] extends unknown[]
        ? number[]
        : number | null
      : RowOf<Table>[Name];
} & Pick<Row, "inheritedFrom">;

type Condition<Value> = Value | null | Conditions<Value>;

type Filter<Table extends ContentTable> = {
  [Name in (FieldOf<Table> | "id") & keyof RowOf<Table>]?: Name extends RelationName<Table>
    ? Condition<number>
    : Condition<RowOf<Table>[Name] extends (infer Item)[] ? Item : NonNullable<RowOf<Table>[Name]>>;
};

type SortField<Table extends ContentTable> =
  Exclude<FieldOf<Table>, RelationName<Table>> | "id" | "createdAt" | "updatedAt";

export type SortKey<Table extends ContentTable> = SortField<Table> | `-${SortField<Table>}`;

type SelectionOf<Table extends ContentTable> = ModesOf<Table> & {
  /** Values or conditions by field (for a relation, ids that it holds), or any Drizzle condition on the table. */
  where?: Filter<Table> | SQL;
  /** A substring, whatever its case and accents, of one of the resource's search fields. */
  search?: string;
};

export interface Reader<Table extends ContentTable> {
  list<Included extends RelationName<Table> = never>(
    options?: SelectionOf<Table> &
      Paging & { orderBy?: SortKey<Table> | readonly SortKey<Table>[]; include?: readonly Included[] },
  ): Promise<Page<ItemOf<Table, Included>>>;
  get<Included extends RelationName<Table> = never>(
    id: number,
    options?: ModesOf<Table> & { include?: readonly Included[] },
  ): Promise<ItemOf<Table, Included> | undefined>;
  /** Those that are live, in the order of the ids: the records of a relation inside a block, say. */
  getMany<Included extends RelationName<Table> = never>(
    ids: readonly number[],
    options?: Viewpoint & { include?: readonly Included[] },
  ): Promise<ItemOf<Table, Included>[]>;
  /** The record with a slug, or the one of a single resource. */
  first<Included extends RelationName<Table> = never>(
    options?: SelectionOf<Table> & {
      orderBy?: SortKey<Table> | readonly SortKey<Table>[];
      include?: readonly Included[];
    },
  ): Promise<ItemOf<Table, Included> | undefined>;
  count(options?: SelectionOf<Table>): Promise<number>;
}

/** Typed reads of one table. With no mode named, here or in the read, they return what a visitor may see. */
export function reader<Table extends ContentTable>(
  engine: Engine,
  table: Table,
  defaults: ReadModes = {},
): Reader<Table> {
  const withDefaults = (options: ListOptions = {}): ListOptions => ({
    ...defaults,
    ...options,
    at: options.at ?? defaults.at,
  });
  const resource = resourceOfTable(engine.config, getTableName(table));
  const untyped = {
    list: (options?: ListOptions) => listRows(engine, resource, withDefaults(options)),
    get: (id: number, options?: ListOptions) => getRow(engine, resource, id, withDefaults(options)),
    getMany: (ids: readonly number[], options?: ListOptions) => getRows(engine, resource, ids, withDefaults(options)),
    first: async (options?: ListOptions) =>
      (await listRows(engine, resource, { ...withDefaults(options), limit: 1 })).items[0],
    count: (options?: ListOptions) => countRows(engine, resource, withDefaults(options)),
  };
  return untyped as Reader<Table>;
}
