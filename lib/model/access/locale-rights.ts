import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { localeChain } from "../localization/locales";
import { type Asker, forbidden, roleOf } from "./context";

/** The actor's locales and all that those fall back to: nobody can work on a market without seeing what it shows. */
export function viewableLocales({ actor, config }: Asker): readonly string[] {
  if (!actor.viewLocales) return config.locales;
  const reached = new Set([config.globalLocale, ...actor.viewLocales, ...(actor.editLocales ?? [])]);
  for (const locale of reached) for (const fallback of localeChain(config, locale)) reached.add(fallback);
  return config.locales.filter((locale) => reached.has(locale));
}

export const viewsAllLocales = (asker: Asker): boolean => viewableLocales(asker).length === asker.config.locales.length;

/** A table without locales counts as being in the global one. */
export function canViewLocale(asker: Asker, locale = asker.config.globalLocale): boolean {
  return !asker.actor.viewLocales || viewableLocales(asker).includes(locale);
}

/** Without the rows in locales that the actor may not see. The others stay whole. */
export function viewableRows<Row extends { locale?: string }>(asker: Asker, rows: readonly Row[]): Row[] {
  return rows.filter(({ locale }) => canViewLocale(asker, locale));
}

export function requireViewLocale(asker: Asker, locale: string): void {
  if (!canViewLocale(asker, locale))
    throw new AlmanacError("forbidden", say("{name} may not see {locale}.", { name: asker.actor.name, locale }));
}

export function canEditLocale(asker: Asker, locale = asker.config.globalLocale): boolean {
  const { editLocales, viewLocales } = asker.actor;
  if (locale === asker.config.globalLocale && roleOf(asker).editsGlobalLocale === false) return false;
  return (editLocales ?? viewLocales)?.includes(locale) ?? true;
}

export function requireEditLocale(asker: Asker, locale = asker.config.globalLocale): void {
  if (canEditLocale(asker, locale)) return;
  if (locale === asker.config.globalLocale && roleOf(asker).editsGlobalLocale === false)
    throw forbidden(say('The role "{role}" may not edit the global locale.', { role: asker.actor.role }));
  throw new AlmanacError("forbidden", say("{name} may not edit {locale}.", { name: asker.actor.name, locale }));
}

/** For the locale of a stored row, which the caller has not named: the refusal does not name a hidden one either. */
export function requireEditStoredLocale(asker: Asker, locale: string | undefined): void {
  if (!canViewLocale(asker, locale))
    throw forbidden(say("{name} may not edit every locale that this would change.", { name: asker.actor.name }));
  requireEditLocale(asker, locale);
}
