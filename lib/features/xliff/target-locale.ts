import { parseLocale } from "../../base/locale/parse-locale";
import { findLocale, type LocaleSettings } from "../../model/localization/locales";

/** Tools shorten `ja-JP` to `ja`, or spell out `zh-Hans-CN`. That does as long as only one of the site's locales fits. */
export function findTargetLocale(settings: LocaleSettings, language: string): string | undefined {
  const [exact, tag] = [findLocale(settings, language), parseLocale(language)];
  if (exact || !tag) return exact;
  const named = new Intl.Locale(tag);
  const fitting = settings.locales.filter((locale) => {
    const own = new Intl.Locale(locale);
    const isBare = !named.script && !named.region;
    return (
      own.language === named.language &&
      (isBare || own.maximize().script === named.maximize().script) &&
      (!own.region || !named.region || own.region === named.region)
    );
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The same, but a bare `de` is Germany's German on a site that has Switzerland's too. */
export function findNamedLocale(settings: LocaleSettings, language: string): string | undefined {
  const tag = parseLocale(language);
  const likely = (code: string): string => new Intl.Locale(code).maximize().baseName;
  return findTargetLocale(settings, language) ?? settings.locales.find((one) => tag && likely(one) === likely(tag));
}
