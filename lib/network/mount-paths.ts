/** Where Almanac lies in the app. The admin, the API and the media are below `base`, as an app's own routes are. */
export interface MountPaths {
  /** Next's `basePath`. */
  base: string;
  admin: string;
  api: string;
  media: string;
  /** Whether the app's pages lie under `/<locale>`, by Almanac's routing. */
  isLocalized: boolean;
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

export const API_PATH = `${API_ROOT}/v1`;
export const AUTH_PATH = `${API_ROOT}/auth`;
export const REFERENCE_PATH = `${API_ROOT}/docs`;
/** The admin's uploads and downloads, which a server action could neither stream nor follow. */
export const TRANSFER_PATH = `${API_ROOT}/admin`;

/** Whether a path, with or without its query, is `prefix` or lies below it. */
export const isUnder = (prefix: string, path: string): boolean =>
  path.startsWith(prefix) && /^[/?]?$/.test(path.charAt(prefix.length));

/** A path as the browser has to ask for it. Next's links, router and redirects add the base themselves. */
export const withBase = (path: string): string => (/^\/(?![/\\])/.test(path) ? BASE_PATH + path : path);

/** The way back. `undefined` for a path outside the app. */
export function withoutBase(path: string): string | undefined {
  if (!BASE_PATH) return path;
  if (!isUnder(BASE_PATH, path)) return undefined;
  const rest = path.slice(BASE_PATH.length);
  return rest.startsWith("/") ? rest : `/${rest}`;
}

/** A request's path without the base. Next has taken that off already where it calls a route, and not elsewhere. */
export function routePath({ url }: Pick<Request, "url">): string {
  const { pathname } = new URL(url);
  return withoutBase(pathname) ?? pathname;
}
