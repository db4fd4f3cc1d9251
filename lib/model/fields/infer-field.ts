import { getTableName } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { contentTable } from "../../schema/content-table";
import type { Builders } from "../../schema/group/column";
import { clipped } from "../../schema/identifiers";
import { columnOf, type ContentTable, tableInfo } from "../../schema/table-info";
import { locale } from "../../schema/traits";
import { type BlockType, type Field, type FieldKind, humanize, isLong } from "../resources/field";
import type { CustomType } from "../types";
import type { FieldOptions } from "./field-options";
import { MAX_BLOCKS, MAX_GROUP_ITEMS } from "./group";
import { anyItemFields } from "./group/items";
import { KINDS } from "./kinds";

/** What the plugins have to say about fields. */
export interface FieldRegistry {
  fieldTypes: ReadonlyMap<string, CustomType>;
  /** By type, the earliest first. */
  fieldDefaults: readonly Partial<Record<string, FieldOptions>>[];
}

export function mergeFieldOptions(earlier: FieldOptions = {}, later: FieldOptions = {}): FieldOptions {
  const names = Object.keys({ ...earlier.fields, ...later.fields });
  const fields = Object.fromEntries(
    names.map((name) => [name, mergeFieldOptions(earlier.fields?.[name], later.fields?.[name])]),
  );
  return {
    ...earlier,
    ...later,
    fields,
    config: (earlier.config ?? later.config) && { ...earlier.config, ...later.config },
  } as FieldOptions;
}

/** The fields of columns that belong to no table: a group's, or an action's arguments. */
export function inferLooseFields(
  registry: FieldRegistry,
  place: string,
  columns: Builders,
  options: FieldOptions["fields"] = {},
): Field[] {
  // It is never made in Postgres, so its name need not fit there.
  const table: ContentTable = contentTable(clipped(place), columns as Record<never, never>, [locale()]);
  const unknown = Object.keys(options).find((name) => !(name in columns));
  if (unknown) throw new AlmanacError("misconfigured", `"${place}" has no field "${unknown}".`);
  return Object.keys(columns).map((name) => inferField(registry, table, name, options[name]));
}

function inferBlockTypes(
  registry: FieldRegistry,
  place: string,
  types: Record<string, Builders>,
  { fields = {} }: FieldOptions,
): BlockType[] {
  const refuse = (problem: string): never => {
    throw new AlmanacError("misconfigured", `"${place}" ${problem}.`);
  };
  const unknown = Object.keys(fields).find((name) => !(name in types));
  if (unknown) refuse(`has no block type "${unknown}"`);
  if (Object.keys(types).length === 0) refuse("needs at least one block type");
  return Object.entries(types).map(([name, columns]) => {
    if ("type" in columns) refuse(`cannot have a field "type" in its block "${name}". Rename it`);
    const { label = humanize(name), help, fields: inner } = fields[name] ?? {};
    return { name, label, help, fields: inferLooseFields(registry, `${place}.${name}`, columns, inner) };
  });
}

/** Inside a list, a text is translated if the list differs by locale. */
function withinList(kind: FieldKind, isTranslated: boolean): FieldKind {
  if (kind.type !== "group") return kind;
  const settle = (fields: readonly Field[]): Field[] =>
    fields.map((inner) => ({
      ...inner,
      ...withinList(inner, isTranslated),
      translated: inner.translated && isTranslated,
    }));
  const blockTypes = kind.blockTypes?.map((type) => ({ ...type, fields: settle(type.fields) }));
  return { ...kind, fields: settle(kind.fields), ...(blockTypes && { blockTypes }) };
}

function kindOf(
  registry: FieldRegistry,
  table: ContentTable,
  name: string,
  options: FieldOptions,
): FieldKind | undefined {
  const { relations, notes } = tableInfo(table);
  const [relation, columns] = [relations[name], notes[name]?.columns];
  if (relation) return { type: "relation", table: getTableName(relation.target()), many: relation.many };
  const place = `${getTableName(table)}.${name}`;
  const blockTypes = notes[name]?.blockTypes;
  if (blockTypes)
    return {
      type: "group",
      fields: [],
      blockTypes: inferBlockTypes(registry, place, blockTypes, options),
      max: options.max ?? MAX_BLOCKS,
    };
  if (columns) {
    const fields = inferLooseFields(registry, place, columns, options.fields);
    return { type: "group", fields, max: options.max ?? MAX_GROUP_ITEMS };
  }
  for (const kind of Object.values(KINDS)) {
    const inferred = kind.infer?.(columnOf(table, name), options);
    if (inferred) return inferred;
  }
  return undefined;
}

/** A field's own options lie over the plugins' defaults for its type, and those over the type's own. */
export function settledOptions(
  registry: FieldRegistry,
  table: ContentTable,
  name: string,
  own: FieldOptions = {},
): FieldOptions {
  const type = own.type ?? tableInfo(table).notes[name]?.type ?? kindOf(registry, table, name, own)?.type ?? "";
  const layers = [
    registry.fieldTypes.get(type)?.defaults,
    ...registry.fieldDefaults.map((defaults) => defaults[type]),
    own,
  ];
  return layers.reduce<FieldOptions>(mergeFieldOptions, { type } as FieldOptions);
}

export function inferField(registry: FieldRegistry, table: ContentTable, name: string, own?: FieldOptions): Field {
  const { synced, traits } = tableInfo(table);
  const column = columnOf(table, name);
  const refuse = (problem: string): never => {
    throw new AlmanacError("misconfigured", `Table "${getTableName(table)}", column "${name}": ${problem}`);
  };
  const options = settledOptions(registry, table, name, own);
  const { type = "" } = options;
  const custom = registry.fieldTypes.get(type);
  if (type && !custom && !Object.hasOwn(KINDS, type))
    refuse(`there is no field type "${type}". Is its plugin in "plugins"?`);
  const kind =
    kindOf(registry, table, name, { ...options, type: custom?.base ?? type } as FieldOptions) ??
    refuse(
      `there is no ${type && `${type} `}field for ${column.getSQLType()} in this mode. Use text, varchar, an enum, an integer, numeric, boolean, date, timestamp or jsonb in Drizzle's default mode, or a list of texts with options.`,
    );
  if (kind.type !== (custom?.base ?? type)) refuse(`a ${type} field cannot be stored as ${kind.type}.`);
  const unfit = anyItemFields(kind as Field).find((inner) => inner.type === "dateTime");
  if (unfit) refuse(`"${unfit.name}" is a ${unfit.type} field, which a group cannot hold.`);
  const isTranslated = traits.includes("locale") && !synced.includes(name) && options.translated !== false;

  const isPlain = ["string", "number", "boolean"].includes(typeof column.default);
  return {
    ...withinList(kind, isTranslated),
    name,
    label: options.label ?? humanize(name),
    help: options.help,
    ...(custom && { custom: type, config: options.config, isFilledIn: custom.fill !== undefined }),
    required: column.notNull,
    hasDefault: column.hasDefault || custom?.fill !== undefined,
    defaultValue: isPlain ? (column.default as string | number | boolean) : undefined,
    synced: synced.includes(name),
    translated: isTranslated && (kind.type === "text" || isLong(kind)),
    unique: options.unique ?? false,
    private: options.private ?? false,
  };
}
