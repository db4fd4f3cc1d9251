import { z } from "zod";
import { say } from "../../../base/errors/say";
import type { Field } from "../../resources/field";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";

export const MAX_GROUP_ITEMS = 200;

const whenLeftOut = (field: Field): unknown =>
  field.defaultValue ?? (field.type === "group" || field.type === "selectMany" ? [] : null);

const itemId = z
  .string(expecting(say("This must be text.")))
  .regex(/^[a-z\d][\w-]{0,39}$/i, say("An item’s id has up to 40 letters, digits, _ and -."));

function hasDistinctIds(items: readonly { id?: unknown }[]): boolean {
  const ids = items.flatMap(({ id }) => id ?? []);
  return new Set(ids).size === ids.length;
}

/** A list of items with the same fields. It lives in the row, so it is copied, drafted and restored with it. */
export const group: Kind<"group"> = {
  schema({ fields, max }, schemaOf) {
    const shape = fields.map((field) => [
      field.name,
      z.preprocess((value) => value ?? whenLeftOut(field), schemaOf(field)),
    ]);
    return z
      .array(
        z.strictObject(
          { ...Object.fromEntries(shape), id: itemId.optional() },
          expecting(say("This must be a JSON object.")),
        ),
        expecting(say("This must be a list.")),
      )
      .max(max, say("This can have at most {max} items.", { max }))
      .refine(hasDistinctIds, say("Two items have the same id."));
  },
};
