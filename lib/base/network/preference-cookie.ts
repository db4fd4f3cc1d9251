const YEAR_SECONDS = 31_536_000;

interface Preference {
  name: string;
  /** Without one, the cookie is removed. */
  value: string | undefined;
  path: string;
  /** Any address of the site. */
  url: string;
}

/**
 * Remembers a choice for a year. It is a value for `Set-Cookie` and for `document.cookie` alike: pages write these, so
 * they cannot be `HttpOnly`, and must hold nothing secret.
 */
export function preferenceCookie({ name, value, path, url }: Preference): string {
  const flags = `samesite=lax${url.startsWith("https:") ? "; secure" : ""}`;
  return `${name}=${encodeURIComponent(value ?? "")}; path=${path}; max-age=${value ? YEAR_SECONDS : 0}; ${flags}`;
}
