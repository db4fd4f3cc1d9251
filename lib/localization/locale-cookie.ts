export const LOCALE_COOKIE = "almanac.locale";

/** Remembers a visitor's choice for a year. It is a value for `Set-Cookie` and for `document.cookie` alike. */
export const localeCookie = (locale: string): string =>
  `${LOCALE_COOKIE}=${locale}; path=/; max-age=31536000; samesite=lax`;
