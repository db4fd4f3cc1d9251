import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Description, Descriptions } from "../../model/contracts/description";
import type { Method } from "../../model/contracts/http-line";
import type { Call, Context, Contract, Handler, ReadCall, Resource, Routes, Site } from "../../model/types";
import { json } from "./responses";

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

export function authenticated({ engine, actor }: Pick<ReadCall, "engine" | "actor">): Context {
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
