import { getTableName } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { AlmanacError } from "../errors/almanac-error";
import { MAX_INTEGER } from "../schema/row";
import { columnOf, type ContentTable, tableInfo } from "../schema/table-info";
import {
  type Field,
  type FieldKind,
  humanize,
  isLong,
  MAX_LONG_TEXT_LENGTH,
  MAX_TEXT_LENGTH,
  MAX_URL_LENGTH,
} from "./field";

/** What a resource's definition can say about a field, beyond what its column does. */
export interface FieldOptions {
  label?: string;
  help?: string;
  /** For a text column: several lines, formatted text as HTML, or an address. */
  type?: "longText" | "richText" | "url";
  /** For a text column: the only values allowed. */
  options?: readonly string[];
  /** For a number column: the least value allowed. */
  min?: number;
  /** For a text column: `false` if each locale sets it for itself rather than translating it. */
  translated?: boolean;
  /** For a one-line text column: no two records may have the same value in one locale. */
  unique?: boolean;
  /** Keeps the field out of what the API gives to visitors. */
  private?: boolean;
}

const TEXT_LIMITS = {
  text: MAX_TEXT_LENGTH,
  longText: MAX_LONG_TEXT_LENGTH,
  richText: MAX_LONG_TEXT_LENGTH,
  url: MAX_URL_LENGTH,
};

const INTEGER_LIMITS: Partial<Record<string, number>> = {
  PgSmallInt: 32_767,
  PgInteger: MAX_INTEGER,
  PgBigInt53: Number.MAX_SAFE_INTEGER,
};

type SizedColumn = PgColumn & { length?: number; precision?: number; scale?: number };

function kindOf(column: SizedColumn, options: FieldOptions): FieldKind | undefined {
  const max = INTEGER_LIMITS[column.columnType];
  if (max) return { type: "integer", min: options.min ?? -max, max };

  switch (column.columnType) {
    case "PgText":
    case "PgVarchar":
    case "PgEnumColumn": {
      const choices = options.options ?? column.enumValues;
      if (choices?.length) return { type: "select", options: choices };
      const type = options.type ?? "text";
      return { type, maxLength: Math.min(column.length ?? Infinity, TEXT_LIMITS[type]) };
    }
    case "PgNumeric": {
      const { precision, scale = precision === undefined ? undefined : 0 } = column;
      return { type: "decimal", precision, scale, min: options.min };
    }
    case "PgBoolean":
      return { type: "boolean" };
    case "PgDateString":
      return { type: "date" };
    case "PgTimestamp":
      return { type: "dateTime" };
    default:
      return undefined;
  }
}

export function inferField(table: ContentTable, name: string, options: FieldOptions = {}): Field {
  const { relations, synced, traits } = tableInfo(table);
  const column = columnOf(table, name);
  const relation = relations[name];
  const kind: FieldKind | undefined = relation
    ? { type: "relation", table: getTableName(relation.target()), many: relation.many }
    : kindOf(column, options);
  if (!kind) {
    throw new AlmanacError(
      "misconfigured",
      `Table "${getTableName(table)}", column "${name}": there is no field for ${column.getSQLType()} in this mode. ` +
        "Use text, varchar, an enum, an integer, numeric, boolean, date or timestamp, in Drizzle's default mode.",
    );
  }
  const isPlain = ["string", "number", "boolean"].includes(typeof column.default);
  return {
    ...kind,
    name,
    label: options.label ?? humanize(name),
    help: options.help,
    required: column.notNull,
    hasDefault: column.hasDefault,
    defaultValue: isPlain ? (column.default as string | number | boolean) : undefined,
    synced: synced.includes(name),
    translated:
      traits.includes("locale") &&
      !synced.includes(name) &&
      (kind.type === "text" || isLong(kind)) &&
      options.translated !== false,
    unique: options.unique ?? false,
    private: options.private ?? false,
  };
}
