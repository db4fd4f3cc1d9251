// What becomes of a request for a page, on a site that has domains.
import { domainOf, isPagePath, linkFrom, localeIn, type Place, withLocale } from "../../base/domains/addresses";
import { ADMIN_PATH, isUnder } from "../../base/network/mount-paths";
import { chooseLocale, splitPath } from "../../model/localization/choose-locale";
import type { Config } from "../../model/types";

export type Way =
  /** `prefix` is the locale, if the address leaves it out. */
  | { kind: "here"; locale: string; prefix: string | undefined }
  /** `path` begins with its locale, or is the admin's. */
  | { kind: "moved"; path: string; isPermanent: boolean };

const bare = (path: string): string => path.replace(/(?<=.)\/$/, "");

/** The way of a path that says itself where it leads: by its prefix, or by being on a domain. */
export function wayOfPath(place: Place, pathname: string): Way | undefined {
  if (isUnder(ADMIN_PATH, pathname))
    return place.here === place.own ? undefined : { kind: "moved", path: pathname, isPermanent: true };
  const first = place.domains[place.here]?.[0];
  const named = localeIn(place, pathname);
  const locale = named ?? first;
  if (!locale || !isPagePath(pathname) || (!first && (place.isStaying || !domainOf(place, locale)))) return undefined;
  const path = withLocale(place, pathname, locale);
  if (!named) return { kind: "here", locale, prefix: locale };
  const isThere = bare(linkFrom(place, path)) === bare(pathname);
  return isThere ? { kind: "here", locale, prefix: undefined } : { kind: "moved", path, isPermanent: true };
}

/**
 * At the site's own address, a browser's language or cookie chooses only among the locales that are served there. So
 * nobody is sent to another domain without asking for it.
 */
async function wayOfChoice(config: Config, place: Place, request: Request): Promise<Way | undefined> {
  const { locale: wished, source } = await chooseLocale(config, request);
  if (!domainOf(place, wished)) return undefined;
  const locales = config.locales.filter((locale) => !domainOf(place, locale));
  const globalLocale = locales.find((locale) => locale === config.globalLocale) ?? locales[0];
  const isAskedFor = source !== undefined && source !== "cookie" && source !== "header";
  const { locale } =
    isAskedFor || !globalLocale
      ? { locale: wished }
      : await chooseLocale({ ...config, locales, globalLocale }, request);
  const { pathname } = new URL(request.url);
  const path = `/${locale}${splitPath(config.locales, pathname).rest}`;
  return path === pathname ? { kind: "here", locale, prefix: undefined } : { kind: "moved", path, isPermanent: false };
}

/** `request` is without the base. `undefined` where it goes as on a site without domains. */
export async function wayOf(config: Config, place: Place, request: Request): Promise<Way | undefined> {
  const { pathname, searchParams, search } = new URL(request.url);
  const way = wayOfPath(place, pathname);
  if (way?.kind === "moved")
    // A form that was sent from a page is answered where that page is, though its sender's session has ended since.
    return ["GET", "HEAD"].includes(request.method) || !isPagePath(pathname)
      ? { ...way, path: way.path + search }
      : undefined;
  if (way || place.isStaying || !isPagePath(pathname)) return way;
  const chosen = await wayOfChoice(config, place, request);
  searchParams.delete("lang");
  return chosen?.kind === "moved" && searchParams.size > 0
    ? { ...chosen, path: `${chosen.path}?${searchParams}` }
    : chosen;
}
