import { type Rephrase, type Said, say, sayAgain } from "./say";

export type ErrorCode =
  | "invalid"
  | "unauthenticated"
  | "forbidden"
  | "not-found"
  | "conflict"
  | "too-large"
  | "unavailable"
  | "misconfigured";

export interface FieldIssue<Message extends Said = Said> {
  field: string;
  message: Message;
  /** Which item of a batch the issue belongs to, counted from zero. */
  index?: number;
}

/** A failure whose message is written for the person who caused it, and safe to show them. */
export class AlmanacError extends Error {
  override readonly name = "AlmanacError";
  /** In English, as `message` is. */
  readonly issues: readonly FieldIssue<string>[];
  /** What both were made from. Build on this, so that the result can still be translated. */
  readonly said: { message: Said; issues: readonly FieldIssue[] };

  constructor(
    readonly code: ErrorCode,
    message: Said,
    issues: readonly FieldIssue[] = [],
  ) {
    super(String(message));
    this.issues = issues.map((issue) => ({ ...issue, message: String(issue.message) }));
    this.said = { message, issues };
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
  const summary = parts.reduce<Said>(
    (first, second) => (first ? say("{first} {second}", { first, second }) : second),
    "",
  );
  return new AlmanacError("invalid", summary, issues);
}

export function invalidField(field: string, message: Said): AlmanacError {
  return invalidFields([{ field, message }]);
}

export function translateError({ code, said }: AlmanacError, rephrase: Rephrase): AlmanacError {
  return new AlmanacError(
    code,
    sayAgain(said.message, rephrase),
    said.issues.map((issue) => ({ ...issue, message: sayAgain(issue.message, rephrase) })),
  );
}

export function undefinedIfMissing(error: unknown): undefined {
  if (isAlmanacError(error) && error.code === "not-found") return undefined;
  throw error;
}
