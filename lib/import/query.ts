// An import's choices as the parameters of an address, since the body is the file.
import { z } from "zod";
import { flagSchema, toNumber } from "../content/parse-filters";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { idSchema } from "../resources/value-schemas";
import { BLANK_CELLS, CONFLICTS, type ImportChoices, parseMapping, UNKNOWN_KEYS } from "./options";

const oneOf = <const Values extends readonly string[]>(values: Values): z.ZodType<Values[number]> =>
  z.enum(values, say("This must be one of {choices}.", { choices: values.join(", ") }));

const mappingSchema = z.preprocess(
  (text) => parseMapping(String(text)),
  z.tuple([z.string(), z.string()], say('Write it as "Column=field".')),
);

const choicesSchema = z
  .strictObject({
    map: z.array(mappingSchema),
    sheet: z.string(),
    encoding: z.string(),
    dateOrder: oneOf(["dmy", "mdy"]),
    decimal: oneOf(["point", "comma"]),
    key: z.string(),
    unknown: oneOf(UNKNOWN_KEYS),
    blank: oneOf(BLANK_CELLS),
    conflict: oneOf(CONFLICTS),
    locale: z.string(),
    version: z.string(),
    eventId: z.preprocess(toNumber, idSchema),
    publish: flagSchema,
    skipBadRows: flagSchema,
    dryRun: flagSchema,
  })
  .partial();

/** A mistyped parameter is refused: passed over, `dryrun=true` would write. */
export function importChoicesOf(query: URLSearchParams): ImportChoices {
  return parseInput(choicesSchema, { ...Object.fromEntries(query), map: query.getAll("map") });
}
