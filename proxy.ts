import createMiddleware from "next-intl/middleware";
import site from "./almanac.config";

/** Sends an address without a locale to the one that the browser prefers. */
export default createMiddleware({
  locales: site.locales,
  defaultLocale: site.globalLocale,
  localeCookie: false,
  alternateLinks: false,
});

// Addresses that already begin with a language and a region skip the proxy, which saves every page its cost.
export const config = { matcher: "/((?!(?:api|admin|_next|[a-z]{2}-[A-Z]{2})(?:/|$)|.*\\..*).*)" };
