import config from "almanac-cms/site-config";
import { type NextFetchEvent, type NextProxy, type NextRequest, NextResponse } from "next/server";
import { isPagePath } from "@/lib/base/domains/addresses";
import { ADMIN_PATH, IS_LOCALIZED, isUnder, MEDIA_PATH } from "@/lib/base/network/mount-paths";
import { serverIfOpen } from "@/lib/host/runtime/running-server";
import { type Way, wayOf } from "@/lib/http/domains/way";
import { askedOf } from "@/lib/http/guards/asked";
import { guard, withHeaders } from "@/lib/http/guards/guard";
import { chooseLocale, splitPath } from "@/lib/model/localization/choose-locale";
import { localeCookie } from "@/lib/model/localization/locale-cookie";
import { guardSettings, placeOf, siteOrigin } from "./settings";
import { steer, withRequestHeaders } from "./steer";

const withoutBase = ({ nextUrl: url, method, headers }: NextRequest): Request =>
  new Request(url.origin + url.pathname + url.search, { method, headers });

/** Sends a request to the address of the locale that it asks for, unless it is there already. */
async function toLocale(request: NextRequest): Promise<Response | undefined> {
  const url = request.nextUrl.clone();
  const { locale, source } = await chooseLocale(config, withoutBase(request));
  const pathname = `/${locale}${splitPath(config.locales, url.pathname).rest}`;
  if (pathname === url.pathname) return undefined;

  url.pathname = pathname;
  url.searchParams.delete("lang");
  const headers = {
    "cache-control": "private, no-store",
    ...(source === "query" && { "set-cookie": localeCookie(locale, siteOrigin()) }),
  };
  return NextResponse.redirect(url, { headers });
}

async function answerOf(
  request: NextRequest,
  event: NextFetchEvent,
  way?: Way,
  own?: NextProxy,
): Promise<Response | undefined> {
  const { pathname } = request.nextUrl;
  if (way?.kind === "moved" || [ADMIN_PATH, MEDIA_PATH].some((prefix) => isUnder(prefix, pathname))) return undefined;
  for (const { pageMiddleware } of isPagePath(pathname) ? config.allPlugins : []) {
    const answer = await pageMiddleware?.(request);
    if (answer) return answer;
  }
  const redirect = IS_LOCALIZED && !way && isPagePath(pathname) ? await toLocale(request) : undefined;
  return redirect ?? (await own?.(request, event)) ?? undefined;
}

async function route(
  request: NextRequest,
  event: NextFetchEvent,
  own?: NextProxy,
  forApp = new Map<string, string>(),
): Promise<Response | undefined> {
  const place = placeOf(request.headers);
  const way = place && (await wayOf(config, place, withoutBase(request)));
  const isSteered = steer(request, way);
  const answer = await answerOf(request, event, way, own);
  return isSteered ? withRequestHeaders(answer ?? NextResponse.next(), request, forApp) : answer;
}

/**
 * The default export of an app's proxy.ts. It guards the admin and, on a localized site, guards the pages and sends each
 * to its locale. `own` is the app's proxy, which is given all other requests, and pages that are in their locale.
 */
export function almanacProxy(own?: NextProxy): NextProxy {
  return async (request, event) => {
    if (serverIfOpen()?.isFronted) return route(request, event, own);
    const { refusal, forApp, forClient } = guard(askedOf(request), guardSettings());
    // Where the app's proxy lets a page through, Next takes the nonce from the policy on that answer.
    const answer = refusal ?? (await route(request, event, own, forApp));
    if (answer) return withHeaders(answer, forClient);
    const headers = new Headers(request.headers);
    for (const [name, value] of forApp) headers.set(name, value);
    return NextResponse.next({ request: { headers }, headers: [...forClient] });
  };
}
