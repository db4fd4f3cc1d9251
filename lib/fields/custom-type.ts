import type { z } from "zod";
import type { Context } from "../access/context";
import type { Config } from "../config/config";
import type { JsonSchema } from "../contracts/json-schema";
import type { Said } from "../errors/say";
import type { Field, FieldType } from "../resources/field";
import type { Resource } from "../resources/resource";
import type { Values } from "../schema/row";
import type { FieldOptions } from "./field-options";

export type Prepared = { value: unknown } | { problem: Said };

/** A value as a live read presents it, as a row holds it, or as a write may send it. */
export type ValueForm = "live" | "stored" | "written";

/** A field type on top of a kind of storage, from which it has its filters, diffs, import and export. */
export interface CustomType {
  base: FieldType;
  defaults?: FieldOptions;
  /** Checks a value further, after its base has. */
  schema?: (field: Field) => z.ZodType;
  /** Gives a value where none is entered. */
  fill?: (row: Values, field: Field, resource: Resource) => unknown;
  /** Checks or completes a write's new values against the database, all at once. Gives one result for each. */
  prepare?: (tx: Context, values: readonly unknown[], field: Field) => Promise<Prepared[]>;
  /** A stored value as the REST API gives it to readers. */
  present?: (value: unknown, field: Field, config: Config) => unknown;
  /** For the OpenAPI document: a value that is not empty. The default is its base's, or anything where `present` has a say. */
  jsonSchema?: (field: Field, form: ValueForm, config: Config) => JsonSchema | undefined;
}

export const customTypeOf = ({ fieldTypes }: Pick<Config, "fieldTypes">, { custom }: Field): CustomType | undefined =>
  custom === undefined ? undefined : fieldTypes.get(custom);

/** Where one value stands: in a row, or in an item of one of its groups. */
export interface Slot {
  owner: Values;
  field: Field;
}

/** The values in a row that are not empty, with those inside its groups. */
export function* slotsOf(fields: readonly Field[], owner: Values): Generator<Slot> {
  for (const field of fields) {
    const value = owner[field.name];
    if (value === null || value === undefined) continue;
    yield { owner, field };
    if (field.type === "group") for (const item of value as Values[]) yield* slotsOf(field.fields, item);
  }
}
