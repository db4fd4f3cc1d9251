import type { Actor, Context } from "../access/context";
import type { Engine } from "../config/engine";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { json } from "./responses";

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

export type ReadCall = Omit<Call, "request">;

export type Handler = ((call: Call) => Promise<Response>) & { read?: (call: ReadCall) => Promise<object> };

/** Patterns such as `events/:id`, and what each method does there. */
export type Routes = Record<string, Partial<Record<"GET" | "POST" | "PUT" | "PATCH" | "DELETE", Handler>>>;

export function authenticated({ engine, actor }: ReadCall): Context {
  if (actor) return { ...engine, actor };
  throw new AlmanacError(
    "unauthenticated",
    say('This needs an API token, sent as "Authorization: Bearer" and the token.'),
  );
}

/** A route that anyone may read, and whose answers to visitors are cached. `read` gives the body. */
export function publicRead(read: NonNullable<Handler["read"]>): Handler {
  return Object.assign(async (call: Call) => json(await read(call)), { read });
}
