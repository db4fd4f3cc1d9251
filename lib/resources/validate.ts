import { z } from "zod";
import type { FieldIssue } from "../errors/almanac-error";
import { fieldIssues } from "../errors/parse";
import { parseRichText, toHtml } from "../rich-text/rich-text";
import type { Values } from "../schema/row";
import { RESERVED_NAMES } from "../schema/traits";
import { type Field, MAX_LONG_TEXT_LENGTH } from "./field";
import type { Resource } from "./resource";
import { REQUIRED, valueSchema } from "./value-schemas";

export interface Checked {
  values: Values;
  issues: FieldIssue[];
}

type Shape = Record<string, z.ZodType>;

const schemas = new WeakMap<Resource, z.ZodObject<Shape>>();

/** The browser's editor writes only what is allowed, so only the server carries the parser that checks it. */
function storedSchema(field: Field): z.ZodType {
  return field.type === "richText" ? z.preprocess(tidyRichText, valueSchema(field)) : valueSchema(field);
}

function tidyRichText(input: unknown, context: z.RefinementCtx): unknown {
  if (typeof input !== "string" || input.length > MAX_LONG_TEXT_LENGTH) return input;
  const { nodes, problem } = parseRichText(input);
  if (problem) context.addIssue(problem);
  return toHtml(nodes);
}

function schemaFor(resource: Resource): z.ZodObject<Shape> {
  let schema = schemas.get(resource);
  if (!schema) {
    const fields = [...resource.fields, ...resource.publishingFields];
    schema = z.strictObject(Object.fromEntries(fields.map((field) => [field.name, storedSchema(field).optional()])));
    schemas.set(resource, schema);
  }
  return schema;
}

const PUBLISHING_NAMES = new Set(["publishReady", "scheduledStartAt", "scheduledEndAt", "eventId", "withheld"]);

/**
 * Checks the values of a write. Read-only fields such as `id`, `version` and `locale` are passed over, so that a row
 * can be sent back as it was read: the address decides where a write goes.
 */
export function checkValues(resource: Resource, input: Values): Checked {
  const sent = Object.entries(input).filter(
    ([name, value]) => value !== undefined && (!RESERVED_NAMES.has(name) || PUBLISHING_NAMES.has(name)),
  );
  const result = schemaFor(resource).safeParse(Object.fromEntries(sent));
  return result.success ? { values: result.data, issues: [] } : { values: {}, issues: fieldIssues(result.error) };
}

/** The fields that a new row cannot do without, and that the input leaves out. */
export function missingFields(resource: Resource, input: Values): FieldIssue[] {
  return resource.fields
    .filter((field) => field.required && !field.hasDefault && input[field.name] === undefined)
    .map((field) => ({ field: field.name, message: REQUIRED }));
}
