/** Where Almanac lies in the app. The admin, the API and the media are below `base`, as an app's own routes are. */
export interface MountPaths {
  /** Next's `basePath`. */
  base: string;
  admin: string;
  api: string;
  /** Where the routes beside the REST API lie, such as sign-in, if not directly in `api`. */
  services?: string;
  media: string;
  /** Whether the app's pages lie under `/<locale>`, by Almanac's routing. */
  isLocalized: boolean;
  /** Next's `trailingSlash`. */
  hasTrailingSlash?: boolean;
}

export const DEFAULT_PATHS: MountPaths = { base: "", admin: "/admin", api: "/api", media: "/media", isLocalized: true };

// `withAlmanac` has Next write this into every bundle, and the command line sets it before it loads this module.
const paths = { ...DEFAULT_PATHS, ...(JSON.parse(process.env.ALMANAC_MOUNT || "{}") as Partial<MountPaths>) };

export const {
  base: BASE_PATH,
  admin: ADMIN_PATH,
  api: API_ROOT,
  media: MEDIA_PATH,
  isLocalized: IS_LOCALIZED,
} = paths;

export const SERVICE_ROOT = paths.services ?? API_ROOT;
export const API_PATH = `${API_ROOT}/v1`;
export const AUTH_PATH = `${SERVICE_ROOT}/auth`;
export const REFERENCE_PATH = `${SERVICE_ROOT}/docs`;
/** The admin's uploads and downloads, which a server action could neither stream nor follow. */
export const TRANSFER_PATH = `${SERVICE_ROOT}/admin`;

/** What an app's own proxy may put before a path, as a pattern. */
export const LOCALE_SEGMENT = "[a-zA-Z]{2,3}|[a-zA-Z]{2,3}[-_][\\w-]+";

/** Whether a path, with or without its query, is `prefix` or lies below it. */
export const isUnder = (prefix: string, path: string): boolean =>
  path.startsWith(prefix) && /^[/?]?$/.test(path.charAt(prefix.length));

/** A path as the browser has to ask for it. Next's links, router and redirects add the base themselves. */
export const withBase = (path: string): string => (/^\/(?![/\\])/.test(path) ? BASE_PATH + path : path);

/** The same, in the one spelling that Next does not redirect. Under `trailingSlash`, only a file has no slash. */
export function canonicalPath(path: string): string {
  if (paths.hasTrailingSlash) return withBase(path.replace(/^(?=\/(?![/\\]))[^?#]*\/[^/.?#]+(?=[?#]|$)/, "$&/"));
  return BASE_PATH && /^\/(?=[?#]|$)/.test(path) ? BASE_PATH + path.slice(1) : withBase(path);
}

/** The way back from `withBase`. `undefined` for a path outside the app. */
export function withoutBase(path: string): string | undefined {
  if (!BASE_PATH) return path;
  if (!isUnder(BASE_PATH, path)) return undefined;
  const rest = path.slice(BASE_PATH.length);
  return rest.startsWith("/") ? rest : `/${rest}`;
}

const ADDED_LOCALE = new RegExp(`^(?!${API_ROOT}/)/(?:${LOCALE_SEGMENT})(?=(?:${API_ROOT}|${MEDIA_PATH})/)`);

/**
 * A request's path without the base, which Next has taken off only where it calls a route, and without what an app's own
 * proxy and settings add to the addresses of Almanac's routes.
 */
export function routePath({ url }: Pick<Request, "url">): string {
  const { pathname } = new URL(url);
  const given = withoutBase(pathname) ?? pathname;
  const path = IS_LOCALIZED ? given : given.replace(ADDED_LOCALE, "");
  return paths.hasTrailingSlash ? path.replace(/(?<=.)\/$/, "") : path;
}
