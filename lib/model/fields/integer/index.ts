import { z } from "zod";
import { say } from "../../../base/errors/say";
import { MAX_INTEGER } from "../../../schema/row";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";

const LIMITS: Partial<Record<string, number>> = {
  PgSmallInt: 32_767,
  PgInteger: MAX_INTEGER,
  PgBigInt53: Number.MAX_SAFE_INTEGER,
};

export const integer: Kind<"integer"> = {
  infer({ columnType }, options) {
    const limit = LIMITS[columnType];
    return limit
      ? { type: "integer", limit, min: options.min ?? -limit, max: Math.min(options.max ?? limit, limit) }
      : undefined;
  },
  schema: ({ min, max }) =>
    z
      .int(expecting(say("This must be a whole number.")))
      .min(min, say("This must be at least {min}.", { min }))
      .max(max, say("This must be at most {max}.", { max })),
};
