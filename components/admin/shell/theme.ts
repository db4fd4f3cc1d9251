export const THEME_COOKIE = "almanac.theme";

export type Theme = "light" | "dark" | "system";

export function parseTheme(text: string | undefined): Theme {
  return text === "light" || text === "dark" ? text : "system";
}

/** A cookie rather than local storage, so that the server sends the page in the right colours. */
export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/admin; max-age=31536000; samesite=lax`;
}
