import { z } from "zod";
import { say } from "../../../base/errors/say";
import { MAX_RELATED } from "../../resources/field";
import { expecting, idSchema } from "../../resources/value-schemas";
import type { Kind } from "../kind";

const idListSchema = z
  .array(idSchema, expecting(say("This must be a list of ids.")))
  .max(MAX_RELATED, say("This can hold at most {max} records.", { max: MAX_RELATED }))
  .refine((ids) => new Set(ids).size === ids.length, say("This names a record twice."));

/** Its columns are `toOne` and `toMany`. */
export const relation: Kind<"relation"> = { schema: ({ many }) => (many ? idListSchema : idSchema) };
