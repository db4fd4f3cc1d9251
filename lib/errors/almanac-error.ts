import { type Rephrase, say, sayAgain } from "./say";

export type ErrorCode =
  | "invalid"
  | "unauthenticated"
  | "forbidden"
  | "not-found"
  | "conflict"
  | "too-large"
  | "unavailable"
  | "misconfigured";

export interface FieldIssue {
  field: string;
  message: string;
  /** Which item of a batch the issue belongs to, counted from zero. */
  index?: number;
}

/** A failure whose message is written for the person who caused it, and safe to show them. */
export class AlmanacError extends Error {
  override readonly name = "AlmanacError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly issues: readonly FieldIssue[] = [],
  ) {
    super(message);
  }
}

/** Goes by name, because Next loads this module once per bundle and `instanceof` tells the copies apart. */
export function isAlmanacError(error: unknown): error is AlmanacError {
  return error instanceof Error && error.name === "AlmanacError";
}

export function invalidFields(issues: readonly FieldIssue[]): AlmanacError {
  const parts = issues
    .slice(0, 5)
    .map(({ field, message }) => say("{subject}: {message}", { subject: field, message }));
  const summary = parts.reduce((first, second) => (first ? say("{first} {second}", { first, second }) : second), "");
  return new AlmanacError("invalid", summary, issues);
}

export function invalidField(field: string, message: string): AlmanacError {
  return invalidFields([{ field, message }]);
}

export function translateError({ code, message, issues }: AlmanacError, rephrase: Rephrase): AlmanacError {
  return new AlmanacError(
    code,
    sayAgain(message, rephrase),
    issues.map((issue) => ({ ...issue, message: sayAgain(issue.message, rephrase) })),
  );
}

export function undefinedIfMissing(error: unknown): undefined {
  if (isAlmanacError(error) && error.code === "not-found") return undefined;
  throw error;
}
