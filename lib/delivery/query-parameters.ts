import { z } from "zod";
import type { Paging } from "../content/paging";
import { invalidField } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import type { Field } from "../resources/field";
import { findField, namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { idSchema, instantSchema, textSchema, valueSchema } from "../resources/value-schemas";
import type { Values } from "../schema/row";

export const MAX_LIMIT = 100;

/** Anything else is left as text, for the schema to refuse. */
const toNumber = (text: unknown): unknown => (typeof text === "string" && /^-?\d+$/.test(text) ? Number(text) : text);

/** In a query string, an offset's plus sign arrives as a space unless the client has escaped it. */
const restorePlus = (text: unknown): unknown =>
  typeof text === "string" ? text.replace(/ (\d\d:\d\d)$/, "+$1") : text;

const wholeNumber = z.preprocess(toNumber, z.int(say("This must be a whole number.")));
const instant = z.preprocess(restorePlus, instantSchema);
const flag = z.stringbool(say("This must be true or false."));
const commaList = z.string().transform((text) => text.split(",").map((part) => part.trim()));

const parametersSchema = z
  .object({
    locale: z.string(),
    at: instant,
    from: instant,
    to: instant,
    deletedAt: instant,
    resource: z.string(),
    includeDrafts: flag,
    ignoreReady: flag,
    dryRun: flag,
    overwrite: flag,
    page: wholeNumber,
    limit: wholeNumber.refine((limit) => limit <= MAX_LIMIT, say("This can be at most {max}.", { max: MAX_LIMIT })),
    sort: commaList.refine((keys) => keys.length <= 5, say("This can name at most 5 fields.")),
    include: commaList,
    q: textSchema(200),
    total: flag,
    revision: wholeNumber,
    rows: z.string(),
  })
  .partial();

export type Parameters = z.output<typeof parametersSchema> & Paging;

/** An empty parameter counts as left out, and unknown ones are passed over. */
export function parseParameters(query: URLSearchParams): Parameters {
  return parseInput(parametersSchema, Object.fromEntries([...query].filter(([, value]) => value !== "")));
}

function filterSchema(field: Field): z.ZodType {
  const optional = { ...field, required: false };
  switch (field.type) {
    case "relation":
      return z.preprocess((text) => (text === "" ? null : toNumber(text)), idSchema.nullable());
    case "integer":
      return z.preprocess(toNumber, valueSchema(optional));
    case "boolean":
      return flag;
    case "dateTime":
      return z.preprocess(restorePlus, valueSchema(optional));
    default:
      return valueSchema(optional);
  }
}

/** Reads `filter[field]=value`. An empty value asks for rows in which the field is empty. */
export function parseFilters(resource: Resource, query: URLSearchParams): Values {
  const filters: Values = {};
  for (const [key, text] of query) {
    if (key !== "filter" && !key.startsWith("filter[")) continue;
    const name = /^filter\[([^\]]*)\]$/.exec(key)?.[1] ?? "";
    const field = findField(resource, name);
    if (!field && name !== "id") {
      throw invalidField(
        key,
        say("A filter is filter[field]=value, on one of id, {list}.", { list: namesOf(resource.fields).join(", ") }),
      );
    }
    if (Object.hasOwn(filters, name)) throw invalidField(key, say("This is given twice."));
    const schema = field ? filterSchema(field) : z.preprocess(toNumber, idSchema);
    filters[name] = parseInput(z.object({ [key]: schema }), { [key]: text })[key];
  }
  return filters;
}
