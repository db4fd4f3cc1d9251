import { type NextRequest, NextResponse } from "next/server";
import site from "./almanac.config";
import { chooseLocale, splitPath } from "./lib/localization/choose-locale";
import { localeCookie } from "./lib/localization/locale-cookie";
import { readSettings } from "./lib/runtime/settings";

/** Sends a request to the address of the locale that it asks for, unless it is there already. */
export default async function proxy(request: NextRequest): Promise<Response> {
  for (const { pageMiddleware } of site.allPlugins) {
    const answer = await pageMiddleware?.(request);
    if (answer) return answer;
  }
  const { locale, source } = await chooseLocale(site, request);
  const url = request.nextUrl.clone();
  const pathname = `/${locale}${splitPath(site.locales, url.pathname).rest}`;
  if (pathname === url.pathname) return NextResponse.next();

  url.pathname = pathname;
  url.searchParams.delete("lang");
  const headers = {
    "cache-control": "private, no-store",
    ...(source === "query" && { "set-cookie": localeCookie(locale, readSettings(process.cwd(), process.env).url) }),
  };
  return NextResponse.redirect(url, { headers });
}

// Everything but the admin, the API, uploads and files.
export const config = { matcher: "/((?!(?:api|admin|media|_next)(?:/|$)|.*\\.[A-Za-z][A-Za-z0-9]*$).*)" };
