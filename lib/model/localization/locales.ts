import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";

export interface LocaleSettings {
  locales: readonly string[];
  globalLocale: string;
  fallbacks: Readonly<Partial<Record<string, readonly string[]>>>;
}

/** Where a locale looks for content, in order. A fallback's own fallbacks are not followed. */
export function localeChain(settings: LocaleSettings, locale: string): string[] {
  return [...new Set([locale, ...(settings.fallbacks[locale] ?? []), settings.globalLocale])];
}

/** The configured spelling of a locale: `de_de` gives `de-DE`. */
export function findLocale(settings: LocaleSettings, text: string | undefined): string | undefined {
  const wanted = text?.replaceAll("_", "-").toLowerCase();
  return settings.locales.find((locale) => locale.toLowerCase() === wanted);
}

/** The locale that a caller named, or the global one if it named none. */
export function resolveLocale(settings: LocaleSettings, text: unknown): string {
  if (text === undefined) return settings.globalLocale;
  const locale = typeof text === "string" ? findLocale(settings, text) : undefined;
  if (locale) return locale;
  const choices = settings.locales.join(", ");
  throw invalidField(
    "locale",
    typeof text === "string"
      ? say("{text} is not one of {choices}.", { text: JSON.stringify(text), choices })
      : say("This must be one of {choices}.", { choices }),
  );
}

function isCanonical(locale: string): boolean {
  try {
    return Intl.getCanonicalLocales(locale)[0] === locale;
  } catch {
    return false;
  }
}

export function checkLocaleSettings({ locales, globalLocale, fallbacks }: LocaleSettings): void {
  const malformed = locales.find((locale) => !isCanonical(locale));
  if (malformed !== undefined) {
    throw new AlmanacError("misconfigured", `The locale "${malformed}" is not a language tag such as "de-CH".`);
  }
  const mentioned = [globalLocale, ...Object.entries(fallbacks).flatMap(([from, to]) => [from, ...(to ?? [])])];
  const unknown = mentioned.find((locale) => !locales.includes(locale));
  if (unknown !== undefined) {
    throw new AlmanacError(
      "misconfigured",
      `"${unknown}" is the global locale or a fallback, but is not in "locales".`,
    );
  }
}
