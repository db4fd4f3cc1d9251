import { z } from "zod";
import { type Said, say } from "../../base/errors/say";
import { MAX_INTEGER } from "../../schema/row";

export const REQUIRED = say("This is required.");

export const expecting = (message: Said) => ({
  error(issue: { input?: unknown }): string {
    if (issue.input === undefined || issue.input === null) return REQUIRED;
    return typeof message === "string" ? message : message.error(issue);
  },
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
