import type { PgColumn } from "drizzle-orm/pg-core";
import type { z } from "zod";
import type { Field, FieldKind, FieldOfType, FieldType } from "../resources/field";
import type { FieldOptions } from "./field-options";

export type SizedColumn = PgColumn & { length?: number; precision?: number; scale?: number; baseColumn?: PgColumn };

/** How one kind of value is stored. It runs in the browser too, which checks entries by the same schema. */
export interface Kind<Type extends FieldType> {
  /** `undefined` if the column is not of this kind. */
  infer?: (column: SizedColumn, options: FieldOptions) => (FieldKind & { type: Type }) | undefined;
  /** For a value that is not empty. `schemaOf` is for the fields inside it. */
  schema: (field: FieldOfType<Type>, schemaOf: (inner: Field) => z.ZodType) => z.ZodType;
}

export const holdsText = (column: PgColumn | undefined): boolean =>
  ["PgText", "PgVarchar", "PgEnumColumn"].includes(column?.columnType ?? "");

/** A text column's kind, if that is the one asked for. */
export function inferText<Type extends "text" | "longText" | "richText" | "url">(type: Type, limit: number) {
  return (column: SizedColumn, options: FieldOptions): { type: Type; maxLength: number } | undefined =>
    holdsText(column) && (options.type ?? "text") === type
      ? { type, maxLength: Math.min(column.length ?? Infinity, options.maxLength ?? Infinity, limit) }
      : undefined;
}
