import { hrefFrom, localeIn, type Place } from "../../base/domains/addresses";
import { MOVED_HEADER } from "../../base/domains/steering";
import { lookUpAddress } from "../../features/addresses/look-up";
import { normalPath } from "../../features/addresses/patterns";
import { isOnSite, withQueryOf } from "../../features/addresses/redirects";
import type { Engine } from "../../model/types";
import type { Way } from "./way";

type Move = Omit<Way & { kind: "moved" }, "kind">;

export function moveIn(headers: Headers): Move | undefined {
  const [status, path = ""] = headers.get(MOVED_HEADER)?.split(" ") ?? [];
  // A browser drops a tab, and would then read "/\t/host" as another host.
  return isOnSite(path) && !/\s/.test(path) ? { path, isPermanent: status === "308" } : undefined;
}

/** The page would redirect again if its path is a former one, so that step is taken here too. */
async function toItsEnd(engine: Engine, move: Move, locale: string | undefined): Promise<Move> {
  const isOwnPage = !locale || engine.config.sitePages?.(locale).includes(normalPath(move.path));
  const found = isOwnPage ? undefined : await lookUpAddress(engine, move.path);
  if (found?.kind !== "redirect") return move;
  const path = withQueryOf(found.to, new URL(move.path, "http://site.invalid").searchParams);
  return { path, isPermanent: move.isPermanent && found.permanent };
}

/** Sends a request on the wrong host, or with a needless prefix, to its page in one step. */
export async function answerMoved(engine: Engine, place: Place, move: Move, request: Request): Promise<Response> {
  const locale = localeIn(place, move.path);
  const { path, isPermanent } = await toItsEnd(engine, move, locale);
  const location = hrefFrom(place, path, locale);
  // The same browser gets the page itself at this address once it has signed in.
  const headers = { "cache-control": "private, no-store" };
  // Next's router cannot follow to another origin. Given no page, it has the browser load the address.
  if (request.headers.has("rsc") && !isOnSite(location)) return new Response(null, { status: 204, headers });
  return new Response(null, { status: isPermanent ? 308 : 307, headers: { ...headers, location } });
}
