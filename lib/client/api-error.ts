const CODES = {
  401: "unauthenticated",
  403: "forbidden",
  404: "not-found",
  409: "conflict",
  413: "too-large",
  422: "invalid",
  503: "unavailable",
} as const;

export type ApiErrorCode = (typeof CODES)[keyof typeof CODES] | "failed";

export interface Problem {
  detail?: string;
  errors?: { field: string; detail: string }[];
}

/** A problem document, or whatever else came in place of an answer. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  readonly code: ApiErrorCode;
  /** The parameters that are at fault. */
  readonly errors: NonNullable<Problem["errors"]>;

  constructor(
    readonly url: string,
    readonly status: number,
    problem?: Problem,
  ) {
    super(problem?.detail ?? `${url} answered ${status}, but not as Almanac's REST API does.`);
    // A proxy's own 404 does not say that a record is missing.
    this.code = (problem?.detail && CODES[status as keyof typeof CODES]) || "failed";
    this.errors = problem?.errors ?? [];
  }
}
