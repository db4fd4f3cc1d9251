import { z } from "zod";
import { say } from "../../../base/errors/say";
import type { Values } from "../../../schema/row";
import type { BlockType, Field } from "../../resources/field";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";
import { whenLeftOut } from "./items";

export const MAX_GROUP_ITEMS = 200;
export const MAX_BLOCKS = 500;

type SchemaOf = (inner: Field) => z.ZodType;

const itemId = z
  .string(expecting(say("This must be text.")))
  .regex(/^[a-z\d][\w-]{0,39}$/i, say("An item’s id has up to 40 letters, digits, _ and -."));

function hasDistinctIds(items: readonly unknown[]): boolean {
  const ids = items.flatMap((item) => (item as Values).id ?? []);
  return new Set(ids).size === ids.length;
}

function itemSchema(fields: readonly Field[], schemaOf: SchemaOf): z.ZodObject {
  const shape = fields.map((field) => [
    field.name,
    z.preprocess((value) => value ?? whenLeftOut(field), schemaOf(field)),
  ]);
  return z.strictObject(
    { id: itemId.optional(), ...Object.fromEntries(shape) },
    expecting(say("This must be a JSON object.")),
  );
}

function blockSchema(types: readonly BlockType[], schemaOf: SchemaOf): z.ZodType {
  const options = types.map(({ name, fields }) => itemSchema(fields, schemaOf).extend({ type: z.literal(name) }));
  const choices = types.map(({ name }) => name).join(", ");
  return z.discriminatedUnion(
    "type",
    options as [(typeof options)[number]],
    say("This must be one of {choices}.", { choices }),
  );
}

/** A list of items. It lives in the row, so it is copied, drafted and restored with it. */
export const group: Kind<"group"> = {
  schema: ({ fields, blockTypes, max }, schemaOf) =>
    z
      .array(
        blockTypes ? blockSchema(blockTypes, schemaOf) : itemSchema(fields, schemaOf),
        expecting(say("This must be a list.")),
      )
      .max(max, say("This can have at most {max} items.", { max }))
      .refine(hasDistinctIds, say("Two items have the same id.")),
};
