import { z } from "zod";
import { say } from "../../../base/errors/say";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";
import { choiceSchema, choicesOf } from "../select";

/** Stored in the order of its options, so that two equal choices are equal values. */
export const selectMany: Kind<"selectMany"> = {
  infer(column, options) {
    const choices = choicesOf(column.baseColumn, options);
    return choices && { type: "selectMany", ...choices };
  },
  schema: (field) =>
    z
      .array(choiceSchema(field), expecting(say("This must be a list.")))
      .transform((chosen) => field.options.filter((option) => chosen.includes(option))),
};
