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
  const summary = issues.slice(0, 5).map(({ field, message }) => `${field}: ${message}`);
  return new AlmanacError("invalid", summary.join(" "), issues);
}

export function invalidField(field: string, message: string): AlmanacError {
  return invalidFields([{ field, message }]);
}
