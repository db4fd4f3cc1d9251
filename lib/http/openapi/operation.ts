import type { Description } from "../../model/contracts/description";
import type { Method } from "../../model/contracts/http-line";
import { type JsonSchema, TEXT } from "../../model/contracts/json-schema";
import { contentOf, problemResponses, type ProblemStatus, successResponses } from "./responses";

export interface DescribedOperation {
  pattern: string;
  method: Method;
  description: Description;
  /** Its handler is a `publicRead`. */
  isCached: boolean;
}

export const pathOf = (pattern: string): string => `/${pattern.replace(/(?<=^|\/):([^/]+)/g, "{$1}")}`;

function parameter(
  place: string,
  name: string,
  { description, explode = false, ...schema }: JsonSchema,
  required = false,
): object {
  return {
    name,
    in: place,
    description,
    ...(required && { required }),
    ...(schema.type === "array" && { explode }),
    schema,
  };
}

function parametersOf({ pattern, description, isCached }: DescribedOperation): object[] {
  const { path = {}, query = {}, requiredQuery = {} } = description;
  const names = pattern.split("/").flatMap((part) => (part.startsWith(":") ? part.slice(1) : []));
  return [
    ...names.map((name) => parameter("path", name, path[name] ?? TEXT, true)),
    ...Object.entries(requiredQuery).map(([name, schema]) => parameter("query", name, schema, true)),
    ...Object.entries(query).map(([name, schema]) => parameter("query", name, schema)),
    ...(isCached
      ? [parameter("header", "If-None-Match", { ...TEXT, description: "An earlier answer's `ETag`." })]
      : []),
  ];
}

/** The OpenAPI operation object. */
export function operationOf(operation: DescribedOperation): object {
  const { pattern, method, description: described, isCached } = operation;
  const { id, tag, summary, description, needsToken = !isCached } = described;
  const content = contentOf(described.body, described.takesFile);
  const isWrite = method !== "GET";
  const problems: (ProblemStatus | false)[] = [
    401,
    403,
    (isWrite || pattern.includes(":") || Boolean(described.query?.resource)) && 404,
    isWrite && 409,
    content !== undefined && 413,
    422,
    "default",
  ];
  return {
    operationId: id,
    tags: tag ? [tag] : undefined,
    summary,
    description,
    security: needsToken ? [{ token: [] }] : [{}, { token: [] }],
    parameters: parametersOf(operation),
    requestBody: content && { required: !described.isBodyOptional, content },
    responses: {
      ...successResponses(described, isCached),
      ...problemResponses(problems.filter((status) => status !== false)),
    },
  };
}
