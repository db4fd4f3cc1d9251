import { randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import { withoutBase } from "../../base/network/mount-paths";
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

export const PAGE_VARY = [...NEXT_HEADERS, "cookie"].join(", ");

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
export function visitorPageLocale(config: Config, { url = "", headers }: IncomingMessage): string | undefined {
  const locale = /^\/([^/?]+)/.exec(withoutBase(url) ?? "")?.[1] ?? "";
  return config.locales.includes(locale) && !headers.authorization && !hasOwnCookie(config, headers.cookie)
    ? locale
    : undefined;
}

/** A plugin, or a source of the locale that comes before the path, may send this visitor elsewhere. */
export async function isDiverted(
  config: Config,
  { url = "", headers }: IncomingMessage,
  locale: string,
): Promise<boolean> {
  const middleware = config.allPlugins.flatMap(({ pageMiddleware }) => pageMiddleware ?? []);
  if (middleware.length === 0 && config.localeSources[0] === "path") return false;
  const request = new Request(`http://${headers.host ?? "localhost"}${withoutBase(url)}`, {
    headers: headers as Record<string, string>,
  });
  for (const answer of middleware) if (await answer(request)) return true;
  return (await chooseLocale(config, request)).locale !== locale;
}

async function render(
  server: RunningServer,
  engine: Engine & { reads: Reads },
  request: IncomingMessage,
  next: RequestListener,
): Promise<Answer> {
  const [id, { headers }, response] = [randomUUID(), request, new CapturedResponse(request)];
  const job = { engine, isTaken: false };
  server.renders.set(id, job);
  engine.reads.add(MESSAGES);
  // Next keeps metadata in the head only for a client that it has a name for.
  request.headers = {
    ...Object.fromEntries(Object.entries(headers).filter(([name]) => KEPT_HEADERS.has(name))),
    "user-agent": "Almanac",
    [RENDER_HEADER]: id,
  };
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
): Promise<Entry<Answer>> | undefined {
  const { engine } = server;
  const { cache } = engine;
  const key = JSON.stringify([request.url, ...Array.from(KEPT_HEADERS, (name) => request.headers[name])]);
  return cache?.get(engine, {
    key,
    sizeOf: sizeOfAnswer,
    isKept: cache.settings.keepsResponses,
    async compute(noting) {
      const chosen = cache.replica?.choose(noting) ?? noting;
      const answer = await render(server, chosen, request, next);
      if (chosen === noting || answer.status < 500) return answer;
      cache.replica?.distrust();
      return render(server, noting, request, next);
    },
  });
}
