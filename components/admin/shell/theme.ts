import { preferenceCookie } from "@/lib/base/network/preference-cookie";
import { adminCookiePath } from "./cookie-path";

export const THEME_COOKIE = "almanac.theme";

export type Theme = "light" | "dark" | "system";

export function parseTheme(text: string | undefined): Theme {
  return text === "light" || text === "dark" ? text : "system";
}

/** On the document too, since menus and dialogs lie outside the admin's element. Gives the function that undoes that. */
export function showTheme(theme: Theme): () => void {
  for (const element of document.querySelectorAll("html, [data-almanac-admin]"))
    element.setAttribute("data-almanac-theme", theme);
  return () => document.documentElement.removeAttribute("data-almanac-theme");
}

/** A cookie rather than local storage, so that the server sends the page in the right colours. */
export function applyTheme(theme: Theme): void {
  showTheme(theme);
  document.cookie = preferenceCookie({ name: THEME_COOKIE, value: theme, path: adminCookiePath(), url: location.href });
}
