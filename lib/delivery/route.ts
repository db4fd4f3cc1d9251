import type { Actor, Context } from "../access/context";
import type { Engine } from "../config/engine";
import type { Contract, Method, Site } from "../contracts/contract";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { Description, Descriptions } from "../openapi/description";
import type { Resource } from "../resources/resource";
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
export type Routes = Record<string, Partial<Record<Method, Handler>>>;

/**
 * A stream, a download or a cached read: it reads its own input, and makes its own answer. `read` is for anyone, and
 * gives the body. The resource is there if the path begins with `:resource`.
 */
export type OwnRoute = Contract & {
  /** What its contract cannot say. */
  describe?: (site: Site) => Partial<Description>;
} & (
    | { handle: (call: Call, resource: Resource) => Promise<Response> }
    | { read: (call: ReadCall, resource: Resource) => Promise<object> }
  );

export interface Route {
  pattern: string;
  parts: string[];
  methods: Routes[string];
  /** Where it comes from: a plugin's `routes`, or contracts. */
  plugin?: { name: string; openapi?: Descriptions };
  offered?: { method: Method; contract: Contract; resource: Resource | undefined }[];
}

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
