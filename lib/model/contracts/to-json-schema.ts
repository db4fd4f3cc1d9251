import { z } from "zod";
import type { Site } from "../types";
import { type JsonSchema, nullable } from "./json-schema";

export type OfSite = (site: Site) => JsonSchema | z.ZodType;

/** Checks as `schema` does, and stands in the document as what `ofSite` gives, such as the site's own locales. */
export const described = <Schema extends z.ZodType>(schema: Schema, ofSite: OfSite): Schema => schema.meta({ ofSite });

/** Objects may grow, and generators take a property with a default for one that must be sent. */
function loosen(json: JsonSchema): void {
  for (const keyword of ["$schema", "default", "propertyNames"]) delete json[keyword];
  if (json.additionalProperties === false) delete json.additionalProperties;
  if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
  if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
}

/** One type that may be null stays one type in a generated client. */
function foldNull(_key: string, part: unknown): unknown {
  const { anyOf, ...rest } = (part ?? {}) as JsonSchema;
  const [present, empty, other] = Array.isArray(anyOf) ? (anyOf as JsonSchema[]) : [];
  return present?.type && empty?.type === "null" && !other ? { ...nullable(present), ...rest } : part;
}

export function jsonSchemaOf(schema: z.ZodType, site: Site): JsonSchema {
  const whole = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: ({ zodSchema }) => (zodSchema instanceof z.ZodDate ? { type: "string", format: "date-time" } : {}),
    override({ jsonSchema }) {
      const json = jsonSchema as JsonSchema;
      const { ofSite, description } = json;
      const own = (ofSite as OfSite | undefined)?.(site);
      if (own) {
        for (const keyword of Object.keys(json)) delete json[keyword];
        Object.assign(json, own instanceof z.ZodType ? jsonSchemaOf(own, site) : own, description && { description });
      }
      loosen(json);
    },
  }) as JsonSchema;
  loosen(whole);
  return JSON.parse(JSON.stringify(whole), foldNull) as JsonSchema;
}
