import querystring from "node:querystring";
import { AlmanacError } from "../../base/errors/almanac-error";
import { type Rephrase, say, sayAgain } from "../../base/errors/say";
import { routePath } from "../../base/network/mount-paths";
import { errorRephraser } from "../../features/messages/admin-words";
import { siteMessages } from "../../features/messages/site-messages";
import { actorOfToken } from "../../features/users/api-tokens";
import { acceptedLocale } from "../../model/localization/choose-locale";
import type { Actor, Engine, Handler } from "../../model/types";
import { corsHeaders, PREFLIGHT_HEADERS } from "./cors";
import { nothingAt } from "./operation-handler";
import { answerPreview, previewTokenOf } from "./previewing";
import { problem, problemFor } from "./responses";
import { findRoute } from "./route-table";
import { toResponse, visitorRead } from "./visitor-reads";

export type Api = (request: Request) => Promise<Response>;

/** A header holds only Latin-1, so other text comes as it would in an address. */
function emergencyOf({ headers }: Request): string | undefined {
  const reason = headers.get("almanac-emergency");
  return reason === null ? undefined : querystring.unescape(reason);
}

/** Cookies count for nothing here, so no other site can make a browser act for its user. */
export async function actorOfRequest(engine: Engine, request: Request): Promise<Actor | undefined> {
  const bearer = /^bearer(?: +(.*))?$/i.exec(request.headers.get("authorization") ?? "");
  if (!bearer) return undefined;
  const actor = await actorOfToken(engine, bearer[1] ?? "");
  if (actor) return { ...actor, emergency: emergencyOf(request) };
  throw new AlmanacError("unauthenticated", say("This API token is not known."));
}

/** Errors are in the language that the client accepts. Without the messages, they are in English. */
async function rephraserFor(engine: Engine, request: Request): Promise<Rephrase | undefined> {
  const language = acceptedLocale(engine.config.adminLocales, request.headers.get("accept-language"));
  return language
    ? siteMessages(engine).then(
        ({ store }) => errorRephraser(store, language),
        () => undefined,
      )
    : undefined;
}

async function dispatch(engine: Engine, request: Request): Promise<Response> {
  const { search, searchParams: query } = new URL(request.url);
  const pathname = routePath(request);
  const method = request.method === "HEAD" ? "GET" : request.method;
  const route = findRoute(engine.config, pathname);
  if (!route) throw nothingAt(pathname);
  const handlers = new Map<string, Handler>(Object.entries(route.methods));
  const allow = [...handlers.keys()].join(", ");
  if (method === "OPTIONS") return new Response(null, { status: 204, headers: { allow, ...PREFLIGHT_HEADERS } });
  const handler = handlers.get(method);
  if (!handler) {
    const rephrase = (await rephraserFor(engine, request)) ?? (() => undefined);
    return problem(405, sayAgain(say("{pathname} takes {allow}.", { pathname, allow }), rephrase), {
      headers: { allow },
    });
  }
  const preview = previewTokenOf(request);
  if (preview !== undefined)
    return answerPreview(preview, handler, { engine, actor: undefined, request, query, params: route.params });
  const actor = await actorOfRequest(engine, request);
  const entry = method === "GET" && !actor ? await visitorRead(engine, pathname + search) : undefined;
  return entry ? toResponse(engine, entry, request) : handler({ engine, actor, request, query, params: route.params });
}

/** The REST API as a plain function, which any server can mount at `/api/v1`. */
export function createApi(engine: Engine): Api {
  const explaining =
    (api: Api): Api =>
    (request) =>
      api(request).catch(async (error: unknown) => problemFor(error, await rephraserFor(engine, request)));
  const core = explaining((request) => {
    const now = engine.now();
    return dispatch({ ...engine, now: () => now }, request);
  });
  const wrapped = engine.config.allPlugins.reduceRight<Api>(
    (next, { middleware }) => (middleware ? explaining(async (request) => middleware(request, next)) : next),
    core,
  );
  return async (request) => {
    const answer = await wrapped(request);
    // A redirect's headers cannot be changed, and a plugin may answer with one.
    const response = answer.status >= 300 && answer.status < 400 ? new Response(answer.body, answer) : answer;
    for (const [name, value] of Object.entries(corsHeaders(engine.config, request.headers.get("origin"))))
      response.headers.append(name, value);
    return response;
  };
}
