import { z } from "zod";
import type { FieldIssue } from "../../base/errors/almanac-error";
import { saidBy } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import type { Values } from "../../schema/row";
import { RESERVED_NAMES } from "../../schema/traits";
import { customTypeOf } from "../fields/custom-type";
import { type Extend, valueSchema } from "../fields/kinds";
import { tidyRichText } from "../fields/rich-text/tidy";
import type { Config, Resource } from "../types";
import type { Field } from "./field";
import { editableFields } from "./fields-of";
import { REQUIRED } from "./value-schemas";

export interface Checked {
  values: Values;
  issues: FieldIssue[];
}

const schemas = new WeakMap<Field, z.ZodType>();

/** With the checks that only the server has. */
export function storedSchema(config: Pick<Config, "fieldTypes">, field: Field): z.ZodType {
  const extend: Extend = (inner, schema) => {
    const own = customTypeOf(config, inner)?.schema?.(inner);
    const tidied = inner.type === "richText" ? z.preprocess(tidyRichText, schema) : schema;
    return own ? tidied.pipe(own) : tidied;
  };
  const schema = schemas.get(field) ?? valueSchema(field, extend);
  schemas.set(field, schema);
  return schema;
}

/** Names the place inside a group, as in "2, label". */
function describe({ path, ...issue }: z.core.$ZodIssue): Said {
  const stray = issue.code === "unrecognized_keys" ? issue.keys : [];
  const place = [...path, ...stray.slice(0, 1)]
    .map((step) => (typeof step === "number" ? step + 1 : String(step)))
    .join(", ");
  const problem = stray.length > 0 ? say("There is no such field.") : saidBy(issue);
  return path.some((step) => typeof step === "string") || stray.length > 0
    ? say("{subject}: {message}", { subject: place, message: problem })
    : problem;
}

/** A text that is `held` already passes as it is: it may be older than the rule that would tidy or refuse it. */
export function checkFields(
  config: Pick<Config, "fieldTypes">,
  fields: readonly Field[],
  input: Values,
  held: Values = {},
): Checked {
  const checked: Checked = { values: {}, issues: [] };
  for (const field of fields.filter(({ name }) => input[name] !== undefined)) {
    if (typeof input[field.name] === "string" && input[field.name] === held[field.name]) {
      checked.values[field.name] = held[field.name];
      continue;
    }
    const { data, error } = storedSchema(config, field).safeParse(input[field.name]);
    // Formatted text may turn out to hold nothing.
    if (!error) checked.values[field.name] = data === "" ? null : data;
    for (const issue of error?.issues ?? []) checked.issues.push({ field: field.name, message: describe(issue) });
    if (data === "" && field.required) checked.issues.push({ field: field.name, message: REQUIRED });
  }
  for (const [name, value] of Object.entries(input))
    if (value !== undefined && !fields.some((field) => field.name === name))
      checked.issues.push({ field: name, message: say("There is no such field.") });
  return checked.issues.length > 0 ? { values: {}, issues: checked.issues } : checked;
}

const PUBLISHING_NAMES = new Set(["publishReady", "scheduledStartAt", "scheduledEndAt", "eventId", "withheld"]);

/**
 * Checks the values of a write. Read-only fields such as `id`, `version` and `locale` are passed over, so that a row
 * can be sent back as it was read: the address decides where a write goes.
 */
export function checkValues(
  config: Pick<Config, "fieldTypes">,
  resource: Resource,
  input: Values,
  held?: Values,
): Checked {
  const sent = Object.entries(input).filter(([name]) => !RESERVED_NAMES.has(name) || PUBLISHING_NAMES.has(name));
  return checkFields(config, editableFields(resource), Object.fromEntries(sent), held);
}

/** The fields that a new row cannot do without, and that the input leaves out. */
export function missingFields({ fields }: Pick<Resource, "fields">, input: Values): FieldIssue[] {
  return fields
    .filter((field) => field.required && !field.hasDefault && input[field.name] === undefined)
    .map((field) => ({ field: field.name, message: REQUIRED }));
}
