import type { z } from "zod";
import { type FieldIssue, invalidFields } from "./almanac-error";
import { say } from "./say";

export function fieldIssues(error: z.ZodError): FieldIssue[] {
  return error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((field) => ({ field, message: say("There is no such field.") }))
      : [{ field: String(issue.path[0] ?? "input"), message: issue.message }],
  );
}

/** Parses with Zod, and throws what is wrong as an error that names the fields. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input);
  if (!result.success) throw invalidFields(fieldIssues(result.error));
  return result.data;
}
