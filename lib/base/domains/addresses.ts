// Inside Almanac, a page's path begins with its locale. These turn such a path into what visitors get, and back.
import {
  ADMIN_PATH,
  API_ROOT,
  canonicalPath,
  isUnder,
  MEDIA_PATH,
  withBase,
  withoutBase,
} from "../network/mount-paths";

/** Locales by the origin that serves them. The first of each needs no prefix. */
export type Domains<Locale extends string = string> = Readonly<Record<string, readonly Locale[]>>;

export interface DomainSettings {
  locales: readonly string[];
  domains: Domains;
}

/** Where a request has arrived, on a site that has domains. Both origins come from the settings, never from a header. */
export interface Place extends DomainSettings {
  /** The site's own origin, which has the admin. */
  own: string;
  here: string;
  /** An editor or a preview link's holder gets every locale at the site's own origin, where their cookies are. */
  isStaying: boolean;
}

const FILE = /\.[a-z][a-z0-9]*$/i;

export const hasDomains = ({ domains }: DomainSettings): boolean => Object.keys(domains).length > 0;

export const domainOf = ({ domains }: DomainSettings, locale: string | undefined): string | undefined =>
  Object.keys(domains).find((origin) => domains[origin]?.some((one) => one === locale));

/** Whether a path without its query is one that gets a locale. */
export const isPagePath = (path: string): boolean =>
  !FILE.test(path) && ![ADMIN_PATH, API_ROOT, "/api", MEDIA_PATH, "/_next"].some((prefix) => isUnder(prefix, path));

/** The locale that a path begins with, the rest of the path, and its query and fragment. `undefined` for no path. */
function partsOf(
  { locales }: DomainSettings,
  path: string,
): { locale: string | undefined; rest: string; end: string } | undefined {
  const [whole, first = "", rest = "", end = ""] = /^\/(?![/\\])([^/?#]*)([^?#]*)(.*)$/s.exec(path) ?? [];
  if (!whole) return undefined;
  const locale = locales.find((one) => one.toLowerCase() === first.toLowerCase());
  return { locale, rest: locale ? rest || "/" : `/${first}${rest}`, end };
}

export const localeIn = (settings: DomainSettings, path: string): string | undefined => partsOf(settings, path)?.locale;

/** A page's path that names no locale is in the given one. */
export function withLocale(settings: DomainSettings, path: string, locale: string | undefined): string {
  const parts = partsOf(settings, path);
  if (!parts || !(parts.locale ?? (locale && isPagePath(parts.rest)))) return path;
  return `/${parts.locale ?? locale}${parts.rest.replace(/^\/$/, "")}${parts.end}`;
}

/** The one rule: which domain has a path, if any does, and what the path is there. */
export function locate(settings: DomainSettings, path: string): { domain: string | undefined; path: string } {
  const { locale, rest = "", end = "" } = partsOf(settings, path) ?? {};
  const domain = domainOf(settings, locale);
  if (!domain || settings.domains[domain]?.[0] !== locale) return { domain, path };
  // The prefix stays where the rest alone would mean something else, such as the admin, a file or another locale.
  const bare = partsOf(settings, rest);
  return { domain, path: bare && !bare.locale && isPagePath(rest) ? rest + end : path };
}

/** The whole address of a path whose locale has a domain. Any other stays as it is. */
export function publicAddress(settings: DomainSettings, path: string): string {
  const found = locate(settings, path);
  return found.domain ? found.domain + canonicalPath(found.path) : path;
}

/** The way back from `publicAddress`. */
export function internalPath(settings: DomainSettings, address: string): string {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return address;
  const { origin, pathname, search, hash } = new URL(address);
  const [first, path] = [settings.domains[origin]?.[0], withoutBase(pathname)];
  return first && path ? withLocale(settings, path + search + hash, first) : address;
}

/**
 * How a page in `locale` links to a path: by a path without the base, as Next's links and redirects take it, or by a
 * whole address if it lies on another host.
 */
export function linkFrom(place: Place, path: string, locale?: string): string {
  if (place.isStaying) return withLocale(place, internalPath(place, path), locale);
  const wanted = withLocale(place, path, locale);
  const found = locate(place, wanted);
  const isPlaced = localeIn(place, wanted) !== undefined || isUnder(ADMIN_PATH, wanted);
  const origin = found.domain ?? (isPlaced ? place.own : place.here);
  return origin === place.here ? found.path : origin + canonicalPath(found.path);
}

/** The same as a browser needs it. Without a place, the site has no domains. */
export function hrefFrom(place: Place | undefined, path: string, locale?: string): string {
  return place ? canonicalPath(linkFrom(place, path, locale)) : withBase(path);
}
