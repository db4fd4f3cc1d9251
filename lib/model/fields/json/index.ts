import { z } from "zod";
import { issueSaying } from "../../../base/errors/parse";
import { say } from "../../../base/errors/say";
import { MAX_LONG_TEXT_LENGTH } from "../../resources/field";
import type { Kind } from "../kind";

const MAX_DEPTH = 32;

function problemOf(value: unknown, depth = 0): string | undefined {
  if (depth > MAX_DEPTH) return say("This is nested too deeply.");
  if (typeof value === "string" && value.includes("\0")) return say("This contains a NUL character.");
  if (typeof value === "string" && !value.isWellFormed()) return say("This contains half of a surrogate pair.");
  if (typeof value !== "object" || value === null) return undefined;
  for (const inner of Object.entries(value).flat()) {
    const problem = problemOf(inner, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}

/** Whatever Postgres stores as JSON. A field type that is built on it gives it a shape. */
export const json: Kind<"json"> = {
  infer: ({ columnType }) => (columnType === "PgJsonb" ? { type: "json" } : undefined),
  schema: () =>
    z.unknown().superRefine((value, context) => {
      const problem =
        (value === null || value === undefined ? say("This is required.") : problemOf(value)) ??
        (JSON.stringify(value).length > MAX_LONG_TEXT_LENGTH &&
          say("This can have at most {maxLength} characters.", { maxLength: MAX_LONG_TEXT_LENGTH }));
      if (problem) context.addIssue(issueSaying(problem));
    }),
};
