import { STATUS_CODES } from "node:http";
import { type ErrorCode, type FieldIssue, translateError } from "../../base/errors/almanac-error";
import { type Rephrase, type Said, say } from "../../base/errors/say";
import { log } from "../../base/logging/log";
import type { Page } from "../../content/reads/paging";
import { explainError } from "../../store/database/explain-error";

export const STATUSES: Record<ErrorCode, number> = {
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  invalid: 422,
  misconfigured: 500,
  unavailable: 503,
};

type HeaderValues = Record<string, string>;

/** Only visitors' reads may be kept, and they have headers of their own. */
const BASE_HEADERS: HeaderValues = { "cache-control": "no-store", "x-content-type-options": "nosniff" };

export const json = (body: object, status = 200): Response => Response.json(body, { status, headers: BASE_HEADERS });

export const item = (data: unknown, status = 200): Response => json({ data }, status);

export function list({ items, page, limit, hasNext, total }: Page<unknown> & { total?: number }): Response {
  return Response.json({ data: items, meta: { page, limit, hasNext, total } }, { headers: BASE_HEADERS });
}

export function noContent(): Response {
  return new Response(null, { status: 204, headers: BASE_HEADERS });
}

/** An RFC 9457 problem document. */
export function problem(
  status: number,
  detail: Said,
  extra: { issues?: readonly FieldIssue[]; headers?: HeaderValues } = {},
): Response {
  const errors = extra.issues?.length
    ? extra.issues.map(({ field, message }) => ({ field, detail: message }))
    : undefined;
  return Response.json(
    { type: "about:blank", title: STATUS_CODES[status], status, detail: String(detail), errors },
    { status, headers: { ...BASE_HEADERS, "content-type": "application/problem+json", ...extra.headers } },
  );
}

export function problemFor(error: unknown, rephrase?: Rephrase): Response {
  const cause = explainError(error);
  const explained = cause && rephrase ? translateError(cause, rephrase) : cause;
  if (!explained || explained.code === "misconfigured") {
    log.error({ err: error }, "A call failed.");
    return problem(500, say("The server failed. The cause is in its log."));
  }
  const headers = explained.code === "unauthenticated" ? { "www-authenticate": "Bearer" } : undefined;
  return problem(STATUSES[explained.code], explained.message, { issues: explained.issues, headers });
}
