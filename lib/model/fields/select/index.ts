import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import { say } from "../../../base/errors/say";
import type { Choices } from "../../resources/field";
import { expecting } from "../../resources/value-schemas";
import type { FieldOptions } from "../field-options";
import { holdsText, type Kind } from "../kind";

export function choicesOf(
  column: PgColumn | undefined,
  { options = column?.enumValues }: FieldOptions,
): Choices | undefined {
  if (!holdsText(column) || !options) return undefined;
  const choices = Array.isArray(options)
    ? { options }
    : { options: Object.keys(options), optionLabels: options as Record<string, string> };
  return choices.options.length > 0 ? choices : undefined;
}

export function choiceSchema({ options }: Choices): z.ZodType<string> {
  const choices = options.slice(0, 8).join(", ") + (options.length > 8 ? ", …" : "");
  return z.enum(options as [string], expecting(say("This must be one of {choices}.", { choices })));
}

export const select: Kind<"select"> = {
  infer(column, options) {
    const choices = choicesOf(column, options);
    return choices && { type: "select", ...choices };
  },
  schema: choiceSchema,
};
