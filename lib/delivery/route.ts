import type { Actor, Context } from "../access/context";
import type { Engine } from "../config/engine";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";

/** One request, as a route sees it. */
export interface Call {
  /** Its clock stands still for the request. */
  engine: Engine;
  /** The token's holder, if there is a token. */
  actor: Actor | undefined;
  request: Request;
  query: URLSearchParams;
  /** The decoded path segments that the route's pattern names. */
  params: Partial<Record<string, string>>;
}

export type Handler = (call: Call) => Promise<Response>;

/** Patterns such as `events/:id`, and what each method does there. */
export type Routes = Record<string, Partial<Record<"GET" | "POST" | "PUT" | "PATCH" | "DELETE", Handler>>>;

export function authenticated({ engine, actor }: Call): Context {
  if (actor) return { ...engine, actor };
  throw new AlmanacError(
    "unauthenticated",
    say('This needs an API token, sent as "Authorization: Bearer" and the token.'),
  );
}

export function matchPattern(pattern: string, segments: readonly string[]): Call["params"] | undefined {
  const parts = pattern.split("/");
  if (parts.length !== segments.length) return undefined;
  if (parts.some((part, at) => !part.startsWith(":") && part !== segments[at])) return undefined;
  return Object.fromEntries(parts.flatMap((part, at) => (part.startsWith(":") ? [[part.slice(1), segments[at]]] : [])));
}
