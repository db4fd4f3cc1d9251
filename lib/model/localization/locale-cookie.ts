import { preferenceCookie } from "../../base/network/preference-cookie";

export const LOCALE_COOKIE = "almanac.locale";

/** Remembers a visitor's choice, on the site at `url`. */
export const localeCookie = (locale: string, url: string): string =>
  preferenceCookie({ name: LOCALE_COOKIE, value: locale, path: "/", url });
