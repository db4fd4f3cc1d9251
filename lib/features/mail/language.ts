import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { ADMIN_SOURCE_LOCALE } from "../../formats/messages/scopes";
import { acceptedLocale } from "../../model/localization/choose-locale";
import { findLocale } from "../../model/localization/locales";
import type { Config } from "../../model/types";

/** The first of those wished for that the admin speaks, or else the site's own. */
export function mailLanguage({ adminLocales, globalLocale }: Config, ...wished: (string | null | undefined)[]): string {
  return (
    wished.find((language) => language && adminLocales.includes(language)) ??
    acceptedLocale(adminLocales, globalLocale) ??
    ADMIN_SOURCE_LOCALE
  );
}

export function parseLanguage(config: Config, text: string | undefined): string | undefined {
  if (!text) return undefined;
  const language = findLocale({ ...config, locales: config.adminLocales }, text);
  if (language) return language;
  throw invalidField("language", say("This must be one of {choices}.", { choices: config.adminLocales.join(", ") }));
}
