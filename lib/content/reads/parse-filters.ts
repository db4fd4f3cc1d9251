import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { storableInstant } from "../../base/time/storable-instant";
import { dateSchema } from "../../model/fields/date";
import { valueSchema } from "../../model/fields/kinds";
import { choiceSchema } from "../../model/fields/select";
import type { Field } from "../../model/resources/field";
import { findField, namesOf } from "../../model/resources/fields-of";
import { idSchema, textSchema } from "../../model/resources/value-schemas";
import type { Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { type Operator, operatorsOf } from "./conditions";

export const MAX_LIST_VALUES = 100;

/** Anything else is left as text, for the schema to refuse. */
export const toNumber = (text: unknown): unknown =>
  typeof text === "string" && /^-?\d+$/.test(text) ? Number(text) : text;

/** In a query string, an offset's plus sign arrives as a space unless the client has escaped it. */
export const restorePlus = (text: unknown): unknown =>
  typeof text === "string" ? text.replace(/ (\d\d:\d\d)$/, "+$1") : text;

export const flagSchema = z.stringbool(say("This must be true or false.")).meta({ type: "boolean" });

function schemaOf(field: Field | undefined): z.ZodType {
  if (!field || field.type === "relation") return z.preprocess(toNumber, idSchema);
  if (field.type === "boolean") return flagSchema;
  if (field.type === "selectMany") return choiceSchema(field);
  const schema = valueSchema({ ...field, required: true, isFilledIn: false });
  return field.type === "integer"
    ? z.preprocess(toNumber, schema)
    : field.type === "dateTime"
      ? z.preprocess(restorePlus, schema)
      : schema;
}

/** A bound may lie outside what a field can hold. */
export function unbounded(field: Field | undefined): Field | undefined {
  if (field?.type === "decimal")
    return { ...field, min: undefined, max: undefined, precision: undefined, scale: undefined };
  return field?.type === "integer" ? { ...field, min: -field.limit, max: field.limit } : field;
}

const ID_BOUND = z.preprocess(toNumber, z.union([z.literal(0), idSchema], say("This must be an id.")));

/** As the bound of an instant, a day is all of that day in the site's zone. */
function dayBound(operator: Operator, day: string, timeZone: string): [Operator, Date] {
  const isAfter = operator === "gt" || operator === "lte";
  const midnight = Temporal.PlainDate.from(day)
    .add({ days: Number(isAfter) })
    .toZonedDateTime(timeZone);
  return [operator.startsWith("g") ? "gte" : "lt", storableInstant(midnight.epochMilliseconds)];
}

function readCondition(
  field: Field | undefined,
  operator: Operator,
  key: string,
  text: string,
  timeZone: string,
): [Operator, unknown] {
  const read = (schema: z.ZodType, input: unknown): unknown =>
    parseInput(z.object({ [key]: schema }), { [key]: input })[key];
  if (operator === "eq" || operator === "ne")
    return [operator, text.trim() === "" && field ? null : read(schemaOf(field), text)];
  if (operator === "contains") return [operator, read(textSchema(200), text)];
  if (operator === "in")
    return [
      operator,
      read(
        z
          .array(schemaOf(field))
          .max(MAX_LIST_VALUES, say("This can have at most {max} items.", { max: MAX_LIST_VALUES })),
        text.split(","),
      ),
    ];
  if (field?.type === "dateTime" && dateSchema.safeParse(text).success) return dayBound(operator, text, timeZone);
  return [operator, read(field ? schemaOf(unbounded(field)) : ID_BOUND, text)];
}

export const isFilterKey = (key: string): boolean => key === "filter" || key.startsWith("filter[");

/** Joins the values of an `in` that is repeated, which is how many clients send a list. */
function joinLists(query: Iterable<readonly [string, string]>): (readonly [string, string])[] {
  return [...groupBy([...query], ([key]) => key)].flatMap(([key, entries]) =>
    key.endsWith("][in]") ? [[key, entries.map(([, text]) => text).join()] as const] : entries,
  );
}

/** Reads `filter[field]=value` and `filter[field][operator]=value`. An empty value asks for an empty field. */
export function parseFilters(resource: Resource, query: Iterable<readonly [string, string]>, timeZone: string): Values {
  const filters = new Map<string, Values>();
  for (const [key, text] of joinLists(query)) {
    if (!isFilterKey(key)) continue;
    const [, name = "", wanted = "eq"] = /^filter\[([^\]]*)\](?:\[([^\]]*)\])?$/.exec(key) ?? [];
    const field = findField(resource, name);
    if (!field && name !== "id")
      throw invalidField(
        key,
        say("A filter is filter[field]=value, on one of id, {list}.", { list: namesOf(resource.fields).join(", ") }),
      );
    const operator = operatorsOf(field).find((known) => known === wanted);
    if (!operator)
      throw invalidField(key, say("This field cannot be filtered with “{operator}”.", { operator: wanted }));
    const [read, value] = readCondition(field, operator, key, text, timeZone);
    const conditions = filters.get(name) ?? {};
    if (read in conditions) throw invalidField(key, say("This is given twice."));
    filters.set(name, { ...conditions, [read]: value });
  }
  return Object.fromEntries(filters);
}
