import { type BuildColumns, type BuildExtraConfigColumns, is } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import {
  CheckBuilder,
  type PgColumn,
  type PgColumnBuilderBase,
  pgTable,
  type PgTableExtraConfigValue,
  type PgTableWithColumns,
  PgTextBuilder,
  PgVarcharBuilder,
} from "drizzle-orm/pg-core";
import { AlmanacError } from "../base/errors/almanac-error";
import { noteOf } from "./column-notes";
import { clipped, collides, hashedName, MAX_NAME_BYTES, sequenceNames } from "./identifiers";
import { contentIndexes } from "./indexes";
import { RELATION, type RelationColumn } from "./relations";
import { columnOf, type SystemColumns, TABLE_INFO, type TableInfo } from "./table-info";
import {
  type BaseColumns,
  baseColumns,
  canInherit,
  inheritanceColumns,
  RESERVED_NAMES,
  type ReservedName,
  type Trait,
  type TraitColumns,
  traitColumns,
  type TraitName,
} from "./traits";

type Builders = Record<string, PgColumnBuilderBase>;

/** Where Drizzle's builders of columns and indexes keep their name. */
type Configured = { name?: string; config?: { name?: string } };

type AllColumns<Own extends Builders, Traits extends TraitName> = Own & BaseColumns & TraitColumns<Traits>;

type RelationsIn<Own> = {
  [
    Field in keyof Own as Own[Field] extends RelationColumn<unknown> ? Field : never
  ]: Own[Field] extends RelationColumn<unknown> ? Own[Field][typeof RELATION] : never;
};

export type ContentTableOf<Name extends string, Own extends Builders, Traits extends TraitName> = PgTableWithColumns<{
  name: Name;
  schema: undefined;
  dialect: "pg";
  columns: BuildColumns<Name, AllColumns<Own, Traits>, "pg">;
}> & { [TABLE_INFO]: TableInfo<keyof Own & string, Traits, RelationsIn<Own>> };

export interface ContentTableOptions<Name extends string, Own extends Builders, Traits extends TraitName> {
  /** Fields that lists are sorted or filtered by. The default is the first text column. */
  indexed?: readonly (keyof Own & string)[];
  /** Further indexes and constraints, as in the last argument of `pgTable`. */
  extra?: (table: BuildExtraConfigColumns<Name, AllColumns<Own, Traits>, "pg">) => PgTableExtraConfigValue[];
}

/** As Postgres spells them, where `publishReady` and `publish_ready` are one column. */
const RESERVED_COLUMNS = new Set([...RESERVED_NAMES].map(toSnakeCase));

function refuseLongNames(table: string, own: Builders): void {
  const refuse = (problem: string): never => {
    throw new AlmanacError(
      "misconfigured",
      `Table "${table}": ${problem}. Postgres keeps only ${MAX_NAME_BYTES} bytes of a name.`,
    );
  };
  if (clipped(table) !== table) refuse("its name is too long");
  const stored = Object.entries(own).map(
    ([field, builder]) => (builder as Configured).config?.name || toSnakeCase(field),
  );
  const twin = stored.find((name, at) => clipped(name) !== name && collides(name, stored.toSpliced(at, 1)));
  if (twin) refuse(`the column "${twin}" begins like another`);
}

function describeTable(name: string, own: Builders, traits: readonly Trait[], indexed?: readonly string[]): TableInfo {
  refuseLongNames(name, own);
  const fields = Object.keys(own);
  const reserved = fields.find((field) => RESERVED_COLUMNS.has(toSnakeCase(field)));
  if (reserved) {
    throw new AlmanacError("misconfigured", `Table "${name}": the column name "${reserved}" is reserved. Rename it.`);
  }
  const localeTrait = traits.find((trait) => trait.name === "locale");
  const firstText = fields.filter((field) => is(own[field], PgTextBuilder) || is(own[field], PgVarcharBuilder))[0];
  const info: TableInfo = {
    fields,
    traits: traits.map((trait) => trait.name),
    relations: Object.fromEntries(
      Object.entries(own).flatMap(([field, builder]) =>
        RELATION in builder ? [[field, (builder as RelationColumn)[RELATION]]] : [],
      ),
    ),
    notes: Object.fromEntries(Object.entries(own).map(([field, builder]) => [field, noteOf(builder)])),
    synced: localeTrait?.sync ?? [],
    indexed: indexed ?? (firstText ? [firstText] : []),
    createInAnyLocale: localeTrait?.createInAnyLocale ?? false,
  };
  const unknown = [...info.synced, ...info.indexed].find((field) => !fields.includes(field));
  if (unknown) throw new AlmanacError("misconfigured", `Table "${name}" has no column "${unknown}" to sync or index.`);
  return info;
}

/** Drizzle names the index of a `unique()` column after it and its table, however long those are. */
function separateUniqueNames(columns: readonly PgColumn[], taken: readonly string[]): void {
  const names = columns.map(({ uniqueName = "" }) => uniqueName);
  for (const [at, name] of names.entries())
    if (collides(name, [...taken, ...names.toSpliced(at, 1)]))
      Object.assign(columns[at] ?? {}, { uniqueName: hashedName(name) });
}

/** An ordinary Drizzle table, with the columns and indexes of the traits that it opts into. */
export function contentTable<
  Name extends string,
  Own extends Builders,
  Chosen extends Trait<keyof Own & string> = never,
>(
  name: Name,
  own: Own & { [Reserved in ReservedName]?: never },
  traits: readonly Chosen[] = [],
  options: NoInfer<ContentTableOptions<Name, Own, Chosen["name"]>> = {},
): ContentTableOf<Name, Own, Chosen["name"]> {
  const info = describeTable(name, own, traits, options.indexed);
  const sequences = sequenceNames(name);
  const ofTraits = info.traits.map((trait) => traitColumns[trait]());
  const ofPartialRows = canInherit(info.traits) ? inheritanceColumns() : {};
  const builders: Builders = Object.assign(baseColumns(sequences), own, ...ofTraits, ofPartialRows);

  const table = pgTable(name, builders, (columns): PgTableExtraConfigValue[] => {
    const extra = options.extra?.(columns as Parameters<NonNullable<typeof options.extra>>[0]) ?? [];
    const indexes = contentIndexes({
      name,
      info,
      columns: columns as unknown as SystemColumns,
      column: (field) => (columns as unknown as SystemColumns)[field as keyof SystemColumns],
      isNullable: (field) => !columnOf(table, field).notNull,
      taken: [
        ...Object.values(sequences),
        ...uniqueColumns.flatMap(({ uniqueName }) => uniqueName ?? []),
        ...extra.flatMap((one) =>
          is(one, CheckBuilder) ? [] : ((one as Configured).config?.name ?? (one as Configured).name ?? []),
        ),
      ],
    });
    return [...indexes, ...extra];
  });
  const uniqueColumns: PgColumn[] = info.fields
    .map((field) => columnOf(table, field))
    .filter(({ isUnique }) => isUnique);
  separateUniqueNames(uniqueColumns, [name, ...Object.values(sequences)]);
  return Object.assign(table, { [TABLE_INFO]: info }) as unknown as ContentTableOf<Name, Own, Chosen["name"]>;
}
