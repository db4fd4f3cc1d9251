import type { z } from "zod";
import { type FieldIssue, invalidFields } from "./almanac-error";
import { type Said, say } from "./say";

/** Where a check was given a sentence with values, its issue has that beside the English text. */
export const saidBy = (issue: { message: string; said?: Said }): Said => issue.said ?? issue.message;

export function fieldIssues(error: z.ZodError): FieldIssue[] {
  return error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((field) => ({ field, message: say("There is no such field.") }))
      : [{ field: String(issue.path[0] ?? "input"), message: saidBy(issue) }],
  );
}

/** Parses with Zod, and throws what is wrong as an error that names the fields. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input);
  if (!result.success) throw invalidFields(fieldIssues(result.error));
  return result.data;
}

/** For `addIssue` in a check of one's own. */
export const issueSaying = (said: Said): { code: "custom"; message: string; said: Said } => ({
  code: "custom",
  message: String(said),
  said,
});
