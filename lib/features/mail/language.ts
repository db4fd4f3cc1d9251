import { ADMIN_SOURCE_LOCALE } from "../../formats/messages/scopes";
import { acceptedLocale } from "../../model/localization/choose-locale";
import type { Config } from "../../model/types";

/** The first of those wished for that the admin speaks, or else the site's own. */
export function mailLanguage({ adminLocales, globalLocale }: Config, ...wished: (string | null | undefined)[]): string {
  return (
    wished.find((language) => language && adminLocales.includes(language)) ??
    acceptedLocale(adminLocales, globalLocale) ??
    ADMIN_SOURCE_LOCALE
  );
}
