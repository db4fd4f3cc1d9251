import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage, RequestListener } from "node:http";
import type { Place } from "../../base/domains/addresses";
import { withoutBase } from "../../base/network/mount-paths";
import { wayOfPath } from "../../http/domains/way";
import { withHashesForNonce } from "../../http/guards/hash-scripts";
import { type Answer, answerOf, sizeOfAnswer } from "../../model/cache/answer";
import type { Entry } from "../../model/cache/entry";
import { MESSAGES, type Reads } from "../../model/cache/reads";
import { chooseLocale } from "../../model/localization/choose-locale";
import { LOCALE_COOKIE } from "../../model/localization/locale-cookie";
import type { Config, Engine } from "../../model/types";
import { CapturedResponse } from "./captured-response";
import { RENDER_HEADER, type RunningServer } from "./running-server";

/** What Next answers differently by, on one address. */
const NEXT_HEADERS = [
  "rsc",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
  "next-url",
];

/** A page that is kept for everyone is rendered without anything that is one visitor's. */
const KEPT_HEADERS = new Set(["host", "x-forwarded-host", "x-forwarded-proto", ...NEXT_HEADERS]);
const HOP_HEADERS = new Set(["cache-control", "content-length", "transfer-encoding", "etag", "vary", "connection"]);

const PAGE_VARY = [...NEXT_HEADERS, "cookie"].join(", ");

/** A cache behind a proxy that renames the host has only that header to tell the domains apart by. */
export const pageVary = (place: Place | undefined): string => (place ? `${PAGE_VARY}, x-forwarded-host` : PAGE_VARY);

/** All that a page is rendered from and kept by. With domains, the host is spelled as in the settings. */
function sharedHeaders({ headers }: IncomingMessage, place: Place | undefined): IncomingHttpHeaders {
  const kept: IncomingHttpHeaders = {};
  for (const name of KEPT_HEADERS) if (name in headers) kept[name] = headers[name];
  if (!place) return kept;
  const [protocol, host] = place.here.split("://");
  return Object.assign(kept, { host, "x-forwarded-host": host, "x-forwarded-proto": protocol });
}

/** React writes an error that it has caught into a page that still has the status 200. */
const CAUGHT_ERROR = /\\?"digest\\?":\\?"(?!NEXT_|\$undefined)/;

/** Any cookie that is not known to be harmless may be a session, a preview or a shopping cart. */
function hasOwnCookie({ cache }: Config, header: string | undefined): boolean {
  const names = header?.split(";").map((cookie) => cookie.split("=")[0]?.trim() ?? "") ?? [];
  return names.some(
    (name) => name && name !== LOCALE_COOKIE && !cache.ignoredCookies.some((prefix) => name.startsWith(prefix)),
  );
}

/** The locale of a visitor's request for a page of the site. `undefined` for any other request. */
export function visitorPageLocale(
  config: Config,
  { url = "", headers }: IncomingMessage,
  place?: Place,
): string | undefined {
  const path = withoutBase(url) ?? "";
  const way = place && path.startsWith("/") ? wayOfPath(place, path.replace(/\?.*/s, "")) : undefined;
  if (way?.kind === "moved") return undefined;
  const locale = way?.locale ?? /^\/([^/?]+)/.exec(path)?.[1] ?? "";
  return config.locales.includes(locale) && !headers.authorization && !hasOwnCookie(config, headers.cookie)
    ? locale
    : undefined;
}

/** A plugin, or a source of the locale that comes before the path, may send this visitor elsewhere. */
export async function isDiverted(
  config: Config,
  { url = "", headers }: IncomingMessage,
  locale: string,
  place?: Place,
): Promise<boolean> {
  const middleware = config.allPlugins.flatMap(({ pageMiddleware }) => pageMiddleware ?? []);
  const isSettled = config.localeSources[0] === "path" || (place !== undefined && place.here in place.domains);
  if (middleware.length === 0 && isSettled) return false;
  const request = new Request(`http://${headers.host ?? "localhost"}${withoutBase(url)}`, {
    headers: headers as Record<string, string>,
  });
  for (const answer of middleware) if (await answer(request)) return true;
  return !isSettled && (await chooseLocale(config, request)).locale !== locale;
}

async function render(
  server: RunningServer,
  engine: Engine & { reads: Reads },
  request: IncomingMessage,
  next: RequestListener,
  shared: IncomingHttpHeaders,
): Promise<Answer> {
  const [id, { headers }, response] = [randomUUID(), request, new CapturedResponse(request)];
  const job = { engine, isTaken: false };
  server.renders.set(id, job);
  engine.reads.add(MESSAGES);
  // Next keeps metadata in the head only for a client that it has a name for.
  request.headers = { ...shared, "user-agent": "Almanac", [RENDER_HEADER]: id };
  const { method, url } = request;
  request.method = "GET";
  try {
    next(request, response);
    const body = await response.body;
    const isSound =
      [200, 404].includes(response.statusCode) &&
      !response.hasHeader("set-cookie") &&
      !CAUGHT_ERROR.test(body.toString("latin1"));
    // A route that never asked for the engine has read from somewhere else.
    if (!isSound || !job.isTaken) engine.reads.isUncacheable = true;
    const kept = Object.entries(response.getHeaders()).filter(([name]) => !HOP_HEADERS.has(name));
    const page = withHashesForNonce({
      headers: Object.fromEntries(kept.map(([name, value]) => [name, Array.isArray(value) ? value : String(value)])),
      body,
    });
    return answerOf(response.statusCode, page.headers, page.body);
  } finally {
    server.renders.delete(id);
    Object.assign(request, { headers, method, url });
  }
}

export function cachedPage(
  server: RunningServer,
  request: IncomingMessage,
  next: RequestListener,
  place?: Place,
): Promise<Entry<Answer>> | undefined {
  const { engine } = server;
  const { cache } = engine;
  const shared = sharedHeaders(request, place);
  const key = JSON.stringify([request.url, shared]);
  return cache?.get(engine, {
    key,
    sizeOf: sizeOfAnswer,
    isKept: cache.settings.keepsResponses,
    async compute(noting) {
      const chosen = cache.replica?.choose(noting) ?? noting;
      const answer = await render(server, chosen, request, next, shared);
      if (chosen === noting || answer.status < 500) return answer;
      cache.replica?.distrust();
      return render(server, noting, request, next, shared);
    },
  });
}
