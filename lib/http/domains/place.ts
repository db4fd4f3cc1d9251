// Which of the site's hosts a request is for. A header only ever chooses among those in the settings.
import { randomUUID } from "node:crypto";
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { type DomainSettings, hasDomains, type Place } from "../../base/domains/addresses";
import { isWithin, type Network, parseAddress } from "../../base/network/networks";
import { LINK_COOKIE } from "../../features/preview/cookies";
import { SESSION_COOKIE } from "../auth/auth-names";

type Read = Pick<Headers, "get">;

export interface HostSettings {
  /** The site's own origin. */
  url: string;
  trustedProxies: readonly Network[];
}

/** `undefined` on a site without domains. */
export type PlaceOf = (headers: Read) => Place | undefined;

const NOTE_HEADER = "x-almanac-host";

/** Next bundles several copies of this module. */
const shared = globalThis as { almanacHostMark?: string };

export const headersOf = ({ headers }: Pick<IncomingMessage, "headers">): Read => ({
  get: (name) => headers[name]?.toString() ?? null,
});

/** The site's origins, by each way in which a header may spell their hosts. */
function originsByHost({ domains }: DomainSettings, own: string): Map<string, string> {
  return new Map(
    [own, ...Object.keys(domains)].flatMap((origin) => {
      const { host, hostname, port, protocol } = new URL(origin);
      const withPort = `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`;
      return [host, withPort].map((name) => [name, origin] as const);
    }),
  );
}

/**
 * A cache in front keeps a page by its `Host`, so where that is one of the site's, nothing overrules it. Of a list in
 * `X-Forwarded-Host`, the client may have written all but the last.
 */
function originAskedFor(origins: Map<string, string>, headers: Read, isTrusted: boolean): string | undefined {
  const named = (host: string | null | undefined): string | undefined => origins.get(host?.trim().toLowerCase() ?? "");
  const forwarded = isTrusted ? headers.get("x-forwarded-host")?.split(",").at(-1) : undefined;
  return named(headers.get("host")) ?? named(forwarded);
}

function notedOrigin(headers: Read): string | undefined {
  const [mark, origin] = headers.get(NOTE_HEADER)?.split(" ") ?? [];
  return mark && mark === shared.almanacHostMark ? origin : undefined;
}

/**
 * Next tells nothing of the socket, so each request's host is noted as it arrives, under a mark that no client knows.
 * Where Next calls itself, as after an action's redirect, it passes the note on.
 */
export function watchHosts(config: DomainSettings, { url, trustedProxies }: HostSettings): void {
  if (!hasDomains(config)) return;
  const [origins, mark] = [originsByHost(config, url), (shared.almanacHostMark ??= randomUUID())];
  subscribe("http.server.request.start", (message) => {
    const { request } = message as { request: IncomingMessage };
    const [headers, peer] = [headersOf(request), request.socket.remoteAddress];
    if (notedOrigin(headers)) return;
    const isTrusted = peer !== undefined && trustedProxies.some((network) => isWithin(parseAddress(peer), network));
    request.headers[NOTE_HEADER] = `${mark} ${originAskedFor(origins, headers, isTrusted) ?? url}`;
  });
}

/** Having one grants nothing: it only keeps its holder on the host where it counts. */
const STAYING = [SESSION_COOKIE, LINK_COOKIE].map((name) => `${name}=`);

/** A host that is none of the site's counts as its own address. */
export function placeFinder(config: DomainSettings, { url: own, trustedProxies }: HostSettings): PlaceOf {
  if (!hasDomains(config)) return () => undefined;
  const { locales, domains } = config;
  const origins = originsByHost(config, own);
  return (headers) => {
    // A host that calls the app as a function has no socket. Naming proxies says that one of them stands before it.
    const here = notedOrigin(headers) ?? originAskedFor(origins, headers, trustedProxies.length > 0) ?? own;
    const isStaying = here === own && STAYING.some((name) => headers.get("cookie")?.includes(name));
    return { locales, domains, own, here, isStaying };
  };
}
