import { actorOfToken } from "../access/api-tokens";
import type { Actor } from "../access/context";
import type { Engine } from "../config/engine";
import { AlmanacError, invalidField } from "../errors/almanac-error";
import { type Rephrase, say, sayAgain } from "../errors/say";
import { acceptedLocale } from "../localization/choose-locale";
import { errorRephraser } from "../messages/admin-words";
import { siteMessages } from "../messages/site-messages";
import { actionRoutes } from "./action-routes";
import { changeRoutes } from "./change-routes";
import { contentRoutes } from "./content-routes";
import { draftListRoutes, draftRoutes } from "./draft-routes";
import { eventRoutes } from "./event-routes";
import { historyRoutes } from "./history-routes";
import { messageRoutes } from "./message-routes";
import { problem, problemFor } from "./responses";
import { type Handler, matchPattern, type Routes } from "./route";
import { translationRoutes } from "./translation-routes";
import { trashRoutes } from "./trash-routes";

export type Api = (request: Request) => Promise<Response>;

export const API_PATH = "/api/v1";

function pathSegments({ pathname }: URL): string[] {
  try {
    return pathname
      .slice(API_PATH.length + 1)
      .replace(/\/$/, "")
      .split("/")
      .map(decodeURIComponent);
  } catch {
    throw invalidField("path", say("This holds a % that is not followed by UTF-8 in hexadecimal."));
  }
}

/** Cookies count for nothing here, so no other site can make a browser act for its user. */
async function actorOfRequest(engine: Engine, request: Request): Promise<Actor | undefined> {
  const bearer = /^bearer(?: +(.*))?$/i.exec(request.headers.get("authorization") ?? "");
  if (!bearer) return undefined;
  const actor = await actorOfToken(engine, bearer[1] ?? "");
  if (actor) return actor;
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

async function dispatch(
  engine: Engine,
  routes: readonly [string, Routes[string]][],
  request: Request,
): Promise<Response> {
  const url = new URL(request.url);
  const segments = pathSegments(url);
  for (const [pattern, methods] of routes) {
    const params = matchPattern(pattern, segments);
    if (!params) continue;
    const handlers = new Map<string, Handler>(Object.entries(methods));
    const handler = handlers.get(request.method === "HEAD" ? "GET" : request.method);
    if (handler)
      return handler({
        engine,
        actor: await actorOfRequest(engine, request),
        request,
        query: url.searchParams,
        params,
      });
    const allow = [...handlers.keys()].join(", ");
    return problem(
      405,
      sayAgain(
        say("{pathname} takes {allow}.", { pathname: url.pathname, allow }),
        (await rephraserFor(engine, request)) ?? (() => undefined),
      ),
      { headers: { allow } },
    );
  }
  throw new AlmanacError("not-found", say("There is nothing at {pathname}.", { pathname: url.pathname }));
}

/** The REST API as a plain function, which any server can mount at `/api/v1`. */
export function createApi(engine: Engine): Api {
  const { allPlugins, resources } = engine.config;
  const routes = [
    ...allPlugins.toReversed().map((plugin) => plugin.routes ?? {}),
    ...[eventRoutes, messageRoutes, draftListRoutes, trashRoutes, changeRoutes, translationRoutes],
    ...resources.flatMap((resource) =>
      [actionRoutes, contentRoutes, ...(resource.source ? [] : [draftRoutes, historyRoutes])].map((of) => of(resource)),
    ),
  ].flatMap((some) => Object.entries(some));
  const explaining =
    (api: Api): Api =>
    (request) =>
      api(request).catch(async (error: unknown) => problemFor(error, await rephraserFor(engine, request)));
  const core = explaining((request) => {
    const now = engine.now();
    return dispatch({ ...engine, now: () => now }, routes, request);
  });
  return allPlugins.reduceRight<Api>(
    (next, { middleware }) => (middleware ? explaining(async (request) => middleware(request, next)) : next),
    core,
  );
}
