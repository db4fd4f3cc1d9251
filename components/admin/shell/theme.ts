import { ADMIN_PATH } from "@/lib/admin/paths";
import { preferenceCookie } from "@/lib/guards/preference-cookie";

export const THEME_COOKIE = "almanac.theme";

export type Theme = "light" | "dark" | "system";

export function parseTheme(text: string | undefined): Theme {
  return text === "light" || text === "dark" ? text : "system";
}

/** A cookie rather than local storage, so that the server sends the page in the right colours. */
export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = preferenceCookie({ name: THEME_COOKIE, value: theme, path: ADMIN_PATH, url: location.href });
}
