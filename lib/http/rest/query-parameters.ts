import { z } from "zod";
import { flagSchema, restorePlus } from "../../content/reads/parse-filters";
import type { Values } from "../../schema/row";

/** The schema that another comes down to, without what makes it optional or prepares its value. */
export function coreOf(schema: z.core.$ZodType): z.core.$ZodType {
  if (schema instanceof z.ZodPipe) return coreOf(schema.in instanceof z.ZodTransform ? schema.out : schema.in);
  const { def } = schema._zod;
  return "innerType" in def ? coreOf(def.innerType as z.core.$ZodType) : schema;
}

/** Text that is not of its schema's kind is left as it is, for the schema to refuse. */
export function fromText(schema: z.core.$ZodType, text: string): unknown {
  const { type } = schema._zod.def;
  if (type === "number") return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : text;
  if (type === "boolean") return flagSchema.safeParse(text).data ?? text;
  if (type !== "array") return type === "date" ? restorePlus(text) : text;
  return text.split(",").map((part) => fromText(coreOf((schema as z.ZodArray).element), part.trim()));
}

/** An empty parameter counts as left out, unknown ones are passed over, and a list may come in several parts. */
export function queryReader({ shape }: z.ZodObject, names = Object.keys(shape)): (query: URLSearchParams) => Values {
  const schemas = names.map((name) => [name, coreOf(shape[name])] as const);
  return (query) => {
    const values: Values = {};
    for (const [name, schema] of schemas) {
      const texts = query.getAll(name).filter(Boolean);
      const text = schema._zod.def.type === "array" ? texts.join() : texts.at(-1);
      if (text) values[name] = fromText(schema, text);
    }
    return values;
  };
}
