import { z } from "zod";
import { say } from "../../../base/errors/say";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";

export const boolean: Kind<"boolean"> = {
  infer: ({ columnType }) => (columnType === "PgBoolean" ? { type: "boolean" } : undefined),
  schema: () => z.boolean(expecting(say("This must be true or false."))),
};
