import { displayNames } from "../../base/locale/formatters";

const RIGHT_TO_LEFT_SCRIPTS = new Set(["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"]);

export function textDirection(locale: string): "ltr" | "rtl" {
  return RIGHT_TO_LEFT_SCRIPTS.has(new Intl.Locale(locale).maximize().script ?? "") ? "rtl" : "ltr";
}

/** The attributes for an element that holds text in this locale. */
export function languageAttributes(locale: string | undefined): { lang?: string; dir?: "ltr" | "rtl" } {
  return locale ? { lang: locale, dir: textDirection(locale) } : {};
}

/** A locale's name in another, by default in itself: "Deutsch (Schweiz)". */
export function localeName(locale: string, inLocale: string = locale): string {
  return displayNames(inLocale, { type: "language", languageDisplay: "standard" }).of(locale) ?? locale;
}

/** As short as tells it from the site's other locales: "Japanese", but "German (CH)" beside "German (DE)". */
export function briefLocaleName(locale: string, inLocale: string, among: readonly string[]): string {
  const [language = locale, ...rest] = locale.split("-");
  const isShared = among.some((other) => other !== locale && other.split("-")[0] === language);
  const name = localeName(language, inLocale);
  return isShared && rest.length > 0 ? `${name} (${rest.join("-")})` : name;
}
