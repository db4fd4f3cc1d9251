import { unique } from "../../base/collections/group-by";
import { isAdminKey } from "../../formats/messages/scopes";
import { type Asker, can, requireRight } from "../../model/access/context";
import { canEditLocale, canViewLocale, requireEditLocale } from "../../model/access/locale-rights";
import { resolveLocale } from "../../model/localization/locales";
import type { Config } from "../../model/types";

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
