import { z } from "zod";
import { issueSaying } from "../../../base/errors/parse";
import { type Said, say } from "../../../base/errors/say";
import type { FieldOfType } from "../../resources/field";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";

/** Gives the digits as Postgres will return them, and refuses what it would round. */
function decimalSchema({ precision, scale, min, max }: FieldOfType<"decimal">): z.ZodType<string> {
  const notANumber = say("This must be a number, such as 12.50.");
  return z.union([z.string(), z.number()], expecting(notANumber)).transform((input, context) => {
    const refuse = (message: Said): never => {
      context.addIssue(issueSaying(message));
      return z.NEVER;
    };
    const match = /^([+-]?)(?=\.?\d)(\d{0,100})(?:\.(\d{0,100}))?$/.exec(String(input).trim());
    if (!match) return refuse(notANumber);
    const whole = (match[2] ?? "").replace(/^0+/, "");
    const fraction = (match[3] ?? "").replace(/0+$/, "");
    if (scale !== undefined && fraction.length > scale)
      return refuse(say("This can have at most {scale} decimal places.", { scale }));
    const wholeDigits = (precision ?? Infinity) - (scale ?? 0);
    if (whole.length > wholeDigits)
      return refuse(say("This can have at most {wholeDigits} digits before the point.", { wholeDigits }));
    const sign = match[1] === "-" && (whole || fraction) ? "-" : "";
    const decimals = fraction.padEnd(scale ?? 0, "0");
    const value = `${sign}${whole || "0"}${decimals && `.${decimals}`}`;
    if (max !== undefined && Number(value) > max) return refuse(say("This must be at most {max}.", { max }));
    return min !== undefined && Number(value) < min ? refuse(say("This must be at least {min}.", { min })) : value;
  });
}

export const decimal: Kind<"decimal"> = {
  infer: ({ columnType, precision, scale = precision === undefined ? undefined : 0 }, { min, max }) =>
    columnType === "PgNumeric" ? { type: "decimal", precision, scale, min, max } : undefined,
  schema: decimalSchema,
};
