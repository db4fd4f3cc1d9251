// Short ways to write JSON Schema 2020-12, the dialect of OpenAPI 3.1.
import { MAX_INTEGER } from "../../schema/row";

export interface JsonSchema {
  type?: string | string[];
  description?: string;
  /** For a list that is a parameter: it is repeated for each item, not written with commas. */
  explode?: boolean;
  [keyword: string]: unknown;
}

export type Schemas = Record<string, JsonSchema>;

export const TEXT: JsonSchema = { type: "string" };
export const FLAG: JsonSchema = { type: "boolean" };
export const COUNT: JsonSchema = { type: "integer", minimum: 0 };
export const ID: JsonSchema = { type: "integer", minimum: 1, maximum: MAX_INTEGER };
export const DATE: JsonSchema = { type: "string", format: "date" };
export const INSTANT: JsonSchema = { type: "string", format: "date-time" };

export const ref = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

export const choice = (values: readonly string[]): JsonSchema => ({ type: "string", enum: values });

export const listOf = (items: JsonSchema, limits: JsonSchema = {}): JsonSchema => ({ type: "array", items, ...limits });

export const mapOf = (values: JsonSchema): JsonSchema => ({ type: "object", additionalProperties: values });

export const noted = (schema: JsonSchema, description: string): JsonSchema => ({ ...schema, description });

export function anyOf(...schemas: JsonSchema[]): JsonSchema {
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? { not: {} });
}

export function object(required: Schemas, optional: Schemas = {}): JsonSchema {
  const names = Object.keys(required);
  return { type: "object", properties: { ...required, ...optional }, ...(names.length > 0 && { required: names }) };
}

export function nullable(schema: JsonSchema): JsonSchema {
  if (Object.keys(schema).length === 0) return schema;
  if (!schema.type) return anyOf(schema, { type: "null" });
  const choices = Array.isArray(schema.enum) && { enum: [...schema.enum, null] };
  return { ...schema, type: [schema.type, "null"].flat(), ...choices };
}
