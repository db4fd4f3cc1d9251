import { z } from "zod";
import type { Field, FieldType } from "../resources/field";
import { boolean } from "./boolean";
import { date } from "./date";
import { dateTime } from "./date-time";
import { decimal } from "./decimal";
import { group } from "./group";
import { integer } from "./integer";
import { json } from "./json";
import type { Kind } from "./kind";
import { longText } from "./long-text";
import { relation } from "./relation";
import { richText } from "./rich-text";
import { select } from "./select";
import { selectMany } from "./select-many";
import { text } from "./text";
import { url } from "./url";

/** A column is of the first kind that takes it. */
export const KINDS: { [Type in FieldType]: Kind<Type> } = {
  ...{ select, selectMany, text, longText, richText, url, integer, decimal },
  ...{ boolean, date, dateTime, relation, group, json },
};

const blankToNull = (input: unknown): unknown => (typeof input === "string" && input.trim() === "" ? null : input);

/** Adds to the schema of a value that is not empty, here and inside groups. */
export type Extend = (field: Field, schema: z.ZodType) => z.ZodType;

/** Checks one value of a field and gives it as it is stored. Blank text is no value. */
export function valueSchema(field: Field, extend: Extend = (_field, schema) => schema): z.ZodType {
  const present = extend(
    field,
    (KINDS[field.type] as Kind<FieldType>).schema(field, (inner) => valueSchema(inner, extend)),
  );
  return z.preprocess(blankToNull, field.required && !field.isFilledIn ? present : present.nullable());
}
