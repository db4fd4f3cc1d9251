import { z } from "zod";
import { say } from "../errors/say";
import { MAX_INTEGER } from "../schema/row";
import { type Field, type FieldOfType, MAX_RELATED } from "./field";

export const REQUIRED = say("This is required.");

const expecting = (message: string) => ({
  error: ({ input }: { input?: unknown }): string => (input === undefined || input === null ? REQUIRED : message),
});

/** Text that Postgres stores exactly as it is given. */
export function textSchema(maxLength: number): z.ZodString {
  return z
    .string(expecting(say("This must be text.")))
    .max(maxLength, say("This can have at most {maxLength} characters.", { maxLength }))
    .refine((text) => !text.includes("\0"), say("This contains a NUL character."))
    .refine((text) => text.isWellFormed(), say("This contains half of a surrogate pair."));
}

/** A required one-line name, without the space around it. */
export function nameSchema(maxLength: number): z.ZodString {
  return textSchema(maxLength)
    .trim()
    .min(1, REQUIRED)
    .refine((name) => !/\p{Cc}/u.test(name.replaceAll("\0", "")), say("This cannot contain control characters."));
}

export const versionNameSchema = nameSchema(80)
  .normalize("NFC")
  // A URL cannot carry these as a path segment.
  .refine((name) => name !== "." && name !== "..", say("A name needs more than dots."));

const NOT_AN_ID = say("This must be an id.");
export const idSchema = z.int(expecting(NOT_AN_ID)).min(1, NOT_AN_ID).max(MAX_INTEGER, NOT_AN_ID);

const NOT_AN_INSTANT = say("This must be a date and time with an offset, such as 2027-11-26T09:00:00+01:00.");
const instantText = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })]);

export const instantSchema: z.ZodType<Date> = z
  .preprocess(
    (input) => (instantText.safeParse(input).success ? new Date(input as string) : input),
    z.date(expecting(NOT_AN_INSTANT)),
  )
  .refine(
    (date) => date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999,
    say("The year must be 1000 to 9999."),
  );

const dateSchema = z.iso
  .date(expecting(say("This must be a date, such as 2027-03-21.")))
  .refine((date) => !date.startsWith("0000"), say("There is no year 0."));

/** Gives the digits as Postgres will return them, and refuses what it would round. */
function decimalSchema({ precision, scale, min }: FieldOfType<"decimal">): z.ZodType<string> {
  const notANumber = say("This must be a number, such as 12.50.");
  return z.union([z.string(), z.number()], expecting(notANumber)).transform((input, context) => {
    const refuse = (message: string): never => {
      context.addIssue(message);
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
    return min !== undefined && Number(value) < min ? refuse(say("This must be at least {min}.", { min })) : value;
  });
}

function selectSchema({ options }: FieldOfType<"select">): z.ZodType<string> {
  const choices = options.slice(0, 8).join(", ") + (options.length > 8 ? ", …" : "");
  return z.enum(options as [string], expecting(say("This must be one of {choices}.", { choices })));
}

const idListSchema = z
  .array(idSchema, expecting(say("This must be a list of ids.")))
  .max(MAX_RELATED, say("This can hold at most {max} records.", { max: MAX_RELATED }))
  .refine((ids) => new Set(ids).size === ids.length, say("This names a record twice."));

function presentValueSchema(field: Field): z.ZodType {
  switch (field.type) {
    case "text":
    case "longText":
    case "richText":
      return textSchema(field.maxLength);
    case "url":
      return textSchema(field.maxLength).regex(
        /^(https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i,
        say("This must be an address that starts with https://, http:// or /."),
      );
    case "select":
      return selectSchema(field);
    case "integer":
      return z
        .int(expecting(say("This must be a whole number.")))
        .min(field.min, say("This must be at least {min}.", { min: field.min }))
        .max(field.max, say("This must be at most {max}.", { max: field.max }));
    case "decimal":
      return decimalSchema(field);
    case "boolean":
      return z.boolean(expecting(say("This must be true or false.")));
    case "date":
      return dateSchema;
    case "dateTime":
      return instantSchema;
    case "relation":
      return field.many ? idListSchema : idSchema;
  }
}

const blankToNull = (input: unknown): unknown => (typeof input === "string" && input.trim() === "" ? null : input);

/** Checks one value of a field and gives it as it is stored. Blank text is no value. */
export function valueSchema(field: Field): z.ZodType {
  const present = presentValueSchema(field);
  return z.preprocess(blankToNull, field.required ? present : present.nullable());
}
