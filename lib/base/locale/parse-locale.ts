const languages = new Intl.DisplayNames(["en"], { type: "language", fallback: "none" });

/** The canonical tag for `en_US`, `EN-us` or `en_US.UTF-8`. `undefined` for what is no tag, or names no known language. */
export function parseLocale(text: string | null | undefined): string | undefined {
  const tag = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,6}(?=$|[.@])/i.exec(text?.trim() ?? "")?.[0];
  try {
    const locale = tag ? new Intl.Locale(tag.replaceAll("_", "-")) : undefined;
    return locale && languages.of(locale.language) ? locale.baseName : undefined;
  } catch {
    return undefined;
  }
}
