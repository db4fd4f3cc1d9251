// An import's choices as the parameters of an address, since the body is the file.
import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { flagSchema, toNumber } from "../../content/reads/parse-filters";
import { LOCALE } from "../../model/contracts/schemas";
import { described } from "../../model/contracts/to-json-schema";
import { idSchema } from "../../model/resources/value-schemas";
import { BLANK_CELLS, CONFLICTS, type ImportChoices, parseMapping, UNKNOWN_KEYS } from "./options";

const oneOf = <const Values extends readonly string[]>(values: Values): z.ZodType<Values[number]> =>
  z.enum(values, say("This must be one of {choices}.", { choices: values.join(", ") }));

const mappingSchema = z.preprocess(
  (text) => parseMapping(String(text)),
  z.tuple([z.string(), z.string()], say('Write it as "Column=field".')),
);

export const choicesSchema = z
  .strictObject({
    map: z
      .array(described(mappingSchema, () => z.string()))
      .meta({ explode: true, description: "`Column=field`, once for each column that is not matched by name." }),
    sheet: z.string(),
    encoding: z.string(),
    dateOrder: oneOf(["dmy", "mdy"]),
    decimal: oneOf(["point", "comma"]),
    key: z
      .string()
      .describe("The field, or `id`, by which a row finds its record. Without one, every row is a new record."),
    unknown: oneOf(UNKNOWN_KEYS).describe("What becomes of a row whose key finds nothing."),
    blank: oneOf(BLANK_CELLS).describe("What an empty cell does to its field."),
    conflict: oneOf(CONFLICTS).describe("What becomes of a cell of an export that was also edited on the site."),
    ...LOCALE,
    version: z.string(),
    eventId: z.preprocess(toNumber, idSchema),
    inherit: flagSchema.describe(
      "Rows that are added to records own only what the file changes, and inherit the rest.",
    ),
    publish: flagSchema.describe("Marks the rows ready."),
    skipBadRows: flagSchema.describe("Imports the good rows. Without it, one bad row stops all."),
    dryRun: flagSchema.describe("Reports what would happen, and writes nothing."),
  })
  .partial();

/** A mistyped parameter is refused: passed over, `dryrun=true` would write. */
export function importChoicesOf(query: URLSearchParams): ImportChoices {
  return parseInput(choicesSchema, { ...Object.fromEntries(query), map: query.getAll("map") });
}
