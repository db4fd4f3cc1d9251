import { z } from "zod";
import type { Paging } from "../content/paging";
import { flagSchema as flag, restorePlus, toNumber } from "../content/parse-filters";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { instantSchema, textSchema } from "../resources/value-schemas";

export const MAX_LIMIT = 100;
export const MAX_SORT_KEYS = 5;

const wholeNumber = z.preprocess(toNumber, z.int(say("This must be a whole number.")));
const instant = z.preprocess(restorePlus, instantSchema);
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
    sort: commaList.refine((keys) => keys.length <= MAX_SORT_KEYS, say("This can name at most 5 fields.")),
    include: commaList,
    fields: commaList,
    cursor: z.string(),
    q: textSchema(200),
    total: flag,
    revision: wholeNumber,
    rows: z.string(),
  })
  .partial();

export type Parameters = z.output<typeof parametersSchema> & Paging;

const LISTS = ["sort", "include", "fields"];

/** An empty parameter counts as left out, unknown ones are passed over, and a list may come in several parts. */
export function parseParameters(query: URLSearchParams): Parameters {
  const lists = LISTS.map((name) => [name, query.getAll(name).filter(Boolean).join()]);
  return parseInput(parametersSchema, Object.fromEntries([...query, ...lists].filter(([, value]) => value !== "")));
}
