import { type Asker, can, requireRight } from "../access/context";
import { canEditLocale, canViewLocale, requireEditLocale } from "../access/locale-rights";
import { unique } from "../collections/group-by";
import type { Config } from "../config/types";
import { resolveLocale } from "../localization/locales";
import { isAdminKey } from "./scopes";

/** Almanac's own words are translated into the admin's languages, and all others into the site's locales. */
export const localesOfKey = (config: Config, key: string): readonly string[] =>
  isAdminKey(key) ? config.adminLocales : config.locales;

export const messageLocales = (config: Config): string[] => unique([...config.locales, ...config.adminLocales]);

export function resolveMessageLocale(config: Config, text: unknown, key?: string): string {
  return resolveLocale(
    { ...config, locales: key === undefined ? messageLocales(config) : localesOfKey(config, key) },
    text,
  );
}

export const viewableMessageLocales = (asker: Asker): string[] =>
  messageLocales(asker.config).filter((locale) => canViewLocale(asker, locale));

export const canEditMessages = (asker: Asker, locale: string): boolean =>
  can(asker, "edit-messages") && canEditLocale(asker, locale);

export function requireEditMessages(asker: Asker, locale: string): void {
  requireRight(asker, "edit-messages");
  requireEditLocale(asker, locale);
}
