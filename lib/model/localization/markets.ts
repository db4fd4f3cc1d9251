import { localeChain, type LocaleSettings } from "./locales";

/** A locale as the one that asks: where it looks for content, and whose clock it goes by. */
export interface Market {
  locale: string;
  chain: readonly string[];
  zone: string;
}

export interface MarketSettings extends LocaleSettings {
  timeZone: string;
  timeZones: Readonly<Partial<Record<string, string>>>;
}

/** The default is the global locale, which also stands for a row that has none. */
export function marketOf(settings: MarketSettings, locale = settings.globalLocale): Market {
  return { locale, chain: localeChain(settings, locale), zone: settings.timeZones[locale] ?? settings.timeZone };
}

export const allMarkets = (settings: MarketSettings): Market[] =>
  settings.locales.map((locale) => marketOf(settings, locale));
