import { STATUS_CODES } from "node:http";
import type { Description } from "../../model/contracts/description";
import { type JsonSchema, ref, TEXT } from "../../model/contracts/json-schema";

const PROBLEMS = {
  401: ["Unauthenticated", "There is no token where one is needed, or the token is not known."],
  403: ["Forbidden", "The token's role may not do this."],
  404: ["NotFound", "Nothing is there, or nothing is live."],
  409: ["Conflict", "It exists already, or has changed since it was read."],
  413: ["TooLarge", "The body is too large."],
  422: ["Invalid", "A value or a parameter is wrong. `errors` names the fields."],
  default: ["Failure", "Any other failure, such as 503 while the database cannot be reached."],
} as const;

export type ProblemStatus = keyof typeof PROBLEMS;

export const PROBLEM_RESPONSES = Object.fromEntries(
  Object.values(PROBLEMS).map(([name, description]) => [
    name,
    { description, content: { "application/problem+json": { schema: ref("Problem") } } },
  ]),
);

export function problemResponses(statuses: readonly ProblemStatus[]): Record<string, object> {
  return Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${PROBLEMS[status][0]}` }]),
  );
}

export function contentOf(json: JsonSchema | null | undefined, fileTypes: readonly string[] = []): object | undefined {
  if (!json && fileTypes.length === 0) return undefined;
  const files = fileTypes.map((type) => [type, { schema: { type: "string", format: "binary" } }]);
  return { ...Object.fromEntries(files), ...(json && { "application/json": { schema: json } }) };
}

const CACHE_HEADERS = {
  ETag: { description: "Without a token: the tag to send as `If-None-Match`.", schema: TEXT },
  "Cache-Control": { description: "Without a token: how long a shared cache may keep this.", schema: TEXT },
  "Almanac-Keep-Ms": { description: "Without a token: the same in milliseconds.", schema: TEXT },
};

export function successResponses({ answers, givesFile }: Description, isCached: boolean): Record<string, object> {
  const headers = isCached ? CACHE_HEADERS : undefined;
  const own = Object.entries(answers).map(([status, json]) => [
    status,
    {
      description: STATUS_CODES[status] ?? status,
      headers,
      content: contentOf(json, status === "200" ? givesFile : []),
    },
  ]);
  return { ...Object.fromEntries(own), ...(isCached && { 304: { description: "The tag still holds.", headers } }) };
}
